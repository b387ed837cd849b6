/** Not API: one mapping between each record and the tree. */
@NullMarked
package org.patientcomms.fhir.internal.mappings;

import org.jspecify.annotations.NullMarked;
