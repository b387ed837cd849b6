/** Not API: the contract of a letter status event, and its checks, JSON, streams and schemas. */
@NullMarked
package org.patientcomms.internal.events;

import org.jspecify.annotations.NullMarked;
