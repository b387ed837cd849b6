/** Not API: the members and rules of events and callbacks, and their schemas. */
@NullMarked
package org.patientcomms.tracking.internal.contract;

import org.jspecify.annotations.NullMarked;
