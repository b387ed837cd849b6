package org.patientcomms.letter;

import com.fasterxml.jackson.annotation.JsonValue;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.internal.json.FromPlainJson;
import org.patientcomms.internal.json.PlainValues;
import org.patientcomms.internal.problems.Rule;

/**
 * A patient's NHS number, which has passed the modulus 11 check but may never have been issued.
 *
 * <p>Valid by construction, immutable and thread-safe.
 *
 * @param digits the ten digits, as they go on the wire
 */
public record NhsNumber(@JsonValue String digits) {

  /** The identifier system of NHS numbers. */
  public static final String SYSTEM = NhsNumberFormat.SYSTEM;

  /**
   * Checks the digits.
   *
   * @throws IllegalArgumentException if their form or the check digit is wrong
   */
  public NhsNumber {
    if (!NhsNumberFormat.isSound(digits)) {
      throw new IllegalArgumentException(
          "An NHS number must be ten digits that pass the modulus 11 check");
    }
  }

  /**
   * Reads a number as people type or paste it, such as {@code 999 054 8609}: with any kind of space
   * or dash, and the invisible characters that come with it from a web page.
   *
   * @throws IllegalArgumentException if what is left is no NHS number
   */
  public static NhsNumber parse(String text) {
    return new NhsNumber(NhsNumberFormat.withoutSeparators(text));
  }

  /** Returns this number as a FHIR identifier. */
  public BusinessId toIdentifier() {
    return BusinessId.of(SYSTEM, digits);
  }

  /** Keeps the digits out of logs. */
  @Override
  public String toString() {
    return "NhsNumber[hidden]";
  }

  @FromPlainJson
  static NhsNumber fromJson(Object json) {
    return PlainValues.fromJson(json, "digits", Rule.NHS_NUMBER, NhsNumber::parse);
  }

  @FromPlainJson
  static NhsNumber fromJsonString(String json) {
    return fromJson(json);
  }
}
