package org.patientcomms.letter;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.internal.json.FromPlainJson;
import org.patientcomms.internal.json.PlainValues;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.letter.internal.TextValidators;

/**
 * An organisation's code from the NHS Organisation Data Service. Only its form is checked.
 *
 * <p>Valid by construction, immutable and thread-safe.
 *
 * @param code one to twelve ASCII letters and digits
 */
public record OdsCode(@JsonValue String code) {

  /** The identifier system of ODS codes. */
  public static final String SYSTEM = "https://fhir.nhs.uk/Id/ods-organization-code";

  /**
   * Checks the code.
   *
   * @throws IllegalArgumentException if its form is wrong
   */
  public OdsCode {
    if (!TextValidators.isOdsCode(code)) {
      throw new IllegalArgumentException("An ODS code must be " + TextValidators.ODS_FORM);
    }
  }

  /**
   * Reads a code as people type it, trimming it and putting it in upper case.
   *
   * @throws IllegalArgumentException if what is left is no ODS code
   */
  public static OdsCode parse(String text) {
    // Checked first, since some letters outside ASCII become ASCII in upper case.
    return new OdsCode(new OdsCode(text.strip()).code.toUpperCase(Locale.ROOT));
  }

  /** Returns this code as a FHIR identifier. */
  public BusinessId toIdentifier() {
    return BusinessId.of(SYSTEM, code);
  }

  @FromPlainJson
  static OdsCode fromJson(Object json) {
    return PlainValues.fromJson(json, "code", Rule.ODS_CODE, OdsCode::new);
  }

  @FromPlainJson
  static OdsCode fromJsonString(String json) {
    return fromJson(json);
  }
}
