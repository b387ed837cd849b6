package org.patientcomms.notify.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.internal.Fingerprint;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;

/** Cuts messages into batches that follow from what they are, and not from their order. */
public final class BatchSplitter {
  private static final ValueForm<NotifyMessage> IN_A_BATCH =
      RequestForms.batched(RequestForms.Names.ON_THE_WIRE);

  /** More than a batch takes around its name and its messages. */
  private static final int ENVELOPE_BYTES = 256;

  private final String name;
  private final int room;
  private final List<NotifyBatch> batches = new ArrayList<>();
  private final List<NotifyMessage> open = new ArrayList<>();
  private int used;

  private BatchSplitter(String name) {
    this.name = name;
    room = RequestForms.MOST_BYTES - ENVELOPE_BYTES - bytesOf(JsonValue.of(name));
  }

  public static List<NotifyBatch> split(String name, List<NotifyMessage> given) {
    List<NotifyMessage> messages = new ArrayList<>(given);
    BatchSplitter splitter = new BatchSplitter(requireNonNull(name, "name"));
    Constraints.requireThat(at -> splitter.check(messages, at));
    messages.sort(
        Comparator.comparing(BatchSplitter::planOf).thenComparing(NotifyMessage::reference));
    messages.forEach(splitter::add);
    splitter.close();
    return List.copyOf(splitter.batches);
  }

  private void check(List<NotifyMessage> messages, Place at) {
    Map<String, Integer> firsts = new HashMap<>();
    for (int i = 0; i < messages.size(); i++) {
      Place place = at.child("messages", i);
      Constraints.apply(messages.get(i), place);
      MessageRules.checkDistinct(messages.get(i).reference(), i, firsts, place.child("reference"));
      if (sizeOf(messages.get(i)) > room) {
        place.error(Rule.LIMIT, "is too large for any batch");
      }
    }
  }

  private void add(NotifyMessage message) {
    int size = sizeOf(message);
    if (!open.isEmpty()
        && (open.size() == RequestForms.MOST_MESSAGES
            || used + size > room
            || !planOf(open.get(0)).equals(planOf(message)))) {
      close();
    }
    open.add(message);
    used += size;
  }

  /**
   * A mere count would give other messages the same reference, and Notify would ignore them as a
   * repeat.
   */
  private void close() {
    if (!open.isEmpty()) {
      Fingerprint content = Fingerprint.of(planOf(open.get(0)));
      open.forEach(
          message ->
              content
                  .add(message.reference())
                  .add(
                      message
                          .recipient()
                          .nhsNumber()
                          .map(NhsNumber::digits)
                          .orElseGet(() -> recipientOf(message))));
      batches.add(new NotifyBatch(name + "-" + content.toUuid(), open));
      open.clear();
      used = 0;
    }
  }

  /** Without an NHS number, only the contact details show whom a message is for. */
  private static String recipientOf(NotifyMessage message) {
    return JsonOutput.canonical(
        ((JsonObject) IN_A_BATCH.write(message, new ProblemLog().root())).object("recipient"));
  }

  private static String planOf(NotifyMessage message) {
    return message.routingPlan().toLowerCase(Locale.ROOT);
  }

  /** Counts the comma after it too. */
  private static int sizeOf(NotifyMessage message) {
    return bytesOf(IN_A_BATCH.write(message, new ProblemLog().root())) + 1;
  }

  private static int bytesOf(JsonValue json) {
    return JsonOutput.write(json).getBytes(UTF_8).length;
  }
}
