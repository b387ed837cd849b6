/** Finds a record's mapper by its class, for Jackson and Spring. */
@NullMarked
package org.patientcomms.fhir.internal.forms;

import org.jspecify.annotations.NullMarked;
