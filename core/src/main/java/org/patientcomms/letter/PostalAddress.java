package org.patientcomms.letter;

import java.util.List;
import java.util.Optional;
import org.patientcomms.letter.internal.Envelope;

/**
 * Where a letter is posted to. It is not checked against any list of addresses.
 *
 * <p>Immutable and thread-safe.
 *
 * @param lines the house, the street and whatever else comes before the town
 * @param city the town or city
 * @param district the county
 * @param state the state or province, for an address abroad
 * @param postalCode the postcode
 * @param country the country, as a name or a code
 */
public record PostalAddress(
    List<String> lines,
    Optional<String> city,
    Optional<String> district,
    Optional<String> state,
    Optional<String> postalCode,
    Optional<String> country) {

  /** Copies the list. */
  public PostalAddress {
    // Jackson gives null for a missing list. Its annotation for that has an enum, of which javac
    // would warn every user who has no Jackson.
    lines = lines == null ? List.of() : List.copyOf(lines);
  }

  /** Returns an address from the parts that most have. */
  public static PostalAddress of(List<String> lines, String city, String postalCode) {
    return new PostalAddress(
        lines,
        Optional.of(city),
        Optional.empty(),
        Optional.empty(),
        Optional.of(postalCode),
        Optional.empty());
  }

  /**
   * Returns the lines of the envelope, from the house to the country. None is blank or has spaces
   * or commas at its ends, and the town and the postcode appear once. A {@code ZZ99} code, which
   * the NHS uses in place of a postcode, is left off.
   */
  public List<String> toLines() {
    return Envelope.linesOf(this);
  }

  @Override
  public String toString() {
    return "PostalAddress[hidden]";
  }
}
