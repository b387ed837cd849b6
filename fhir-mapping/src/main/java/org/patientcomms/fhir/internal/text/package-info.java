/** Not API: FHIR JSON and XML to and from the tree. Readers check only what their format adds. */
@NullMarked
package org.patientcomms.fhir.internal.text;

import org.jspecify.annotations.NullMarked;
