/**
 * What every reader returns: a {@link org.patientcomms.Result} with the value, or the {@link
 * org.patientcomms.Problem}s that stand in its way.
 */
@NullMarked
package org.patientcomms;

import org.jspecify.annotations.NullMarked;
