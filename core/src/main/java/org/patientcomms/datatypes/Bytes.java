package org.patientcomms.datatypes;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Base64;
import org.patientcomms.internal.json.FromPlainJson;
import org.patientcomms.internal.json.PlainValues;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Primitive;

/**
 * At least one byte of a document, held as FHIR holds it and decoded on demand.
 *
 * <p>Valid by construction, immutable and thread-safe.
 *
 * @param base64 the bytes in padded base64, without whitespace
 */
public record Bytes(@JsonValue String base64) {

  /**
   * Checks the text, and drops any whitespace from it.
   *
   * @throws IllegalArgumentException if it is empty or is not base64
   */
  public Bytes {
    base64 = Primitive.BASE64.withoutLayout(base64);
    if (!Primitive.BASE64.accepts(base64)) {
      throw new IllegalArgumentException(
          "Bytes must not be empty, and " + Primitive.BASE64.wanted());
    }
  }

  /**
   * Copies some bytes.
   *
   * @throws IllegalArgumentException if there are none
   */
  public static Bytes from(byte[] bytes) {
    return new Bytes(Base64.getEncoder().encodeToString(bytes));
  }

  /** Returns the number of bytes. */
  public int size() {
    return base64.length() / 4 * 3 - (base64.endsWith("==") ? 2 : base64.endsWith("=") ? 1 : 0);
  }

  /** Returns a fresh copy of the bytes. */
  public byte[] toByteArray() {
    return Base64.getDecoder().decode(base64);
  }

  @Override
  public String toString() {
    return "Bytes[size=" + size() + "]";
  }

  @FromPlainJson
  static Bytes fromJson(Object json) {
    return PlainValues.fromJson(json, "base64", Rule.FORMAT, Bytes::new);
  }

  @FromPlainJson
  static Bytes fromJsonString(String json) {
    return fromJson(json);
  }
}
