package org.patientcomms.erequesting;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.erequesting.internal.AuCodes;

/** What the builders fill in. */
final class Defaults {

  private Defaults() {}

  /** Gives a requisition number the type that the guide fixes, unless it has one. */
  static BusinessId typed(BusinessId requisition) {
    return requisition.type().isPresent()
        ? requisition
        : requisition.withType(Concept.of(AuCodes.PLACER_GROUP));
  }

  /** Returns the present time, unless a time was given or an extension stands in for one. */
  static Optional<FhirDateTime> authoredOn(Optional<FhirDateTime> given, Extras extras) {
    return given.isEmpty() && extras.on("authoredOn").isEmpty() ? Optional.of(now()) : given;
  }

  static FhirDateTime now() {
    return FhirDateTime.from(Instant.now().truncatedTo(ChronoUnit.SECONDS));
  }
}
