package org.patientcomms.datatypes;

import jakarta.validation.Valid;
import java.util.Optional;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.tree.Primitive;

/**
 * A FHIR Identifier: a value that is unique within a system.
 *
 * @param use what the identifier is for
 * @param type what kind of identifier it is
 * @param system the absolute URI of its namespace
 * @param value the identifier itself
 * @param period when it is or was in use
 * @param assigner the organisation that issued it
 * @param extras all else
 */
@ElementRules
public record BusinessId(
    Optional<Use> use,
    Optional<@Valid Concept> type,
    Optional<@Lexical(Primitive.ABSOLUTE_URI) String> system,
    Optional<@Lexical(Primitive.STRING) String> value,
    Optional<@Valid TimeSpan> period,
    Optional<@Valid @RefersTo("Organization") Ref> assigner,
    Extras extras) {

  /** R4's identifier uses. */
  public enum Use {
    USUAL,
    OFFICIAL,
    TEMP,
    SECONDARY,
    OLD
  }

  /** Returns an identifier from its system and value. */
  public static BusinessId of(String system, String value) {
    return new BusinessId(
        Optional.empty(),
        Optional.empty(),
        Optional.of(system),
        Optional.of(value),
        Optional.empty(),
        Optional.empty(),
        Extras.none());
  }

  /** Returns a copy with this type. */
  public BusinessId withType(Concept type) {
    return new BusinessId(use, Optional.of(type), system, value, period, assigner, extras);
  }

  /** Returns a copy with this assigner. */
  public BusinessId withAssigner(Ref assigner) {
    return new BusinessId(use, type, system, value, period, Optional.of(assigner), extras);
  }

  @Override
  public String toString() {
    return "BusinessId[hidden]";
  }
}
