/** Not API: nothing under an {@code internal} package is promised from one release to the next. */
@NullMarked
package org.patientcomms.internal;

import org.jspecify.annotations.NullMarked;
