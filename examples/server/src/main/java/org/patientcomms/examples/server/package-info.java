/** {@code $submit-letter} on HAPI's server. */
@NullMarked
package org.patientcomms.examples.server;

import org.jspecify.annotations.NullMarked;
