package org.patientcomms.tracking.internal;

import static java.util.Objects.requireNonNullElse;
import static org.patientcomms.tracking.internal.Member.TEXT;
import static org.patientcomms.tracking.internal.Member.exactly;
import static org.patientcomms.tracking.internal.Member.matching;
import static org.patientcomms.tracking.internal.Member.members;
import static org.patientcomms.tracking.internal.Member.optional;
import static org.patientcomms.tracking.internal.Member.required;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent.Format;

/** What one event format demands. The checks and the published schemas are both made from it. */
public final class Contract {

  public static final String JSON = "application/json";

  static final String SPEC_VERSION = "1.0";
  static final String DATA_PLANE = "data";
  static final String DATA_PLANE_SOURCE = "/data-plane";
  static final String VERSION = "1\\.[0-9]+\\.[0-9]+";

  private static final String SEGMENT = "[a-z0-9-]+";
  private static final String HEX = "[0-9a-fA-F]";
  private static final String DAY =
      "(?:[0-9]{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)"
          + "|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)";

  private static final Member.Form TIME =
      matching(
              DAY + "T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\\.[0-9]+)?Z",
              "a real time in UTC with seconds up to 59, as YYYY-MM-DDThh:mm:ss[.digits]Z in upper case")
          .usually(Usual::isTime);

  /** How a draft subject begins on the data plane. */
  static final Member.Matching CUSTOMER =
      matching(
          "(customer/[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?:/.*)?",
          "customer/<uuid> and any further segments, since the source is on the data plane");

  private static final Pattern ONE_SEGMENT = Pattern.compile(SEGMENT);
  private static final Contract DRAFT = new Contract(Format.DRAFT);
  private static final Contract CURRENT = new Contract(Format.CURRENT);

  final Format format;
  final Member.Members origin;
  final Member.Members data;
  final Member.Members envelope;

  /** Finds the status and the version in a {@code dataschema}. */
  final Member.Matching schema;

  private final String typePrefix;
  private final String schemaTemplate;
  private final String[] schemaParts;
  private final Map<String, LetterStatus> statusByType = new LinkedHashMap<>();

  private Contract(Format format) {
    this.format = format;
    boolean draft = format == Format.DRAFT;
    typePrefix = "uk.nhs.notify.supplier-api." + (draft ? "letter-status." : "letter.");
    schemaTemplate =
        draft
            ? "https://notify.nhs.uk/events/supplier-api/letter-status/<STATUS>/<version>.json"
            : "https://notify.nhs.uk/cloudevents/schemas/supplier-api/letter.<STATUS>.<version>.schema.json";
    schemaParts = schemaTemplate.split("<\\w+>", -1);
    EnumSet.allOf(LetterStatus.class).forEach(status -> statusByType.put(type(status), status));
    String statuses = String.join("|", Spelling.STATUS.texts());
    schema =
        matching(
            schemaRegex("(" + statuses + ")", "(" + VERSION + ")"),
            schemaTemplate + ", with a version 1.x.y");
    origin =
        members(
            Stream.of(
                    MemberNames.DOMAIN, MemberNames.SOURCE, MemberNames.SUBJECT, MemberNames.EVENT)
                .map(name -> required(name, TEXT)));
    data =
        members(
            Stream.concat(
                sharedData(),
                draft ? Stream.of(required(MemberNames.SOURCE_SUBJECT, TEXT)) : currentData()));
    envelope =
        members(Stream.concat(draft ? draftEnvelope() : currentEnvelope(), sharedEnvelope()));
  }

  public static Contract of(Format format) {
    return format == Format.DRAFT ? DRAFT : CURRENT;
  }

  /** Returns the format whose types begin as this one does, or null for another kind of event. */
  static @Nullable Contract ofType(String type) {
    return type.startsWith(CURRENT.typePrefix)
        ? CURRENT
        : type.startsWith(DRAFT.typePrefix) ? DRAFT : null;
  }

  public String type(LetterStatus status) {
    return typePrefix + status.name() + ".v1";
  }

  public String dataSchema(LetterStatus status, String version) {
    return schemaParts[0] + status.name() + schemaParts[1] + version + schemaParts[2];
  }

  boolean isDataSchema(String text, LetterStatus status, String version) {
    int at = 0;
    for (String part :
        new String[] {schemaParts[0], status.name(), schemaParts[1], version, schemaParts[2]}) {
      if (!text.startsWith(part, at)) {
        return false;
      }
      at += part.length();
    }
    return at == text.length();
  }

  public String defaultVersion() {
    return format == Format.DRAFT ? "1.0.0" : "1.0.20";
  }

  public List<LetterStatus> statuses() {
    return Stream.of(LetterStatus.values())
        .filter(status -> format == Format.DRAFT || status != LetterStatus.DESTROYED)
        .toList();
  }

  /** Returns the subject that follows from a change, if one does. */
  public @Nullable String subjectOf(LetterStatusChange change) {
    String letter = requireNonNullElse(change.domainId(), "");
    if (format == Format.CURRENT) {
      String domain =
          change
              .origin()
              .map(LetterStatusChange.Origin::domain)
              .filter(ONE_SEGMENT.asMatchPredicate())
              .orElse("letter-rendering");
      return "letter-origin/" + domain + "/letter/" + letter;
    }
    Matcher customer = CUSTOMER.compiled().matcher(change.sourceSubject().orElse(""));
    return !customer.matches()
        ? null
        : customer.group(1) + (ONE_SEGMENT.matcher(letter).matches() ? "/letter/" + letter : "");
  }

