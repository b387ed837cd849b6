/**
 * Where a letter is: a {@link org.patientcomms.tracking.LetterStatusChange}, the {@link
 * org.patientcomms.tracking.LetterStatusEvent} that announces it, and the {@link
 * org.patientcomms.tracking.LetterHistory} that a letter's events add up to.
 */
@org.patientcomms.internal.records.BuilderStyle
@NullMarked
package org.patientcomms.tracking;

import org.jspecify.annotations.NullMarked;
