/** Not API: the rules of base FHIR, applied to a tree. */
@NullMarked
package org.patientcomms.fhir.internal.checks;

import org.jspecify.annotations.NullMarked;
