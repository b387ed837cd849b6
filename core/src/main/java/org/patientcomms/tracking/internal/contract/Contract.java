package org.patientcomms.tracking.internal.contract;

import static java.util.Objects.requireNonNullElse;
import static org.patientcomms.internal.plainjson.ValueForms.NOT_EMPTY;
import static org.patientcomms.internal.plainjson.ValueForms.TEXT;
import static org.patientcomms.internal.plainjson.ValueForms.exactly;
import static org.patientcomms.internal.plainjson.ValueForms.matching;
import static org.patientcomms.internal.plainjson.ValueForms.oneOf;
import static org.patientcomms.internal.plainjson.ValueForms.parsed;
import static org.patientcomms.internal.plainjson.ValueForms.whole;
import static org.patientcomms.tracking.internal.contract.NotifyForms.open;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.plainjson.JsonBinder;
import org.patientcomms.internal.plainjson.JsonLayout;
import org.patientcomms.internal.plainjson.Template;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.tree.Alphabet;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusChange.Origin;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.LetterStatusEvent.Category;
import org.patientcomms.tracking.LetterStatusEvent.Classification;
import org.patientcomms.tracking.LetterStatusEvent.Format;
import org.patientcomms.tracking.LetterStatusEvent.Regulation;
import org.patientcomms.tracking.LetterStatusEvent.Severity;

/** What one event format demands. Reading, writing and the published schemas all follow from it. */
public final class Contract {

  public static final String JSON = "application/json";

  // The members that a rule, a schema or a wrapper names too.
  static final String SPEC_VERSION = "specversion";
  static final String SOURCE = "source";
  static final String SUBJECT = "subject";
  public static final String TYPE = "type";
  static final String TIME = "time";
  static final String RECORDED_TIME = "recordedtime";
  static final String SCHEMA = "dataschema";
  static final String SCHEMA_VERSION = "dataschemaversion";
  static final String TRACE_PARENT = "traceparent";
  static final String SEVERITY_NUMBER = "severitynumber";
  static final String SEVERITY_TEXT = "severitytext";
  static final String DATA = "data";
  static final String DOMAIN_ID = "domainId";
  static final String STATUS = "status";
  static final String REASON_CODE = "reasonCode";
  static final String REASON_TEXT = "reasonText";
  static final String SOURCE_SUBJECT = "sourceSubject";

  static final String VERSION = "1\\.[0-9]+\\.[0-9]+";

  static final Map<String, LetterStatus> STATUSES =
      Stream.of(LetterStatus.values()).collect(Collectors.toMap(Enum::name, status -> status));

  /** In the order of their numbers. */
  static final List<Severity> SEVERITIES = List.of(Severity.values());

  private static final String ANY_STATUS =
      Stream.of(LetterStatus.values()).map(Enum::name).collect(Collectors.joining("|", "(?:", ")"));

  private static final Contract DRAFT = new Contract(Format.DRAFT);
  private static final Contract CURRENT = new Contract(Format.CURRENT);

  private static final class Names {
    static final Pattern ANY =
        Pattern.compile("(?i)supplier-api\\\\*[./]letter(-status)?\\\\*[./]");
  }

  /** What a {@code dataschema} says. */
  record SchemaName(LetterStatus status, String version) {}

  final Format format;
  final JsonBinder<LetterStatusEvent> binder;

  private final boolean isDraft;
  private final String typePrefix;
  private final String schemaTemplate;

  private Contract(Format format) {
    this.format = format;
    isDraft = format == Format.DRAFT;
    typePrefix = "uk.nhs.notify.supplier-api." + (isDraft ? "letter-status." : "letter.");
    schemaTemplate =
        isDraft
            ? "https://notify.nhs.uk/events/supplier-api/letter-status/<STATUS>/<version>.json"
            : "https://notify.nhs.uk/cloudevents/schemas/supplier-api/letter.<STATUS>.<version>.schema.json";
    binder = envelope().binder();
  }

  private JsonLayout<LetterStatusEvent> envelope() {
    JsonLayout<LetterStatusEvent> event =
        open(LetterStatusEvent.class)
            .given("format", format)
            .fixed(SPEC_VERSION, "1.0")
            .member("id", EventForms.ID)
            .member(SOURCE, isDraft ? EventPaths.DRAFT_SOURCE : EventPaths.SOURCE)
            .member(SUBJECT, isDraft ? EventPaths.DRAFT_SUBJECT : EventPaths.SUBJECT)
            .derived(TYPE, typeForm(), Contract::statusOf);
    if (!isDraft) {
      event.fixed("plane", "data");
    }
    event.member(TIME, EventForms.TIME).member(RECORDED_TIME, EventForms.TIME);
    if (isDraft) {
      event.member("datacontenttype", exactly(JSON));
    } else {
      event.required("datacontenttype", exactly(JSON));
    }
    return event
        .derived(SCHEMA, schemaForm(), this::schemaOf)
        .member(SCHEMA_VERSION, ValueForms.passing(VERSION, "a version 1.x.y", Contract::isVersion))
        .member(
            TRACE_PARENT,
            new Template("00-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}")
                .form("00-<32 digits>-<16 digits>-<2 digits>, in lower-case hex"))
        .member("tracestate", EventForms.attribute(TEXT))
        .member(
            "partitionkey",
            matching("[a-z0-9-]{1,64}", "1 to 64 lower-case letters, digits and hyphens"))
        .member("sampledrate", whole(1, (1L << 53) - 1))
        .member("sequence", matching("[0-9]{20}", "twenty digits"))
        .derived(
            SEVERITY_NUMBER,
            whole(0, SEVERITIES.size() - 1),
            own -> (long) own.severity().map(SEVERITIES::indexOf).orElse(0))
        .member(SEVERITY_TEXT, "severity", oneOf(SEVERITIES, Enum::name))
        .member("dataclassification", oneOf(List.of(Classification.values()), Words::codeOf))
        .member(
            "dataregulation",
            oneOf(List.of(Regulation.values()), each -> each.name().replace('_', '-')))
        .member("datacategory", oneOf(List.of(Category.values()), Words::codeOf))
        .member(DATA, data().binder().form())
        .checkedBy((reading, at) -> new EventRules(format, reading, at).check());
  }

