/**
 * FHIR R4 in and out: start at {@link org.patientcomms.fhir.FhirMappers}. Everything here is
 * stateless and thread-safe.
 */
@NullMarked
package org.patientcomms.fhir;

import org.jspecify.annotations.NullMarked;
