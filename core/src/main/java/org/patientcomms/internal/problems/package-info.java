/** Not API: collects and locates problems, and holds the rule codes and the limits. */
@NullMarked
package org.patientcomms.internal.problems;

import org.jspecify.annotations.NullMarked;
