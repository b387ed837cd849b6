package org.patientcomms.tracking.json;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.EchoFilter;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.tracking.CallbackItem;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.internal.contract.CallbackForms;

/**
 * One POST from NHS Notify. Unlike a {@link Result}, it holds items and errors side by side.
 * Immutable and thread-safe.
 */
public final class NotifyCallback {
  private static final String DATA = "data";

  private final boolean isAuthentic;
  private final List<CallbackItem> items = new ArrayList<>();
  private final List<JsonValue> kept = new ArrayList<>();
  private final Problems ofUpdates = new Problems();
  private final Problems ofAll = new Problems();
  private final JsonObject rest;
  private final int passedOver;

  /** Takes a body that could not be read at all. */
  NotifyCallback(boolean isAuthentic, Unreadable cause) {
    this.isAuthentic = isAuthentic;
    ProblemLog log = new ProblemLog();
    log.root().error(cause.rule(), cause.wanted());
    ofUpdates.add(log);
    ofAll.add(log);
    rest = new JsonObject();
    passedOver = 0;
  }

  NotifyCallback(JsonValue value) {
    isAuthentic = true;
    ProblemLog log = new ProblemLog();
    JsonObject body = value instanceof JsonObject object ? object : new JsonObject();
    List<JsonValue> data = body.items(DATA);
    rest = body.without(DATA);
    rest.checkAllKeys(log.root());
    if (data.isEmpty()) {
      log.root().child(DATA).error(Rule.REQUIRED, "must be an array of at least one item");
    }
    ofUpdates.add(log);
    ofAll.add(log);
    IntStream.range(0, data.size()).forEach(i -> take(data.get(i), i));
    passedOver = (int) data.stream().filter(CallbackForms::isOfAnotherType).count();
  }

  /**
   * Whether the body was signed with your key, or you said that you had checked its sender. If not,
   * nothing of it has been read. It may still be a replay.
   */
  public boolean isAuthentic() {
    return isAuthentic;
  }

  /** Returns the valid items of every type that is known, in their order and with any repeats. */
  public List<CallbackItem> items() {
    return Collections.unmodifiableList(items);
  }

  /**
   * Returns the errors and warnings of the body and all its {@link #items}, with paths such as
   * {@code data[1].attributes.channel}.
   */
  public List<Problem> allProblems() {
    return ofAll.list();
  }

  /** Returns the items of types that are not known, which are kept and not checked. */
  public List<JsonMembers> unknownItems() {
    return kept.stream()
        .filter(CallbackForms::isUnknown)
        .map(item -> new JsonMembers(JsonOutput.write(item)))
        .toList();
  }

  /** Returns only the valid {@code ChannelStatus} items, in their order and with any repeats. */
  public List<ChannelUpdate> updates() {
    return items.stream()
        .filter(ChannelUpdate.class::isInstance)
        .map(ChannelUpdate.class::cast)
        .toList();
  }

  /**
   * Returns the errors and warnings of only the body and its {@link #updates}. See {@link
   * #allProblems}.
   */
  public List<Problem> problems() {
    return ofUpdates.list();
  }

  /**
   * Returns how many items were of other types than {@code ChannelStatus}, and so are not among the
   * {@link #updates}.
   */
  public int passedOver() {
    return passedOver;
  }

  /** Returns what the body held beside its {@code data}. */
  public JsonMembers unknownMembers() {
    return new JsonMembers(JsonOutput.write(rest));
  }

  /**
   * Writes the body again on one line, with every item. It can say that a patient has died: do not
   * log it.
   *
   * @throws InvalidDataException if there is an error among {@link #allProblems}
   */
  public String toJson() {
    List<Problem> problems = allProblems();
    JsonObject body = new JsonObject().put(DATA, new JsonValue.Items(kept));
    rest.forEach(body::put);
    return problems.stream().anyMatch(Problem::isError)
        ? Result.<String>invalid(problems).orElseThrow()
        : JsonOutput.write(body);
  }

  private void take(JsonValue json, int index) {
    ProblemLog log = new ProblemLog();
    Place at = log.root().child(DATA, index);
    if (CallbackForms.isUnknown(json)) {
      json.checkAllKeys(at);
      kept.add(json);
    } else {
      CallbackItem item = CallbackForms.ITEM.read(json, at);
      if (item != null) {
        items.add(item);
        kept.add(CallbackForms.ITEM.write(item, at));
      }
    }
    ofAll.add(log);
    if (!CallbackForms.isOfAnotherType(json)) {
      ofUpdates.add(log);
    }
  }

  @Override
  public String toString() {
    return "NotifyCallback[authentic="
        + isAuthentic
        + ", items="
        + items.size()
        + ", problems="
        + allProblems()
        + "]";
  }

  private static final class Problems {
    private final List<LoggedProblem> logged = new ArrayList<>();
    private int faultyItems;

    /** More than the limit are never listed, but warnings must not crowd out an error. */
    void add(ProblemLog log) {
      if ((log.hasErrors() ? faultyItems++ : logged.size()) <= Limits.PROBLEMS) {
        logged.addAll(log.all());
      }
    }

    List<Problem> list() {
      return List.copyOf(EchoFilter.of(logged, each -> each.place().path()));
    }
  }
}
