/** Reads and writes a record by its class, for Jackson and Spring. */
@NullMarked
package org.patientcomms.fhir.internal.forms;

import org.jspecify.annotations.NullMarked;
