/** The JSON and CSV of the records for Notify, their rules, and how news gives an outcome. */
@NullMarked
package org.patientcomms.notify.internal;

import org.jspecify.annotations.NullMarked;
