/** Not API: binds records to JSON that is not FHIR, from one declaration of their members. */
@NullMarked
package org.patientcomms.internal.plainjson;

import org.jspecify.annotations.NullMarked;
