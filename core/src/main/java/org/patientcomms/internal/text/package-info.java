/** Not API: how bytes become characters, in the one place that every reader uses. */
@NullMarked
package org.patientcomms.internal.text;

import org.jspecify.annotations.NullMarked;
