/** Looks inside a letter's PDF: is it whole, and is it this patient's? */
@NullMarked
package org.patientcomms.pdf;

import org.jspecify.annotations.NullMarked;