  @Nullable LetterStatus statusOfType(@Nullable String type) {
    return statusByType.get(type);
  }

  String schemaRegex(String status, String version) {
    return schemaTemplate
        .replace(".", "\\.")
        .replace("<STATUS>", status)
        .replace("<version>", version);
  }

  private Stream<Member> sharedEnvelope() {
    return Stream.of(
        required(MemberNames.SPEC_VERSION, exactly(SPEC_VERSION)),
        required(
            MemberNames.ID,
            matching(
                    HEX
                        + "{8}-"
                        + HEX
                        + "{4}-[1-8]"
                        + HEX
                        + "{3}-[89abAB]"
                        + HEX
                        + "{3}-"
                        + HEX
                        + "{12}"
                        + "|0{8}(?:-0{4}){3}-0{12}|f{8}(?:-f{4}){3}-f{12}",
                    "a UUID of version 1 to 8")
                .usually(Usual::isUuid)),
        required(
            MemberNames.TYPE,
            matching(
                typePrefix.replace(".", "\\.")
                    + "(?:"
                    + String.join("|", Spelling.STATUS.texts())
                    + ")\\.v1",
                typePrefix + "<STATUS>.v1, with a letter status in upper case")),
        required(MemberNames.TIME, TIME),
        required(MemberNames.RECORDED_TIME, TIME),
        required(
            MemberNames.SCHEMA_VERSION,
            matching(VERSION, "a version 1.x.y").usually(Usual::isVersion)),
        required(MemberNames.SCHEMA, schema),
        required(
            MemberNames.TRACE_PARENT,
            matching(
                    "00-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}",
                    "00-<32 digits>-<16 digits>-<2 digits>, in lower-case hex")
                .usually(Usual::isTraceParent)),
        optional(MemberNames.TRACE_STATE, TEXT),
        optional(
            MemberNames.PARTITION_KEY,
            matching("[a-z0-9-]{1,64}", "1 to 64 lower-case letters, digits and hyphens")),
        optional(MemberNames.SAMPLED_RATE, new Member.Whole(1, (1L << 53) - 1)),
        optional(MemberNames.SEQUENCE, matching("[0-9]{20}", "twenty digits")),
        required(
            MemberNames.SEVERITY_NUMBER, new Member.Whole(0, Spelling.SEVERITY.texts().size() - 1)),
        optional(MemberNames.SEVERITY_TEXT, new Member.OneOf(Spelling.SEVERITY.texts())),
        optional(MemberNames.CLASSIFICATION, new Member.OneOf(Spelling.CLASSIFICATION.texts())),
        optional(MemberNames.REGULATION, new Member.OneOf(Spelling.REGULATION.texts())),
        optional(MemberNames.CATEGORY, new Member.OneOf(Spelling.CATEGORY.texts())),
        required(MemberNames.DATA, data));
  }

  private static Stream<Member> draftEnvelope() {
    String segments = "(?:/" + SEGMENT + ")*";
    return Stream.of(
        required(
            MemberNames.SOURCE,
            matching(
                    "(?:/data-plane/" + SEGMENT + "|/control-plane)" + segments,
                    "/data-plane or /control-plane and then segments of lower-case letters, digits and hyphens, in at least 12 characters")
                .usually(text -> Usual.isSegments("/data-plane/", text))),
        required(
            MemberNames.SUBJECT,
            matching(
                    "(?=.{5})" + SEGMENT + segments,
                    "segments of lower-case letters, digits and hyphens, in at least 5 characters")
                .usually(text -> Usual.isSegments("customer/", text))),
        optional(MemberNames.CONTENT_TYPE, exactly(JSON)));
  }

  private static Stream<Member> currentEnvelope() {
    return Stream.of(
        required(
            MemberNames.SOURCE,
            matching(
                    "/data-plane/supplier-api(?:/.*)?",
                    "/data-plane/supplier-api, or a path below it")
                .usually(text -> Usual.isBelow("/data-plane/supplier-api/", text))),
        required(
            MemberNames.SUBJECT,
            matching(
                    "letter-origin/" + SEGMENT + "/letter/[^/]+(?:/.*)?",
                    "letter-origin/<origin>/letter/<id>, with an origin of lower-case letters, digits and hyphens")
                .usually(text -> Usual.isBelow("letter-origin/letter-rendering/letter/", text))),
        required(MemberNames.CONTENT_TYPE, exactly(JSON)),
        required(MemberNames.PLANE, exactly(DATA_PLANE)));
  }

  private Stream<Member> sharedData() {
    return Stream.of(
        required(MemberNames.DOMAIN_ID, new Member.AnyText(false)),
        required(
            MemberNames.STATUS, new Member.OneOf(statuses().stream().map(Enum::name).toList())),
        optional(MemberNames.REASON_CODE, TEXT),
        optional(MemberNames.REASON_TEXT, TEXT));
  }

  private Stream<Member> currentData() {
    return Stream.of(
        required(MemberNames.ORIGIN, origin),
        required(MemberNames.SPECIFICATION_ID, TEXT),
        required(MemberNames.BILLING_REF, TEXT),
        required(MemberNames.SUPPLIER_ID, TEXT),
        required(MemberNames.GROUP_ID, TEXT),
        optional(MemberNames.SPECIFICATION_BILLING_ID, TEXT));
  }
}
