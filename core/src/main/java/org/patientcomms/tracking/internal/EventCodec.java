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
import org.patientcomms.internal.problems.Findings;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;

/** Maps an event to and from its JSON. */
public final class EventCodec {

  private EventCodec() {}

  /** Checks an event, and returns it or null if there are errors. */
  public static @Nullable LetterStatusEvent read(JsonValue value, Findings findings, Place at) {
    if (!(value instanceof JsonObject json)) {
      at.error(Rule.TYPE, JsonValue.Kind.OBJECT.insteadOf(value) + ": one event, not a batch");
      return null;
    }
    if (isOtherType(json) || !looksLikeEvent(json)) {
      at.child(Names.TYPE)
          .error(
              Rule.EVENT_TYPE,
              json.has(Names.TYPE)
                  ? "must be the type of a letter status event, uk.nhs.notify.supplier-api.letter.<STATUS>.v1"
                  : "is required: this is not a CloudEvent");
      return null;
    }
    Contract contract = contractOf(json);
    EventCheck.apply(contract, json, at);
    return findings.hasErrors() ? null : event(contract, json);
  }

  /** Whether an object has any of the members that only an event, and no wrapper, has. */
  static boolean looksLikeEvent(JsonObject json) {
    return json.has(Names.SPEC_VERSION)
        || json.has(Names.SCHEMA)
        || (json.has(Names.TYPE) && json.has(Names.DATA));
  }

  static boolean isOtherType(JsonObject json) {
    String type = json.string(Names.TYPE);
    return type != null && !type.isBlank() && Contract.ofType(type) == null;
  }

  /** Without a type, the data shows the format, so that the other faults can still be found. */
  private static Contract contractOf(JsonObject json) {
    Contract typed = Contract.ofType(requireNonNullElse(json.string(Names.TYPE), ""));
    boolean draft =
        json.get(Names.DATA) instanceof JsonObject data && data.has(Names.SOURCE_SUBJECT);
    return typed != null
        ? typed
        : Contract.of(draft ? LetterStatusEvent.Format.DRAFT : LetterStatusEvent.Format.CURRENT);
  }

  private static LetterStatusEvent event(Contract contract, JsonObject json) {
    In in = new In(json, contract.envelope);
    Instant time = EventCheck.instant(in.text(Names.TIME));
    boolean recordedAtOnce = in.text(Names.RECORDED_TIME).equals(in.text(Names.TIME));
    return new LetterStatusEvent(
        contract.format,
        in.text(Names.ID),
        in.text(Names.SOURCE),
        in.text(Names.SUBJECT),
        time,
        recordedAtOnce ? time : EventCheck.instant(in.text(Names.RECORDED_TIME)),
        in.text(Names.SCHEMA_VERSION),
        in.optional(Names.CONTENT_TYPE),
        change(contract, in.object(Names.DATA, contract.data).orElseThrow()),
        in.text(Names.TRACE_PARENT),
        in.optional(Names.TRACE_STATE),
        in.optional(Names.PARTITION_KEY),
        Optional.ofNullable(EventCheck.whole(json.get(Names.SAMPLED_RATE))),
        in.optional(Names.SEQUENCE),
        Spelling.SEVERITY.parse(json.string(Names.SEVERITY_TEXT)),
        Spelling.CLASSIFICATION.parse(json.string(Names.CLASSIFICATION)),
        Spelling.REGULATION.parse(json.string(Names.REGULATION)),
        Spelling.CATEGORY.parse(json.string(Names.CATEGORY)),
        in.unknown());
  }

  private static LetterStatusChange change(Contract contract, In in) {
    return new LetterStatusChange(
        in.text(Names.DOMAIN_ID),
        LetterStatus.valueOf(in.text(Names.STATUS)),
        in.optional(Names.REASON_CODE),
        in.optional(Names.REASON_TEXT),
        in.optional(Names.SOURCE_SUBJECT),
        in.object(Names.ORIGIN, contract.origin)
            .map(
                origin ->
                    new LetterStatusChange.Origin(
                        origin.text(Names.DOMAIN),
                        origin.text(Names.SOURCE),
                        origin.text(Names.SUBJECT),
                        origin.text(Names.EVENT),
                        origin.unknown())),
        in.optional(Names.SPECIFICATION_ID),
        in.optional(Names.BILLING_REF),
        in.optional(Names.SUPPLIER_ID),
        in.optional(Names.GROUP_ID),
        in.optional(Names.SPECIFICATION_BILLING_ID),
        in.unknown(),
        Extras.none());
  }

