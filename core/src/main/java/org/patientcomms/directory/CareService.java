package org.patientcomms.directory;

import jakarta.validation.Valid;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.immutables.value.Value;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirAttachment;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.records.Required;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.internal.tree.Primitive;

/**
 * A service that a provider offers, such as a collection centre: an R4 HealthcareService.
 *
 * <p>Immutable and thread-safe. A builder or a reader gives only valid services; the constructor
 * checks nothing, and writers refuse what is invalid.
 *
 * @param id the logical id
 * @param identifier its business identifiers
 * @param active false if it is no longer in use
 * @param providedBy the Organization that provides it
 * @param category its broad kinds
 * @param type its exact kinds
 * @param specialty the specialties that it handles
 * @param location where it is provided
 * @param name its name
 * @param comment a short description
 * @param extraDetails a longer one, in Markdown
 * @param photo a picture of it
 * @param telecom how to reach it
 * @param coverageArea the Locations that it serves
 * @param serviceProvisionCode the terms on which it is offered
 * @param eligibility who may use it
 * @param program the programs that it belongs to
 * @param characteristic its features
 * @param communication the languages that it is offered in
 * @param referralMethod how it takes referrals
 * @param appointmentRequired whether patients must book
 * @param availableTime when it is open
 * @param notAvailable when it is closed, whatever its hours
 * @param availabilityExceptions other changes to its hours, in words
 * @param endpoint its technical Endpoints
 * @param extras all else
 */
@Value.Builder
@ResourceRules("HealthcareService")
public record CareService(
    Optional<@Lexical(Primitive.ID) String> id,
    List<@Valid BusinessId> identifier,
    Optional<Boolean> active,
    Optional<@Valid @RefersTo("Organization") Ref> providedBy,
    List<@Valid Concept> category,
    List<@Valid Concept> type,
    List<@Valid Concept> specialty,
    List<@Valid @RefersTo("Location") Ref> location,
    Optional<@Lexical(Primitive.STRING) String> name,
    Optional<@Lexical(Primitive.STRING) String> comment,
    Optional<@Lexical(Primitive.STRING) String> extraDetails,
    Optional<@Valid FhirAttachment> photo,
    List<@Valid Telecom> telecom,
    List<@Valid @RefersTo("Location") Ref> coverageArea,
    List<@Valid Concept> serviceProvisionCode,
    List<@Valid Eligibility> eligibility,
    List<@Valid Concept> program,
    List<@Valid Concept> characteristic,
    List<@Valid Concept> communication,
    List<@Valid Concept> referralMethod,
    Optional<Boolean> appointmentRequired,
    List<@Valid OpeningHours> availableTime,
    List<@Valid Closure> notAvailable,
    Optional<@Lexical(Primitive.STRING) String> availabilityExceptions,
    List<@Valid @RefersTo("Endpoint") Ref> endpoint,
    @Required Extras extras) {

  /** Whether a service is open. */
  public enum Opening {
    /** Its hours cover the instant, and no closure does. */
    OPEN,
    /**
     * Its hours or a closure are given too loosely to tell, or in an unknown zone, or it has no
     * hours.
     */
    UNKNOWN,
    /** It is inactive, a closure covers the instant, or its hours do not. */
    CLOSED
  }

  /** Copies the lists. */
  public CareService {
    identifier = List.copyOf(identifier);
    category = List.copyOf(category);
    type = List.copyOf(type);
    specialty = List.copyOf(specialty);
    location = List.copyOf(location);
    telecom = List.copyOf(telecom);
    coverageArea = List.copyOf(coverageArea);
    serviceProvisionCode = List.copyOf(serviceProvisionCode);
    eligibility = List.copyOf(eligibility);
    program = List.copyOf(program);
    characteristic = List.copyOf(characteristic);
    communication = List.copyOf(communication);
    referralMethod = List.copyOf(referralMethod);
    availableTime = List.copyOf(availableTime);
    notAvailable = List.copyOf(notAvailable);
    endpoint = List.copyOf(endpoint);
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder().extras(Extras.none());
  }

  /** Returns a builder that starts from this service. */
  public Builder toBuilder() {
    return builder().from(this);
  }

  /**
   * Says whether the service is open at an instant. {@link #availabilityExceptions} is free text,
   * and is not consulted.
   *
   * @param zone the service's own zone, in which the dates of its closures are read, and each time
   *     of its {@linkplain OpeningHours hours} that names no zone
   */
  public Opening openingAt(Instant instant, ZoneId zone) {
    Set<Opening> byClosures =
        notAvailable.stream().map(closure -> closure.at(instant, zone)).collect(Collectors.toSet());
    if (!active.orElse(true) || byClosures.contains(Opening.CLOSED)) {
      return Opening.CLOSED;
    }
    Opening byHours =
        availableTime.stream()
            .map(hours -> hours.at(instant, zone))
            .min(Comparator.naturalOrder())
            .orElse(Opening.UNKNOWN);
    return byHours == Opening.OPEN && byClosures.contains(Opening.UNKNOWN)
        ? Opening.UNKNOWN
        : byHours;
  }

  @Override
  public String toString() {
    return "CareService[hours=" + availableTime.size() + ", closures=" + notAvailable.size() + "]";
  }

  /** Builds a service. R4 requires none of its elements. Not thread-safe. */
  public static class Builder extends CareServiceBuilder {

    Builder() {}

    /**
     * Returns the service.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @Override
    public CareService build() {
      return Constraints.require(super.build());
    }
  }
}
