package org.patientcomms.internal.plainjson;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;

/**
 * A form as a whole text, within limits. Thread-safe.
 *
 * @param limit the most bytes that it may have
 * @param <T> what it stands for
 */
public record JsonDocument<T>(Class<T> type, ValueForm<T> form, int limit, int maxDepth) {

  public JsonDocument(Class<T> type, ValueForm<T> form, int limit) {
    this(type, form, limit, Limits.DEPTH);
  }

  public Result<T> read(String json) {
    return read(() -> Text.of(json, limit));
  }

  public Result<T> read(byte[] json) {
    return read(() -> Text.of(json, limit));
  }

  /**
   * Writes a value on one line.
   *
   * @throws InvalidDataException if it could not be read back
   */
  public String write(T value) {
    requireNonNull(value, "value");
    return ProblemLog.collect(log -> check(value, log.root())).orElseThrow();
  }

  /** Returns a value's JSON, and reports whatever would keep it from being read back. */
  public String check(T value, Place at) {
    JsonValue json = form.write(value, at);
    form.read(json, at);
    return checkLimits(json, at);
  }

  /** Returns JSON as text, and reports if that is past a limit. */
  public String checkLimits(JsonValue json, Place at) {
    String text = JsonOutput.write(json);
    try {
      Limits.checkSize(text, limit);
      if (json.depth() > maxDepth) {
        throw Limits.tooDeep();
      }
    } catch (Unreadable pastLimit) {
      at.error(pastLimit.rule(), pastLimit.wanted());
    }
    return text;
  }

  public JsonForm<T> toJsonForm() {
    return new JsonForm<>(type, limit, this::write, this::read, () -> form.schema(false));
  }

  private Result<T> read(Supplier<Text> text) {
    // What was stored has no limit, so that it always opens.
    int maxValues = limit == Integer.MAX_VALUE ? limit : Limits.ELEMENTS;
    return ProblemLog.collect(
        log -> form.read(JsonInput.parse(text.get(), maxDepth, maxValues), log.root()));
  }
}
