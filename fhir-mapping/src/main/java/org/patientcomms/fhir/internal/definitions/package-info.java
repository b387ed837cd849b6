/** Not API: what HAPI's runtime definitions know of each FHIR version, in the form that we need. */
@NullMarked
package org.patientcomms.fhir.internal.definitions;

import org.jspecify.annotations.NullMarked;