  private JsonLayout<LetterStatusChange> data() {
    JsonLayout<LetterStatusChange> data =
        open(LetterStatusChange.class)
            .given("extras", Extras.none())
            .member(DOMAIN_ID, NOT_EMPTY)
            .member(STATUS, oneOf(statuses(), Enum::name))
            .member(REASON_CODE, TEXT)
            .member(REASON_TEXT, TEXT);
    JsonLayout<Origin> origin =
        open(Origin.class)
            .member("domain", TEXT)
            .member(SOURCE, TEXT)
            .member(SUBJECT, TEXT)
            .member("event", TEXT);
    return isDraft
        ? data.required(SOURCE_SUBJECT, TEXT)
        : data.required("origin", origin.binder().form())
            .required("specificationId", TEXT)
            .required("billingRef", TEXT)
            .required("supplierId", TEXT)
            .required("groupId", TEXT)
            .member("specificationBillingId", TEXT);
  }

  private ValueForm<LetterStatus> typeForm() {
    return parsed(
        typePrefix.replace(".", "\\.") + ANY_STATUS + "\\.v1",
        typePrefix + "<STATUS>.v1, with a letter status in upper case",
        text -> STATUSES.get(between(typePrefix, text, ".v1")),
        this::type);
  }

  private ValueForm<SchemaName> schemaForm() {
    String[] around = schemaTemplate.split("<\\w+>", -1);
    return parsed(
        schemaRegex(ANY_STATUS, VERSION),
        schemaTemplate + ", with a version 1.x.y",
        text -> {
          String both = between(around[0], text, around[2]);
          int cut = both.indexOf(around[1]);
          LetterStatus status = cut < 0 ? null : STATUSES.get(both.substring(0, cut));
          String version = both.substring(cut + 1);
          return status != null && isVersion(version) ? new SchemaName(status, version) : null;
        },
        name -> dataSchema(name.status(), name.version()));
  }

  /** Returns what a text has between a start and an end, or nothing if it lacks either. */
  private static String between(String start, String text, String end) {
    int stop = text.length() - end.length();
    return stop >= start.length()
            && text.substring(0, start.length()).equals(start)
            && text.endsWith(end)
        ? text.substring(start.length(), stop)
        : "";
  }

  private static boolean isVersion(String text) {
    int dot = text.indexOf('.', 2);
    return text.startsWith("1.")
        && dot > 2
        && dot < text.length() - 1
        && Alphabet.DIGIT.spells(text, 2, dot)
        && Alphabet.DIGIT.spells(text, dot + 1, text.length());
  }

  // Stand-ins keep a missing status or version from showing as faults in what follows from them.
  private static LetterStatus statusOf(LetterStatusEvent event) {
    return Optional.ofNullable(event.data())
        .map(LetterStatusChange::status)
        .orElse(LetterStatus.PENDING);
  }

  private SchemaName schemaOf(LetterStatusEvent event) {
    return new SchemaName(
        statusOf(event),
        Optional.ofNullable(event.dataSchemaVersion())
            .filter(Contract::isVersion)
            .orElse(defaultVersion()));
  }

  public static Contract of(Format format) {
    return format == Format.DRAFT ? DRAFT : CURRENT;
  }

  /** Returns the format whose types begin as this one does, or null for another kind of event. */
  public static @Nullable Contract ofType(String type) {
    return type.startsWith(CURRENT.typePrefix)
        ? CURRENT
        : type.startsWith(DRAFT.typePrefix) ? DRAFT : null;
  }

  /** Whether a text has the start of a letter's type or schema anywhere in it, in any case. */
  public static boolean isNamedIn(String text) {
    return Names.ANY.matcher(text).find();
  }

  public String type(LetterStatus status) {
    return typePrefix + status.name() + ".v1";
  }

  public String dataSchema(LetterStatus status, String version) {
    return schemaTemplate
        .replace("<STATUS>", status.name())
        .replace("<version>", String.valueOf(version));
  }

  public String defaultVersion() {
    return isDraft ? "1.0.0" : "1.0.20";
  }

  public List<LetterStatus> statuses() {
    return Stream.of(LetterStatus.values())
        .filter(status -> isDraft || status != LetterStatus.DESTROYED)
        .toList();
  }

  /** Returns the subject that follows from a change, if one does. */
  public @Nullable String subjectOf(LetterStatusChange change) {
    String letter = requireNonNullElse(change.domainId(), "");
    if (!isDraft) {
      String domain =
          change
              .origin()
              .map(Origin::domain)
              .filter(EventPaths::isSegment)
              .orElse("letter-rendering");
      return EventPaths.subjectOf(domain, letter);
    }
    String customer = EventPaths.customerOf(change.sourceSubject().orElse(""));
    return customer != null && EventPaths.isSegment(letter)
        ? customer + "/letter/" + letter
        : customer;
  }

  String schemaRegex(String status, String version) {
    return schemaTemplate
        .replace(".", "\\.")
        .replace("<STATUS>", status)
        .replace("<version>", version);
  }
}
