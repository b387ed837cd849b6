package org.patientcomms.examples.kafka;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * The time that a thread may spend on reading messages between two commits. A small message can
 * unpack to much work, and one transaction covers all of a thread's partitions, so they share it.
 */
final class TimeBudget {

  /** Ample for an ordinary message, so that one is not given up for its neighbours' sake. */
  private static final Duration LEAST = Duration.ofMillis(100);

  /** With {@link #LEAST}, this bounds how far past its budget a thread can go. */
  static final int MESSAGES_IN_A_POLL = 50;

  private record Round(long end, Cancellable commit) {}

  private final Duration budget;

  @SuppressWarnings("ThreadLocalUsage") // Each tracker has its own threads, which end with it.
  private final ThreadLocal<@Nullable Round> round = new ThreadLocal<>();

  TimeBudget(Duration transactionTimeout) {
    budget = transactionTimeout.dividedBy(2);
  }

  /** Returns when, by {@code nanoTime}, to give up a message: it may take half of what is left. */
  long deadline(ProcessingContext context) {
    long now = System.nanoTime();
    Round current = round.get();
    if (current == null) {
      // Streams punctuates between its batches of records, just before it looks at committing.
      current =
          new Round(
              now + budget.toNanos(),
              context.schedule(
                  LEAST,
                  PunctuationType.WALL_CLOCK_TIME,
                  time -> {
                    context.commit();
                    renew();
                  }));
      round.set(current);
    }
    return now + Math.max(LEAST.toNanos(), (current.end - now) / 2);
  }

  /** Call it when the thread commits, as it does when it gives up a partition. */
  void renew() {
    Round current = round.get();
    if (current != null) {
      current.commit.cancel();
      round.remove();
    }
  }
}
