package org.patientcomms.erequesting.internal;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Ref;

/** What the builders fill in. */
public final class RequestDefaults {

  private RequestDefaults() {}

  /** Returns a requisition number, or null if a part of it is missing. */
  public static @Nullable BusinessId requisition(@Nullable String system, @Nullable String number) {
    return system == null || number == null ? null : typed(BusinessId.of(system, number));
  }

  /** Gives a requisition number the type that the guide fixes, unless it has one. */
  public static @Nullable BusinessId typed(@Nullable BusinessId requisition) {
    return requisition == null || requisition.type().isPresent()
        ? requisition
        : requisition.withType(Concept.of(AuCodes.PLACER_GROUP));
  }

  /** Returns the present time, unless a time was given or an extension stands in for one. */
  public static Optional<FhirDateTime> authoredOn(Optional<FhirDateTime> given, Extras extras) {
    return given.isEmpty() && extras.on("authoredOn").isEmpty() ? Optional.of(now()) : given;
  }

  /** Adds to a subject what another reference to the same patient says, and changes no link. */
  public static Ref enriched(Ref subject, Ref again) {
    return new Ref(
        subject.reference(),
        subject.type(),
        subject
            .identifier()
            .or(() -> again.identifier().filter(unused -> again.reference().isPresent())),
        again.display().or(subject::display),
        subject.extras());
  }

  /** Declares a profile, unless some version of it is declared already. */
  public static Extras declaring(Extras extras, String profile) {
    return extras.profiles().stream().anyMatch(url -> AuCodes.names(url, profile))
        ? extras
        : extras.withProfile(profile);
  }

  public static FhirDateTime now() {
    return FhirDateTime.from(Instant.now().truncatedTo(ChronoUnit.SECONDS));
  }
}
