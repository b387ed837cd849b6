/** Not API: who is who. It resolves links, and tells whether two references mean one thing. */
@NullMarked
package org.patientcomms.internal.identity;

import org.jspecify.annotations.NullMarked;
