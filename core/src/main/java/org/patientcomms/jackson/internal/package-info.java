/** What the two Jackson modules have in common. */
@NullMarked
package org.patientcomms.jackson.internal;

import org.jspecify.annotations.NullMarked;
