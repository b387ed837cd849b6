/** Not API: what is known of a person or an organisation, from all the records that are theirs. */
@NullMarked
package org.patientcomms.internal.people;

import org.jspecify.annotations.NullMarked;
