package org.patientcomms.notify.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.patientcomms.notify.MessageHistory.Outcome;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.MessageUpdate;
import org.patientcomms.tracking.ReturnedMail;
import org.patientcomms.tracking.internal.contract.CallbackCodes;

/**
 * Where a message of the messages API and each of its channels stand, by callbacks and replies
 * alike.
 */
final class MessageFacts {
  private static final String DELIVERED = "delivered";
  private static final String FAILED = "failed";

  /** One word on a message, or on one of its channels. */
  private record Word(
      String status,
      Instant time,
      Optional<String> code,
      String supplierStatus,
      int order,
      List<MessageUpdate.Channel> tried) {
    Optional<String> reason() {
      return code.or(() -> Optional.of(supplierStatus).filter(CallbackCodes::namesFailure));
    }
  }

  /**
   * All the words on one thing. Delivered and failed beat every other status; the later of them
   * wins, and at one time failed.
   */
  private static final class Progress {
    private final List<Word> words = new ArrayList<>();

    /** Returns the words that give it a status, latest first, or none if it has another. */
    Stream<Word> thatEnd(String status) {
      List<Word> endings =
          words.stream()
              .filter(word -> word.status.equals(DELIVERED) || word.status.equals(FAILED))
              .sorted(
                  Comparator.comparing(Word::time)
                      .thenComparing(word -> word.status.equals(FAILED))
                      .reversed())
              .toList();
      return endings.stream()
          .filter(word -> word.status.equals(status) && endings.get(0).status.equals(status));
    }

    boolean is(String status) {
      return thatEnd(status).findAny().isPresent();
    }

    int order() {
      return words.stream().mapToInt(Word::order).max().orElse(0);
    }

    Optional<String> reason() {
      return thatEnd(FAILED).flatMap(word -> word.reason().stream()).findFirst();
    }

    /** Returns the last channel that it lists with its own status. */
    Optional<String> listedAs(String status) {
      return thatEnd(status)
          .flatMap(
              word ->
                  Fate.last(word.tried.stream().filter(each -> each.channelStatus().equals(status)))
                      .stream())
          .findFirst()
          .map(MessageUpdate.Channel::type);
    }
  }

  private final List<MessageNews> news;
  private final Progress message = new Progress();
  private final Map<String, Progress> primaries = new TreeMap<>();
  private final List<Word> returns = new ArrayList<>();

  MessageFacts(List<MessageNews> news) {
    this.news = news;
    Fate.only(MessageUpdate.class, news)
        .forEach(
            update ->
                message.words.add(
                    new Word(
                        update.messageStatus(),
                        update.timestamp(),
                        given(update.messageFailureReasonCode()),
                        "",
                        0,
                        update.channels().orElse(List.of()))));
    Fate.only(ChannelUpdate.class, news)
        .forEach(
            update ->
                add(
                    update.channel(),
                    update.cascadeType(),
                    new Word(
                        update.channelStatus(),
                        update.timestamp(),
                        given(update.channelFailureReasonCode()),
                        update.supplierStatus().orElse(""),
                        update.cascadeOrder(),
                        List.of())));
    Fate.only(MessageReply.class, news).forEach(this::add);
  }

  /**
   * The first of these that holds gives the outcome. A failed channel alone does not, since a
   * fallback may follow.
   */
  Optional<Fate> fate() {
    return deliveredWithoutPaper()
        .or(this::returned)
        .or(this::failed)
        .or(this::byLetter)
        .or(this::delivered);
  }

  private Optional<Fate> deliveredWithoutPaper() {
    return primaries(DELIVERED)
        .filter(type -> !type.equals(CallbackCodes.LETTER))
        .findFirst()
        .map(Fate::deliveredBy);
  }

  private Optional<Fate> returned() {
    Optional<ReturnedMail> mail = Fate.last(Fate.only(ReturnedMail.class, news));
    Optional<String> code =
        given(mail.map(ReturnedMail::reason))
            .or(
                () ->
                    Fate.last(
                        returns.stream()
                            .sorted(Comparator.comparing(Word::time))
                            .flatMap(word -> word.code.stream())));
    return Optional.of(Fate.ofLetter(Outcome.RETURNED, code))
        .filter(unused -> mail.isPresent() || !returns.isEmpty());
  }

  private Optional<Fate> failed() {
    Optional<String> channel = Fate.last(primaries(FAILED)).or(() -> message.listedAs(FAILED));
    return Optional.of(
            new Fate(
                Outcome.FAILED,
                channel,
                message.reason().or(() -> channel.map(primaries::get).flatMap(Progress::reason))))
        .filter(unused -> message.is(FAILED));
  }

  /** A letter that failed at its printer is taken to have been the plan's last try. */
  private Optional<Fate> byLetter() {
    Progress letter = primaries.getOrDefault(CallbackCodes.LETTER, new Progress());
    return letter.thatEnd(FAILED).map(Word::supplierStatus).anyMatch(CallbackCodes::namesFailure)
        ? Optional.of(Fate.ofLetter(Outcome.FAILED, letter.reason()))
        : Optional.of(Fate.deliveredBy(CallbackCodes.LETTER))
            .filter(unused -> letter.is(DELIVERED));
  }

  private Optional<Fate> delivered() {
    return Optional.of(new Fate(Outcome.DELIVERED, message.listedAs(DELIVERED), Optional.empty()))
        .filter(unused -> message.is(DELIVERED));
  }

  /** Returns the primary channels that have a status, in the plan's order. */
  private Stream<String> primaries(String status) {
    return primaries.entrySet().stream()
        .filter(each -> each.getValue().is(status))
        .sorted(Comparator.comparingInt(each -> each.getValue().order()))
        .map(Map.Entry::getKey);
  }

  private void add(MessageReply reply) {
    message.words.add(
        new Word(
            reply.messageStatus(),
            timeOf(reply.messageStatus(), reply.timestamps()),
            given(reply.messageFailureReasonCode()),
            "",
            0,
            List.of()));
    for (MessageReply.Channel channel : reply.channels().orElse(List.of())) {
      add(
          channel.type(),
          channel.cascadeType(),
          new Word(
              channel.channelStatus(),
              timeOf(channel.channelStatus(), channel.timestamps()),
              given(channel.channelFailureReasonCode()),
              channel.supplierStatus().orElse(""),
              channel.cascadeOrder(),
              List.of()));
    }
  }

  private void add(String type, String cascadeType, Word word) {
    if (cascadeType.equals("primary")) {
      primaries.computeIfAbsent(type, unused -> new Progress()).words.add(word);
    }
    if (type.equals(CallbackCodes.LETTER) && word.supplierStatus.equals("returned")) {
      returns.add(word);
    }
  }

  private static Instant timeOf(String status, MessageReply.Timestamps times) {
    return (status.equals(FAILED) ? times.failed() : times.delivered())
        .orElseGet(() -> NewsJoin.latestOf(times));
  }

  private static Optional<String> given(Optional<String> code) {
    return code.filter(text -> !text.isBlank());
  }
}
