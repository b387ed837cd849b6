/** Not API: the rules of AU requests, and what Bundles show of each order. */
@NullMarked
package org.patientcomms.erequesting.internal;

import org.jspecify.annotations.NullMarked;
