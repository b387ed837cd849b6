/**
 * Letters for NHS Notify: a {@link org.patientcomms.letter.LetterRequest}, and the {@link
 * org.patientcomms.letter.LetterSubmission} that carries it with its PDFs.
 */
@org.patientcomms.internal.records.BuilderStyle
@NullMarked
package org.patientcomms.letter;

import org.jspecify.annotations.NullMarked;
