/** Tracking letters on more than one machine, with Kafka Streams. */
@NullMarked
package org.patientcomms.examples.kafka;

import org.jspecify.annotations.NullMarked;