  /** Writes an event that has been checked already. */
  public static JsonObject toJson(LetterStatusEvent event) {
    return toJson(event, new Findings().root());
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
            .text(Names.SPEC_VERSION, Contract.SPEC_VERSION)
            .text(Names.ID, event.id())
            .text(Names.SOURCE, event.source())
            .text(Names.SUBJECT, event.subject())
            .text(Names.TYPE, contract.type(status))
            .text(
                Names.PLANE,
                event.format() == LetterStatusEvent.Format.DRAFT ? null : Contract.DATA_PLANE)
            .text(Names.TIME, Objects.toString(event.time(), null))
            .text(Names.RECORDED_TIME, Objects.toString(event.recordedTime(), null))
            .text(Names.CONTENT_TYPE, event.dataContentType())
            .text(Names.SCHEMA, contract.dataSchema(status, version))
            .text(Names.SCHEMA_VERSION, event.dataSchemaVersion())
            .text(Names.TRACE_PARENT, event.traceParent())
            .text(Names.TRACE_STATE, event.traceState())
            .text(Names.PARTITION_KEY, event.partitionKey())
            .value(Names.SAMPLED_RATE, event.sampledRate().map(JsonValue::of).orElse(null))
            .text(Names.SEQUENCE, event.sequence())
            .value(
                Names.SEVERITY_NUMBER,
                JsonValue.of(
                    event
                        .severity()
                        .map(severity -> Spelling.SEVERITY.texts().indexOf(severity.name()))
                        .orElse(0)))
            .text(Names.SEVERITY_TEXT, event.severity().map(Spelling.SEVERITY::print))
            .text(
                Names.CLASSIFICATION,
                event.dataClassification().map(Spelling.CLASSIFICATION::print))
            .text(Names.REGULATION, event.dataRegulation().map(Spelling.REGULATION::print))
            .text(Names.CATEGORY, event.dataCategory().map(Spelling.CATEGORY::print))
            .value(
                Names.DATA, change == null ? null : toJson(change, contract, at.child(Names.DATA)));
    return out.with(event.unknownMembers());
  }

  private static JsonObject toJson(LetterStatusChange change, Contract contract, Place at) {
    return new Out(contract.data, at)
        .text(Names.DOMAIN_ID, change.domainId())
        .text(Names.STATUS, Objects.toString(change.status(), null))
        .text(Names.REASON_CODE, change.reasonCode())
        .text(Names.REASON_TEXT, change.reasonText())
        .text(Names.SOURCE_SUBJECT, change.sourceSubject())
        .value(
            Names.ORIGIN,
            change
                .origin()
                .map(
                    origin ->
                        new Out(contract.origin, at.child(Names.ORIGIN))
                            .text(Names.DOMAIN, origin.domain())
                            .text(Names.SOURCE, origin.source())
                            .text(Names.SUBJECT, origin.subject())
                            .text(Names.EVENT, origin.event())
                            .with(origin.unknownMembers()))
                .orElse(null))
        .text(Names.SPECIFICATION_ID, change.specificationId())
        .text(Names.BILLING_REF, change.billingRef())
        .text(Names.SUPPLIER_ID, change.supplierId())
        .text(Names.GROUP_ID, change.groupId())
        .text(Names.SPECIFICATION_BILLING_ID, change.specificationBillingId())
        .with(change.unknownMembers());
  }

  /** A checked object. A member that this format does not define is unknown, whatever its name. */
  private record In(JsonObject json, Member.Members defined) {

    String text(String name) {
      return requireNonNull(json.string(name));
    }

    Optional<String> optional(String name) {
      return Optional.ofNullable(json.string(name))
          .filter(unused -> defined.byName().containsKey(name));
    }

    Optional<In> object(String name, Member.Members members) {
      return defined.byName().containsKey(name) && json.get(name) instanceof JsonObject inner
          ? Optional.of(new In(inner, members))
          : Optional.empty();
    }

    JsonMembers unknown() {
      if (defined.byName().keySet().containsAll(json.members().keySet())) {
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
