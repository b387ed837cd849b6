/** Not API: finds the events in a stream, whatever its wrappers and its damage. */
@NullMarked
package org.patientcomms.tracking.internal.streams;

import org.jspecify.annotations.NullMarked;
