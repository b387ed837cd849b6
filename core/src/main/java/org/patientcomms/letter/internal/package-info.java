/** Not API: the validators of the letter's small values. */
@NullMarked
package org.patientcomms.letter.internal;

import org.jspecify.annotations.NullMarked;
