/** Not API: the contract of a letter status event, and its checks, JSON, streams and schemas. */
@NullMarked
package org.patientcomms.tracking.internal;

import org.jspecify.annotations.NullMarked;
