/** Short programs to copy from. Each has a {@code main}, and all their patients are synthetic. */
@NullMarked
package org.patientcomms.examples;

import org.jspecify.annotations.NullMarked;
