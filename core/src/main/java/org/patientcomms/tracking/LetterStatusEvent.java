package org.patientcomms.tracking;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.Required;
import org.patientcomms.tracking.internal.contract.CloudEventsRules;
import org.patientcomms.tracking.internal.contract.Contract;
import org.patientcomms.tracking.internal.contract.EventConstraint;

/**
 * The CloudEvent that NHS Notify publishes when a letter's status changes. Its {@link #type} and
 * {@link #dataSchema} follow from its components, so they cannot disagree with them.
 *
 * <p>Immutable and thread-safe. A builder or a reader gives only valid events; the constructor
 * checks nothing, and the writer refuses what is invalid. Violations are at the names on the wire,
 * which are in lower case.
 *
 * @param format which of Notify's two formats it is in
 * @param id a UUID, which with the source tells one event from another
 * @param source who published it, such as {@code /data-plane/supplier-api/prod/update-status}
 * @param subject what it is about
 * @param time when the change happened
 * @param recordedTime when it was recorded
 * @param dataSchemaVersion the version of its schema, {@code 1.x.y}
 * @param dataContentType {@code application/json}, which only the draft format may leave out
 * @param data the change
 * @param traceParent its W3C trace context
 * @param traceState the vendors' part of that context
 * @param partitionKey a key by which to keep events in order
 * @param sampledRate how many events this one stands for
 * @param sequence its place in its source's order, in twenty digits
 * @param severity its severity; none is the number 0 without a text
 * @param dataClassification how confidential it is
 * @param dataRegulation the regulation that it falls under
 * @param dataCategory how sensitive it is
 * @param unknownMembers what else the envelope held
 */
@Value.Builder
@CheckedBy(EventConstraint.class)
@NeedsModule
public record LetterStatusEvent(
    @Required Format format,
    String id,
    String source,
    String subject,
    Instant time,
    Instant recordedTime,
    String dataSchemaVersion,
    Optional<String> dataContentType,
    LetterStatusChange data,
    String traceParent,
    Optional<String> traceState,
    Optional<String> partitionKey,
    Optional<Long> sampledRate,
    Optional<String> sequence,
    Optional<Severity> severity,
    Optional<Classification> dataClassification,
    Optional<Regulation> dataRegulation,
    Optional<Category> dataCategory,
    @Required JsonMembers unknownMembers) {

  /** Notify's two event formats. */
  public enum Format {
    /** The early draft, whose types are {@code letter-status.<STATUS>.v1}. */
    DRAFT,
    /** What production sends, whose types are {@code letter.<STATUS>.v1}. */
    CURRENT
  }

  /** The severities, whose numbers on the wire run from 0 to 5. */
  public enum Severity {
    TRACE,
    DEBUG,
    INFO,
    WARN,
    ERROR,
    FATAL
  }

  /** The values of {@code dataclassification}. */
  public enum Classification {
    PUBLIC,
    INTERNAL,
    CONFIDENTIAL,
    RESTRICTED
  }

  /** The values of {@code dataregulation}. */
  public enum Regulation {
    GDPR,
    HIPAA,
    PCI_DSS,
    ISO_27001,
    NIST_800_53,
    CCPA
  }

  /** The values of {@code datacategory}. */
  public enum Category {
    NON_SENSITIVE,
    STANDARD,
    SENSITIVE,
    SPECIAL_CATEGORY
  }

  /** Returns a builder for an event in the current format, with severity INFO. */
  public static Builder builder() {
    return new Builder()
        .format(Format.CURRENT)
        .severity(Severity.INFO)
        .dataContentType(Contract.JSON)
        .unknownMembers(JsonMembers.none());
  }

  /**
   * Returns a builder that starts from this event, id and times included. A subject that the
   * builder would have derived is derived again. For the letter's next step use {@link #builder}: a
   * history takes two events with one id to be one.
   */
  public Builder toBuilder() {
    Builder builder = new Builder().from(this);
    builder.original = this;
    return data != null && Objects.equals(subject, Contract.of(format).subjectOf(data))
        ? builder.subject(null)
        : builder;
  }

  /** Returns the CloudEvents type. */
  public String type() {
    return Contract.of(format).type(data.status());
  }

  /** Returns the URI of the schema. */
  public String dataSchema() {
    return Contract.of(format).dataSchema(data.status(), dataSchemaVersion);
  }

  @Override
  public String toString() {
    return "LetterStatusEvent[format=" + format + ", data=" + data + "]";
  }

  /**
   * Builds an event. It needs a {@code source} and the {@code data}.
   *
   * <p>Unless you set them, each event gets a random id and trace context, the present time, and a
   * subject that follows from the change. In the draft format that takes a {@code sourceSubject}
   * that begins {@code customer/<uuid>}. The change's Task extras are left behind. Not thread-safe.
   */
  public static class Builder extends LetterStatusEventBuilder {

    private @Nullable LetterStatusEvent original;

    Builder() {}

    /**
     * Returns the event.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @Override
    public LetterStatusEvent build() {
      LetterStatusEvent given = unchecked();
      Contract contract = Contract.of(given.format);
      Instant time =
          requireNonNullElseGet(given.time, () -> Instant.now().truncatedTo(ChronoUnit.MILLIS));
      Builder filled =
          new Builder()
              .from(given)
              .id(requireNonNullElseGet(given.id, () -> UUID.randomUUID().toString()))
              .time(time)
              .recordedTime(requireNonNullElse(given.recordedTime, time))
              .dataSchemaVersion(
                  requireNonNullElse(given.dataSchemaVersion, contract.defaultVersion()))
              .traceParent(requireNonNullElseGet(given.traceParent, Builder::newTraceParent));
      if (given.data != null) {
        filled.data(given.data.toBuilder().extras(Extras.none()).unchecked());
        filled.subject(given.subject != null ? given.subject : contract.subjectOf(given.data));
      }
      LetterStatusEvent built = Constraints.require(filled.unchecked());
      Constraints.requireThat(at -> CloudEventsRules.refuseAdded(built, original, at));
      return built;
    }

    private LetterStatusEvent unchecked() {
      return super.build();
    }

    private static String newTraceParent() {
      HexFormat hex = HexFormat.of();
      Random random = ThreadLocalRandom.current();
      return "00-"
          + hex.toHexDigits(random.nextLong())
          + hex.toHexDigits(random.nextLong() | 1)
          + "-"
          + hex.toHexDigits(random.nextLong() | 1)
          + "-01";
    }
  }
}
