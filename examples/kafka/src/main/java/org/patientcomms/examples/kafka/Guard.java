package org.patientcomms.examples.kafka;

import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Sends a record to the dead letters if a step throws on it, so that it cannot stop the tracker at
 * every restart. Streams' own handler for this can only skip a record, which would leave no trace.
 */
final class Guard extends ContextualProcessor<byte[], byte[], byte[], Output> {

  private final Processor<byte[], byte[], byte[], Output> step;

  Guard(Processor<byte[], byte[], byte[], Output> step) {
    this.step = step;
  }

  @Override
  public void init(ProcessorContext<byte[], Output> context) {
    super.init(context);
    step.init(context);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    try {
      step.process(record);
    } catch (KafkaException notTheRecordsFault) {
      throw notTheRecordsFault;
    } catch (RuntimeException e) {
      RecordMetadata source = context().recordMetadata().orElseThrow();
      Headers origin =
          source.topic().equals(LetterTracker.EVENTS) ? Output.origin(source) : record.headers();
      // Its message could quote the record.
      String reason = "caused an unexpected " + e.getClass().getName();
      context()
          .forward(Output.dead(record.key(), record.value(), reason, record.timestamp(), origin));
    }
  }

  @Override
  public void close() {
    step.close();
  }
}
