/** Not API: JSON values that keep every digit and notice every repeated key. */
@NullMarked
package org.patientcomms.internal.json;

import org.jspecify.annotations.NullMarked;
