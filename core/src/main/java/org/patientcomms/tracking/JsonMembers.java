package org.patientcomms.tracking;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;

/**
 * The members of a JSON object that its format does not define. They are kept, with numbers digit
 * for digit, and written back.
 *
 * <p>Valid by construction, immutable and thread-safe.
 *
 * @param json one object with all the members, which is held without layout and with keys in order
 */
public record JsonMembers(String json) {

  private static final JsonMembers NONE = new JsonMembers("{}");

  /**
   * Checks the text, and puts it in its canonical form.
   *
   * @throws IllegalArgumentException if it is not one JSON object with distinct keys
   */
  public JsonMembers {
    json = json.equals("{}") ? json : canonical(json);
  }

  /** Returns no members. */
  public static JsonMembers none() {
    return NONE;
  }

  /** Whether there are no members. */
  public boolean isEmpty() {
    return equals(NONE);
  }

  /** Returns the members' names. */
  public Set<String> names() {
    return Collections.unmodifiableSet(object().members().keySet());
  }

  /** Returns a member's value if it is a string. For other types, parse {@link #json}. */
  public Optional<String> string(String name) {
    return Optional.ofNullable(object().string(name));
  }

  private JsonObject object() {
    return (JsonObject) JsonInput.parse(json);
  }

  private static String canonical(String text) {
    return ProblemLog.collect(
            log -> {
              JsonValue value = JsonInput.parse(text);
              if (value.kind() != JsonValue.Kind.OBJECT) {
                log.root().error(Rule.TYPE, JsonValue.Kind.OBJECT.insteadOf(value.kind()));
              }
              value.checkAllKeys(log.root());
              return JsonOutput.canonical(value);
            })
        .orElseThrow();
  }

  @Override
  public String toString() {
    return isEmpty() ? "JsonMembers[]" : "JsonMembers[hidden]";
  }
}
