package org.patientcomms.tracking.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;

/** Maps an event to and from its JSON. */
public final class EventCodec {

  private EventCodec() {}

  /** Checks an event, and returns it or null if there are errors. */
  public static @Nullable LetterStatusEvent read(JsonValue value, ProblemLog log, Place at) {
    if (!(value instanceof JsonObject json)) {
      at.error(
          Rule.TYPE, JsonValue.Kind.OBJECT.insteadOf(value.kind()) + ": one event, not a batch");
      return null;
    }
    if (isOtherType(json) || !looksLikeEvent(json)) {
      at.child(MemberNames.TYPE)
          .error(
              Rule.EVENT_TYPE,
              json.has(MemberNames.TYPE)
                  ? "must be the type of a letter status event, uk.nhs.notify.supplier-api.letter.<STATUS>.v1"
                  : "is required: this is not a CloudEvent");
      return null;
    }
    Contract contract = contractOf(json);
    boolean hasUnknown = EventCheck.apply(contract, json, at);
    return log.hasErrors() ? null : event(contract, json, hasUnknown);
  }

  /** Whether an object has any of the members that only an event, and no wrapper, has. */
  static boolean looksLikeEvent(JsonObject json) {
    return json.has(MemberNames.SPEC_VERSION)
        || json.has(MemberNames.SCHEMA)
        || (json.has(MemberNames.TYPE) && json.has(MemberNames.DATA));
  }

  static boolean isOtherType(JsonObject json) {
    String type = json.string(MemberNames.TYPE);
    return type != null && !type.isBlank() && Contract.ofType(type) == null;
  }

  /** Without a type, the data shows the format, so that the other faults can still be found. */
  private static Contract contractOf(JsonObject json) {
    Contract typed = Contract.ofType(requireNonNullElse(json.string(MemberNames.TYPE), ""));
    boolean draft =
        json.get(MemberNames.DATA) instanceof JsonObject data
            && data.has(MemberNames.SOURCE_SUBJECT);
    return typed != null
        ? typed
        : Contract.of(draft ? LetterStatusEvent.Format.DRAFT : LetterStatusEvent.Format.CURRENT);
  }

  private static LetterStatusEvent event(Contract contract, JsonObject json, boolean hasUnknown) {
    In in = new In(json, contract.envelope, hasUnknown);
    Instant time = EventCheck.instant(in.text(MemberNames.TIME));
    boolean recordedAtOnce = in.text(MemberNames.RECORDED_TIME).equals(in.text(MemberNames.TIME));
    return new LetterStatusEvent(
        contract.format,
        in.text(MemberNames.ID),
        in.text(MemberNames.SOURCE),
        in.text(MemberNames.SUBJECT),
        time,
        recordedAtOnce ? time : EventCheck.instant(in.text(MemberNames.RECORDED_TIME)),
        in.text(MemberNames.SCHEMA_VERSION),
        in.optional(MemberNames.CONTENT_TYPE),
        change(contract, in.object(MemberNames.DATA, contract.data).orElseThrow()),
        in.text(MemberNames.TRACE_PARENT),
        in.optional(MemberNames.TRACE_STATE),
        in.optional(MemberNames.PARTITION_KEY),
        Optional.ofNullable(MemberCheck.whole(json.get(MemberNames.SAMPLED_RATE))),
        in.optional(MemberNames.SEQUENCE),
        Spelling.SEVERITY.parse(json.string(MemberNames.SEVERITY_TEXT)),
        Spelling.CLASSIFICATION.parse(json.string(MemberNames.CLASSIFICATION)),
        Spelling.REGULATION.parse(json.string(MemberNames.REGULATION)),
        Spelling.CATEGORY.parse(json.string(MemberNames.CATEGORY)),
        in.unknown());
  }

  private static LetterStatusChange change(Contract contract, In in) {
    return new LetterStatusChange(
        in.text(MemberNames.DOMAIN_ID),
        LetterStatus.valueOf(in.text(MemberNames.STATUS)),
        in.optional(MemberNames.REASON_CODE),
        in.optional(MemberNames.REASON_TEXT),
        in.optional(MemberNames.SOURCE_SUBJECT),
        in.object(MemberNames.ORIGIN, contract.origin)
            .map(
                origin ->
                    new LetterStatusChange.Origin(
                        origin.text(MemberNames.DOMAIN),
                        origin.text(MemberNames.SOURCE),
                        origin.text(MemberNames.SUBJECT),
                        origin.text(MemberNames.EVENT),
                        origin.unknown())),
        in.optional(MemberNames.SPECIFICATION_ID),
        in.optional(MemberNames.BILLING_REF),
        in.optional(MemberNames.SUPPLIER_ID),
        in.optional(MemberNames.GROUP_ID),
        in.optional(MemberNames.SPECIFICATION_BILLING_ID),
        in.unknown(),
        Extras.none());
  }

  /** Writes an event that has been checked already. */
  public static JsonObject toJson(LetterStatusEvent event) {
    return toJson(event, new ProblemLog().root());
  }

