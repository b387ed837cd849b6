package org.patientcomms.datatypes;

import jakarta.validation.Valid;
import java.util.List;
import java.util.Optional;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.tree.Primitive;

/**
 * A FHIR CodeableConcept: one idea, as codings, text or both.
 *
 * @param coding the idea in any number of code systems
 * @param text the idea in words
 * @param extras all else
 */
@ElementRules
public record Concept(
    List<@Valid Code> coding, Optional<@Lexical(Primitive.STRING) String> text, Extras extras) {

  /** Copies the list. */
  public Concept {
    coding = List.copyOf(coding);
  }

  /** Returns a concept with one coding. */
  public static Concept of(String system, String code) {
    return of(Code.of(system, code));
  }

  /** Returns a concept with these codings. */
  public static Concept of(Code... codings) {
    return new Concept(List.of(codings), Optional.empty(), Extras.none());
  }

  /** Returns a concept in words alone. */
  public static Concept ofText(String text) {
    return of().withText(text);
  }

  /** Returns a copy with this text. */
  public Concept withText(String text) {
    return new Concept(coding, Optional.of(text), extras);
  }

  /** Whether one of the codings has the given one's system and code. */
  public boolean has(Code wanted) {
    for (Code code : coding) {
      if (code.matches(wanted)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return "Concept[hidden]";
  }
}
