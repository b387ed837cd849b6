package org.patientcomms.notify;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.records.BuilderCalls;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.PostalAddress;
import org.patientcomms.letter.internal.NotifyAddress;
import org.patientcomms.notify.internal.MessageRules;

/**
 * One message for NHS Notify's messages API, to post alone or in a {@link NotifyBatch}. Notify
 * fills the templates of a routing plan, and tries that plan's channels in turn.
 *
 * <p>Immutable and thread-safe. A builder or a reader gives only valid messages; the constructor
 * checks nothing, and writers refuse what is invalid.
 *
 * @param routingPlan the UUID of the plan, which on the wire is routingPlanId
 * @param reference your own reference, which on the wire is messageReference. Notify ignores a
 *     second message with the same one, so keep it when you try again
 * @param recipient whom it is for
 * @param billingReference what it is billed under
 * @param originator the organisation that it is from, if your account may or must say
 * @param personalisation the values for the templates
 */
@NeedsModule
@CheckedBy(MessageRules.OfMessage.class)
public record NotifyMessage(
    String routingPlan,
    String reference,
    Recipient recipient,
    Optional<String> billingReference,
    Optional<Originator> originator,
    Optional<Personalisation> personalisation) {

  /**
   * Whom a message is for. It has an NHS number, or an email address, a mobile number or a postal
   * address.
   *
   * @param nhsNumber the patient's number, which may be left out only by agreement with Notify
   * @param contactDetails what to use in place of the national record's details, which needs
   *     Notify's approval
   */
  @NeedsModule
  public record Recipient(Optional<NhsNumber> nhsNumber, Optional<ContactDetails> contactDetails) {}

  /**
   * The patient's own details, in place of those in the national record.
   *
   * @param email an email address
   * @param sms a UK or international mobile number
   * @param address 2 to 5 lines and a UK postcode
   * @param name their name
   */
  @NeedsModule
  public record ContactDetails(
      Optional<String> email,
      Optional<String> sms,
      Optional<PostalAddress> address,
      Optional<Name> name) {
    @Override
    public String toString() {
      return "ContactDetails[hidden]";
    }
  }

  /**
   * A patient's name.
   *
   * @param prefix a title, such as Dr
   * @param firstName their first name
   * @param middleNames their other given names
   * @param lastName their family name
   * @param suffix what follows the name
   */
  @NeedsModule
  public record Name(
      Optional<String> prefix,
      Optional<String> firstName,
      Optional<String> middleNames,
      String lastName,
      Optional<String> suffix) {
    /** Returns a name from the parts that most have. */
    public static Name of(String firstName, String lastName) {
      return new Name(
          Optional.empty(), Optional.of(firstName), Optional.empty(), lastName, Optional.empty());
    }

    @Override
    public String toString() {
      return "Name[hidden]";
    }
  }

  /**
   * The organisation that a message is from.
   *
   * @param odsCode its code
   */
  @NeedsModule
  public record Originator(Optional<OdsCode> odsCode) {
    @Override
    public String toString() {
      return "Originator[hidden]";
    }
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns a builder that starts from this message. A copy for another patient keeps only the
   * plan, the billing reference and the originator.
   */
  public Builder toBuilder() {
    return new Builder().startFrom(this);
  }

  @Override
  public String toString() {
    return "NotifyMessage[hidden]";
  }

  /**
   * Builds a message. It needs a {@linkplain #routingPlan(UUID) plan}, a {@linkplain #reference
   * reference} and a {@linkplain #patient patient}.
   *
   * <p>Nothing of one patient's reaches another, in a copy or in a builder that is used again. For
   * another patient the contact details are dropped, and the message is refused until it is given a
   * new reference and each personalised value again. Not thread-safe.
   */
  public static final class Builder {
    private static final BuilderCalls CALLS = new BuilderCalls(Map.of("recipient", "patient"));

    private @Nullable String routingPlan;
    private Optional<String> billingReference = Optional.empty();
    private Optional<Originator> originator = Optional.empty();
    // Given as null, for which no earlier value may stand in.
    private boolean lacksReference;
    private PersonalParts inherited = new PersonalParts();
    private PersonalParts given = new PersonalParts();

    private Builder() {}

    /** Sets the plan. */
    public Builder routingPlan(@Nullable UUID id) {
      return routingPlan(id == null ? null : id.toString());
    }

    /** Sets the plan, from a UUID with its hyphens. */
    public Builder routingPlan(@Nullable String id) {
      routingPlan = id;
      return this;
    }

    /**
     * Sets your own reference, by which all news of the message comes back. Give each message its
     * own.
     */
    public Builder reference(@Nullable String reference) {
      given.reference = reference;
      lacksReference = reference == null;
      return this;
    }

    /** Sets whom it is for. */
    public Builder patient(@Nullable NhsNumber number) {
      if (given.isUnknown || (given.number != null && !given.number.equals(number))) {
        inherited = given.over(inherited);
        given = new PersonalParts();
      }
      given.number = number;
      given.isUnknown = number == null;
      return this;
    }

    /** Sets a value for the templates. */
    public Builder personalise(String name, String value) {
      given.personalise(Map.of(name, JsonValue.of(requireNonNull(value, "value"))));
      return this;
    }

    /** Sets several values, of any JSON type. */
    public Builder personalise(Personalisation values) {
      given.personalise(values.members());
      return this;
    }

    /** Sets the patient's email address, in place of the national record's. */
    public Builder email(String address) {
      given.email = Optional.of(address);
      return this;
    }

    /** Sets the patient's mobile number, in place of the national record's. */
    public Builder sms(String number) {
      given.sms = Optional.of(number);
      return this;
    }

    /**
     * Sets the patient's address in the UK, in place of the national record's. Its town and county
     * become lines, of which it must have 2 to 5 in all.
     */
    public Builder address(PostalAddress address) {
      given.address = Optional.of(NotifyAddress.of(address).toAddress());
      return this;
    }

    /** Sets the patient's name, in place of the national record's. */
    public Builder name(Name name) {
      given.name = Optional.of(name);
      return this;
    }

    /** Sets what it is billed under. */
    public Builder billingReference(String reference) {
      billingReference = Optional.of(reference);
      return this;
    }

    /** Sets the organisation that it is from. */
    public Builder originator(OdsCode code) {
      originator = Optional.of(new Originator(Optional.of(code)));
      return this;
    }

    /**
     * Returns the message.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @SuppressWarnings("NullAway") // What is missing is null, which is how the checks find it.
    public NotifyMessage build() {
      PersonalParts parts = given.over(inherited);
      // Whatever comes of this, what has been given so far is this patient's.
      inherited = parts;
      given = new PersonalParts();
      NotifyMessage message =
          new NotifyMessage(
              routingPlan,
              lacksReference ? null : parts.reference,
              parts.isUnknown ? null : parts.recipient(),
              billingReference,
              originator,
              parts.personalisation());
      if (!parts.isUnknown) {
        Constraints.requireThat(parts::check);
      }
      return Constraints.require(message, Builder::relocate);
    }

    /** Each contact detail has a method of its own name. */
    private static Problem relocate(Problem problem) {
      String path = problem.path().replace("recipient.contactDetails.", "");
      return CALLS.apply(new Problem(problem.severity(), path, problem.rule(), problem.message()));
    }

    private Builder startFrom(NotifyMessage message) {
      routingPlan = message.routingPlan;
      billingReference = message.billingReference;
      originator = message.originator;
      inherited = PersonalParts.of(message);
      return this;
    }
  }
}
