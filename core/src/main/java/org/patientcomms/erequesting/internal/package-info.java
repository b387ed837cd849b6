/** Not API: what the reader of order Bundles must know of AU eRequesting. */
@NullMarked
package org.patientcomms.erequesting.internal;

import org.jspecify.annotations.NullMarked;
