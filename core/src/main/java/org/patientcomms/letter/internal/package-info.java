/** Not API: a letter's rules, what is known of its people, and the parts of a built submission. */
@NullMarked
package org.patientcomms.letter.internal;

import org.jspecify.annotations.NullMarked;
