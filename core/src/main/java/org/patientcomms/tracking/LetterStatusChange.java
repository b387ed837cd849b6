package org.patientcomms.tracking;

import jakarta.validation.Valid;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.immutables.value.Value;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.records.AtLeastOne;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.Required;

/**
 * A letter's arrival at a status: the {@code data} of a {@link LetterStatusEvent}, which can also
 * be kept as a FHIR Task.
 *
 * <p>Only the letter and the status are required here; an event's format requires more. Immutable
 * and thread-safe. A builder or a reader gives only valid changes; the constructor checks nothing.
 *
 * @param domainId the letter's id, which is not empty
 * @param status the status that it has reached
 * @param reasonCode why, as a code: see {@link #returnReason}
 * @param reasonText why, in words
 * @param sourceSubject the request for the letter, in the draft format
 * @param origin the request for the letter, in the current format
 * @param specificationId how the letter is to be made, in the current format
 * @param billingRef what it is billed under, in the current format
 * @param supplierId who makes it, in the current format
 * @param groupId its client, campaign and template, in the current format
 * @param specificationBillingId the billing id of its specification, optional in the current format
 * @param unknownMembers what else the event's data held
 * @param extras what else the Task held, which is written to a Task and never to an event
 */
@Value.Builder
@NeedsModule
public record LetterStatusChange(
    @AtLeastOne String domainId,
    @Required LetterStatus status,
    Optional<String> reasonCode,
    Optional<String> reasonText,
    Optional<String> sourceSubject,
    Optional<@Valid Origin> origin,
    Optional<String> specificationId,
    Optional<String> billingRef,
    Optional<String> supplierId,
    Optional<String> groupId,
    Optional<String> specificationBillingId,
    @Required JsonMembers unknownMembers,
    @Required Extras extras) {

  /**
   * Where the request for a letter came from. Join a status to its letter by {@link #reference}.
   *
   * @param domain the part of Notify that it came from
   * @param source the source within that domain
   * @param subject names the request, as {@code client/<client>/letter-request/<reference>}
   * @param event an event id. Production repeats the id of the status event itself, so do not join
   *     on it
   * @param unknownMembers what else the origin held
   */
  public record Origin(
      @Required String domain,
      @Required String source,
      @Required String subject,
      @Required String event,
      @Required JsonMembers unknownMembers) {

    private static final Pattern REQUEST =
        Pattern.compile("(?s)client/([^/]+)/letter-request/(.+)");

    /** Returns an origin from its four parts. */
    public static Origin of(String domain, String source, String subject, String event) {
      return new Origin(domain, source, subject, event, JsonMembers.none());
    }

    /** Returns the sender's id at Notify, if the subject has its usual form. */
    public Optional<String> client() {
      return partOfSubject(1);
    }

    /**
     * Returns the letter's reference, if the subject has its usual form. For a Digital Letter it is
     * the MESH local id that you sent it under, and for the messages API it is Notify's own id.
     */
    public Optional<String> reference() {
      return partOfSubject(2);
    }

    private Optional<String> partOfSubject(int group) {
      return Optional.ofNullable(subject)
          .map(REQUEST::matcher)
          .filter(Matcher::matches)
          .map(parts -> parts.group(group));
    }

    @Override
    public String toString() {
      return "Origin[hidden]";
    }
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder().unknownMembers(JsonMembers.none()).extras(Extras.none());
  }

  /** Returns a builder that starts from this change. */
  public Builder toBuilder() {
    return builder().from(this);
  }

  /** Returns the meaning of the reason code, if it is one of those for returned mail. */
  public Optional<ReturnReason> returnReason() {
    return Stream.of(ReturnReason.values())
        .filter(reason -> reasonCode.equals(Optional.of(reason.name())))
        .findFirst();
  }

  @Override
  public String toString() {
    return "LetterStatusChange[status=" + status + "]";
  }

  /** Builds a change. It needs a {@code domainId} and a {@code status}. Not thread-safe. */
  public static class Builder extends LetterStatusChangeBuilder {

    Builder() {}

    /** Sets the reason's code and text. */
    public Builder reason(ReturnReason reason) {
      return reasonCode(reason.name()).reasonText(reason.meaning());
    }

    /**
     * Returns the change.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @Override
    public LetterStatusChange build() {
      return Constraints.require(unchecked());
    }

    LetterStatusChange unchecked() {
      return super.build();
    }
  }
}
