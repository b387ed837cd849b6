package org.patientcomms.notify.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.notify.BatchReply;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.MessageSent;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.tracking.CallbackItem;
import org.patientcomms.tracking.MessageNews;

/**
 * Tells which news is of which message. Two batches may give two patients' messages one reference,
 * so a message id decides wherever there is one.
 */
public final class NewsJoin {
  private enum By {
    MESSAGE_ID,
    LOCAL_ID,
    /** Only a note of sending, which may be of either route. */
    REFERENCE
  }

  private record Key(By by, String value) {}

  private NewsJoin() {}

  public static boolean areOfOneMessage(Collection<? extends MessageNews> news) {
    return byMessage(news).size() == 1;
  }

  /**
   * A note with only a reference joins the one message that has that reference, and else stands
   * alone.
   */
  public static Collection<List<MessageNews>> byMessage(Collection<? extends MessageNews> news) {
    Map<String, Set<Key>> byReference = new HashMap<>();
    news.stream()
        .filter(each -> keyOf(each).by != By.REFERENCE)
        .forEach(
            each ->
                byReference
                    .computeIfAbsent(each.messageReference(), unused -> new HashSet<>())
                    .add(keyOf(each)));
    Map<Key, List<MessageNews>> messages = new HashMap<>();
    for (MessageNews each : news) {
      Set<Key> named = byReference.getOrDefault(each.messageReference(), Set.of());
      messages
          .computeIfAbsent(
              named.size() == 1 ? named.iterator().next() : keyOf(each),
              unused -> new ArrayList<>())
          .add(each);
    }
    return messages.values();
  }

  public static Optional<String> messageIdOf(MessageNews news) {
    if (news instanceof CallbackItem item) {
      return Optional.of(item.messageId());
    }
    if (news instanceof MessageReply reply) {
      return Optional.of(reply.messageId());
    }
    if (news instanceof BatchReply.Entry entry) {
      return Optional.of(entry.messageId());
    }
    return news instanceof MessageSent sent ? sent.messageId() : Optional.empty();
  }

  /**
   * Leaves out repeats, and gives one order whatever the order was. Of a callback's repeats, which
   * may be stamped later, the earliest stays.
   */
  public static List<MessageNews> withoutRepeats(Collection<? extends MessageNews> news) {
    Map<MessageNews, String> texts = new HashMap<>();
    news.forEach(
        each ->
            texts.computeIfAbsent(
                each,
                own -> JsonOutput.canonical(NewsForms.ANY.write(own, new ProblemLog().root()))));
    Set<Object> seen = new HashSet<>();
    return texts.keySet().stream()
        .sorted(
            Comparator.comparing((MessageNews each) -> timeOf(each).orElse(Instant.MIN))
                .thenComparing(texts::get))
        .filter(
            each ->
                !(each instanceof CallbackItem item)
                    || seen.add(List.of(item.getClass(), item.idempotencyKey())))
        .toList();
  }

  /** An acknowledgement and a batch's reply have no time. */
  public static Optional<Instant> timeOf(MessageNews news) {
    if (news instanceof CallbackItem item) {
      return Optional.of(item.timestamp());
    }
    if (news instanceof MessageReply reply) {
      return Stream.concat(
              Stream.of(reply.timestamps()),
              reply.channels().stream().flatMap(List::stream).map(MessageReply.Channel::timestamps))
          .map(NewsJoin::latestOf)
          .max(Comparator.naturalOrder());
    }
    if (news instanceof ReportRow row) {
      return Optional.of(row.time());
    }
    return news instanceof MessageSent sent ? Optional.of(sent.time()) : Optional.empty();
  }

  static Instant latestOf(MessageReply.Timestamps times) {
    return Stream.of(
            Optional.of(times.created()), times.enriched(), times.delivered(), times.failed())
        .flatMap(Optional::stream)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  private static Key keyOf(MessageNews news) {
    return messageIdOf(news)
        .map(id -> new Key(By.MESSAGE_ID, id))
        .orElseGet(
            () ->
                new Key(
                    news instanceof MessageSent ? By.REFERENCE : By.LOCAL_ID,
                    news.messageReference()));
  }
}
