/** Not API: takes a document from any door through the tree and its checks. */
@NullMarked
package org.patientcomms.fhir.internal.documents;

import org.jspecify.annotations.NullMarked;
