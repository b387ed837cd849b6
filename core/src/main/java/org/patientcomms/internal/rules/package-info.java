/**
 * Not API: the Jakarta constraints on the records. A stock validator can apply them, and so can
 * {@link org.patientcomms.internal.rules.Checks}, which is quicker and calls the same code.
 */
@NullMarked
package org.patientcomms.internal.rules;

import org.jspecify.annotations.NullMarked;
