package org.patientcomms.notify;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.plainjson.JsonDocument;
import org.patientcomms.notify.internal.RequestForms;

/**
 * The values that fill a message's templates: one JSON object. Numbers are kept digit for digit.
 *
 * <p>Valid by construction, immutable and thread-safe. Two with the same members are equal, in any
 * order.
 */
@NeedsModule
public final class Personalisation {
  private final JsonObject values;

  Personalisation(JsonObject values) {
    this.values = values;
  }

  /**
   * Reads values of any JSON type. For text, {@link NotifyMessage.Builder#personalise(String,
   * String)} is simpler.
   *
   * @throws InvalidDataException if it is not one JSON object with distinct keys
   */
  public static Personalisation parse(String json) {
    return new JsonDocument<>(
            Personalisation.class, RequestForms.PERSONALISATION, RequestForms.MOST_BYTES)
        .read(json)
        .orElseThrow();
  }

  /** Returns the names, in their order. */
  public Set<String> names() {
    return Collections.unmodifiableSet(values.members().keySet());
  }

  /** Returns a value if it is a string. For other types, parse {@link #toJson}. */
  public Optional<String> string(String name) {
    return Optional.ofNullable(values.string(name));
  }

  /** Returns the object on one line. It may identify a patient, so do not log it. */
  public String toJson() {
    return JsonOutput.write(values);
  }

  Map<String, JsonValue> members() {
    return Collections.unmodifiableMap(values.members());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Personalisation that
        && JsonOutput.canonical(values).equals(JsonOutput.canonical(that.values));
  }

  @Override
  public int hashCode() {
    return names().hashCode();
  }

  @Override
  public String toString() {
    return "Personalisation[hidden]";
  }
}
