package org.patientcomms.datatypes;

import jakarta.validation.Valid;
import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;
import org.patientcomms.internal.records.Choice;
import org.patientcomms.internal.records.RefersTo;

/**
 * The elements of a CommunicationRequest that both kinds of request allow and seldom use. On the
 * wire they are the request's own.
 *
 * @param basedOn the plans or orders that the request fulfils
 * @param replaces the requests that it takes the place of
 * @param statusReason why it has its status
 * @param priority how soon it should be acted on
 * @param encounter the encounter in which it was made
 * @param occurrenceDateTime when it applies, as one date or time
 * @param occurrencePeriod when it applies, as a span instead
 * @param reasonReference the records that say why it is needed
 * @param note remarks about it
 */
@Value.Builder
public record RequestDetails(
    List<@Valid @RefersTo Ref> basedOn,
    List<@Valid @RefersTo("CommunicationRequest") Ref> replaces,
    Optional<@Valid Concept> statusReason,
    Optional<Priority> priority,
    Optional<@Valid @RefersTo("Encounter") Ref> encounter,
    @Choice("occurrence") Optional<FhirDateTime> occurrenceDateTime,
    @Choice("occurrence") Optional<@Valid TimeSpan> occurrencePeriod,
    List<@Valid @RefersTo(RefersTo.REASON) Ref> reasonReference,
    List<@Valid Note> note) {

  /** R4's request priorities, from the lowest. */
  public enum Priority {
    ROUTINE,
    URGENT,
    ASAP,
    STAT
  }

  /** Copies the lists. */
  public RequestDetails {
    basedOn = List.copyOf(basedOn);
    replaces = List.copyOf(replaces);
    reasonReference = List.copyOf(reasonReference);
    note = List.copyOf(note);
  }

  /** Returns details that say nothing. */
  public static RequestDetails none() {
    return builder().build();
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from these details. */
  public Builder toBuilder() {
    return builder().from(this);
  }

  @Override
  public String toString() {
    return "RequestDetails[hidden]";
  }

  /** Builds details, which are checked when their request is built. Not thread-safe. */
  public static class Builder extends RequestDetailsBuilder {
    Builder() {}
  }
}
