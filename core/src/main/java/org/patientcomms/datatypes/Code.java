package org.patientcomms.datatypes;

import java.util.Optional;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.tree.Primitive;

/**
 * A FHIR Coding: one code from a code system.
 *
 * @param system the absolute URI of the code system
 * @param version the version of the code system
 * @param code the code
 * @param display the code's meaning, for people
 * @param userSelected whether a user chose this coding
 * @param extras all else
 */
@ElementRules
public record Code(
    Optional<@Lexical(Primitive.ABSOLUTE_URI) String> system,
    Optional<@Lexical(Primitive.STRING) String> version,
    Optional<@Lexical(Primitive.CODE) String> code,
    Optional<@Lexical(Primitive.STRING) String> display,
    Optional<Boolean> userSelected,
    Extras extras) {

  /** Returns a coding from its system and code. */
  public static Code of(String system, String code) {
    return new Code(
        Optional.of(system),
        Optional.empty(),
        Optional.of(code),
        Optional.empty(),
        Optional.empty(),
        Extras.none());
  }

  /** Returns a copy with this display. */
  public Code withDisplay(String display) {
    return new Code(system, version, code, Optional.of(display), userSelected, extras);
  }

  /** Whether another coding has the same system and code. */
  public boolean matches(Code other) {
    return code.equals(other.code) && system.equals(other.system);
  }

  @Override
  public String toString() {
    return "Code[hidden]";
  }
}
