/** The command line: a thin user of the public API. */
@NullMarked
package org.patientcomms.examples.cli;

import org.jspecify.annotations.NullMarked;
