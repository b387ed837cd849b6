/** JMH benchmarks. Each of ours stands beside its peer, on the same input. */
@NullMarked
package org.patientcomms.benchmarks;

import org.jspecify.annotations.NullMarked;
