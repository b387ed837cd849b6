/** A real FHIR server for the tests. */
@NullMarked
package org.patientcomms.jpaserver;

import org.jspecify.annotations.NullMarked;
