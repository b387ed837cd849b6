/** Test data: start at {@link org.patientcomms.testing.Generators}. */
@NullMarked
package org.patientcomms.testing;

import org.jspecify.annotations.NullMarked;
