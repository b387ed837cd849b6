/** Letter status events and histories as JSON: one at a time, in streams, and as schemas. */
@NullMarked
package org.patientcomms.tracking.json;

import org.jspecify.annotations.NullMarked;
