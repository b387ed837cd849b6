package org.patientcomms.directory;

import jakarta.validation.Valid;
import java.util.Optional;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Check;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.tree.Primitive;

/**
 * A FHIR ContactPoint: a phone number, an email address or the like. Immutable and thread-safe.
 *
 * @param system what kind of address it is; required with a value
 * @param value the address
 * @param use what it is for
 * @param rank its place in the order of preference, from 1
 * @param period when it is in use
 * @param extras all else
 */
@ElementRules
@CheckedBy(Telecom.Rules.class)
public record Telecom(
    Optional<Channel> system,
    Optional<@Lexical(Primitive.STRING) String> value,
    Optional<Use> use,
    Optional<@Lexical(Primitive.POSITIVE_INT) Integer> rank,
    Optional<@Valid TimeSpan> period,
    Extras extras) {

  /** R4's contact point systems. */
  public enum Channel {
    PHONE,
    FAX,
    EMAIL,
    PAGER,
    URL,
    SMS,
    OTHER
  }

  /** R4's contact point uses. */
  public enum Use {
    HOME,
    WORK,
    TEMP,
    OLD,
    MOBILE
  }

  /** Returns an address of one kind. */
  public static Telecom of(Channel system, String value) {
    return new Telecom(
        Optional.of(system),
        Optional.of(value),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Extras.none());
  }

  @Override
  public String toString() {
    return "Telecom[hidden]";
  }

  static final class Rules implements Check<Telecom> {
    @Override
    public void check(Telecom telecom, Place at) {
      if (telecom.system.isEmpty()
          && (telecom.value.isPresent() || !telecom.extras.on("value").isEmpty())) {
        at.child("system").error(Rule.CPT_2, "is required, since there is a value");
      }
    }
  }
}
