package org.patientcomms.directory;

import jakarta.validation.Valid;
import java.util.Optional;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.tree.Primitive;

/**
 * One {@code HealthcareService.eligibility}. Immutable and thread-safe.
 *
 * @param code the condition for using the service
 * @param comment the condition in words, as Markdown
 * @param extras all else
 */
@ElementRules
public record Eligibility(
    Optional<@Valid Concept> code,
    Optional<@Lexical(Primitive.STRING) String> comment,
    Extras extras) {

  /** Returns a condition with no comment. */
  public static Eligibility of(Concept code) {
    return new Eligibility(Optional.of(code), Optional.empty(), Extras.none());
  }

  @Override
  public String toString() {
    return "Eligibility[hidden]";
  }
}