  /** Writes whatever an event has, and reports what its format has no room for. */
  static JsonObject toJson(LetterStatusEvent event, Place at) {
    Contract contract = Contract.of(event.format());
    LetterStatusChange change = event.data();
    // Stand-ins keep a missing status or version from showing as faults in what follows from them.
    LetterStatus status =
        change == null || change.status() == null ? LetterStatus.PENDING : change.status();
    String version =
        Optional.ofNullable(event.dataSchemaVersion())
            .filter(text -> text.matches(Contract.VERSION))
            .orElse(contract.defaultVersion());
    Out out =
        new Out(contract.envelope, at)
            .text(MemberNames.SPEC_VERSION, Contract.SPEC_VERSION)
            .text(MemberNames.ID, event.id())
            .text(MemberNames.SOURCE, event.source())
            .text(MemberNames.SUBJECT, event.subject())
            .text(MemberNames.TYPE, contract.type(status))
            .text(
                MemberNames.PLANE,
                event.format() == LetterStatusEvent.Format.DRAFT ? null : Contract.DATA_PLANE)
            .text(MemberNames.TIME, Objects.toString(event.time(), null))
            .text(MemberNames.RECORDED_TIME, Objects.toString(event.recordedTime(), null))
            .text(MemberNames.CONTENT_TYPE, event.dataContentType())
            .text(MemberNames.SCHEMA, contract.dataSchema(status, version))
            .text(MemberNames.SCHEMA_VERSION, event.dataSchemaVersion())
            .text(MemberNames.TRACE_PARENT, event.traceParent())
            .text(MemberNames.TRACE_STATE, event.traceState())
            .text(MemberNames.PARTITION_KEY, event.partitionKey())
            .value(MemberNames.SAMPLED_RATE, event.sampledRate().map(JsonValue::of).orElse(null))
            .text(MemberNames.SEQUENCE, event.sequence())
            .value(
                MemberNames.SEVERITY_NUMBER,
                JsonValue.of(
                    event
                        .severity()
                        .map(severity -> Spelling.SEVERITY.texts().indexOf(severity.name()))
                        .orElse(0)))
            .text(MemberNames.SEVERITY_TEXT, event.severity().map(Spelling.SEVERITY::print))
            .text(
                MemberNames.CLASSIFICATION,
                event.dataClassification().map(Spelling.CLASSIFICATION::print))
            .text(MemberNames.REGULATION, event.dataRegulation().map(Spelling.REGULATION::print))
            .text(MemberNames.CATEGORY, event.dataCategory().map(Spelling.CATEGORY::print))
            .value(
                MemberNames.DATA,
                change == null ? null : toJson(change, contract, at.child(MemberNames.DATA)));
    return out.with(event.unknownMembers());
  }

  private static JsonObject toJson(LetterStatusChange change, Contract contract, Place at) {
    return new Out(contract.data, at)
        .text(MemberNames.DOMAIN_ID, change.domainId())
        .text(MemberNames.STATUS, Objects.toString(change.status(), null))
        .text(MemberNames.REASON_CODE, change.reasonCode())
        .text(MemberNames.REASON_TEXT, change.reasonText())
        .text(MemberNames.SOURCE_SUBJECT, change.sourceSubject())
        .value(
            MemberNames.ORIGIN,
            change
                .origin()
                .map(
                    origin ->
                        new Out(contract.origin, at.child(MemberNames.ORIGIN))
                            .text(MemberNames.DOMAIN, origin.domain())
                            .text(MemberNames.SOURCE, origin.source())
                            .text(MemberNames.SUBJECT, origin.subject())
                            .text(MemberNames.EVENT, origin.event())
                            .with(origin.unknownMembers()))
                .orElse(null))
        .text(MemberNames.SPECIFICATION_ID, change.specificationId())
        .text(MemberNames.BILLING_REF, change.billingRef())
        .text(MemberNames.SUPPLIER_ID, change.supplierId())
        .text(MemberNames.GROUP_ID, change.groupId())
        .text(MemberNames.SPECIFICATION_BILLING_ID, change.specificationBillingId())
        .with(change.unknownMembers());
  }

  /** A checked object. A member that this format does not define is unknown, whatever its name. */
  private record In(JsonObject json, Member.Members defined, boolean mayHaveUnknown) {

    String text(String name) {
      return requireNonNull(json.string(name));
    }

    Optional<String> optional(String name) {
      return Optional.ofNullable(json.string(name))
          .filter(unused -> defined.byName().containsKey(name));
    }

    Optional<In> object(String name, Member.Members members) {
      return defined.byName().containsKey(name) && json.get(name) instanceof JsonObject inner
          ? Optional.of(new In(inner, members, mayHaveUnknown))
          : Optional.empty();
    }

    JsonMembers unknown() {
      if (!mayHaveUnknown || defined.byName().keySet().containsAll(json.members().keySet())) {
        return JsonMembers.none();
      }
      JsonObject rest = new JsonObject();
      json.members().forEach(rest::put);
      rest.members().keySet().removeAll(defined.byName().keySet());
      return new JsonMembers(JsonOutput.write(rest));
    }
  }

  private static final class Out {

    private final JsonObject json = new JsonObject();
    private final Member.Members defined;
    private final Place at;

    Out(Member.Members defined, Place at) {
      this.defined = defined;
      this.at = at;
    }

    Out text(String name, Optional<String> text) {
      return text(name, text.orElse(null));
    }

    Out text(String name, @Nullable String text) {
      return value(name, text == null ? null : JsonValue.of(text));
    }

    Out value(String name, @Nullable JsonValue value) {
      if (value != null && defined.byName().containsKey(name)) {
        json.put(name, value);
      } else if (value != null) {
        at.child(name)
            .error(
                Rule.UNKNOWN_ELEMENT, "must be left out, since this event format does not have it");
      }
      return this;
    }

    JsonObject with(@Nullable JsonMembers unknown) {
      if (unknown != null && !unknown.isEmpty()) {
        ((JsonObject) JsonInput.parse(unknown.json()))
            .members()
            .forEach(
                (name, value) -> {
                  if (defined.byName().containsKey(name)) {
                    at.child(name)
                        .error(
                            Rule.DUPLICATE_KEY,
                            "must not be among the unknown members, since the format defines it");
                  } else {
                    json.put(name, value);
                  }
                });
      }
      return json;
    }
  }
}
