package org.patientcomms.letter;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.Place;
import org.patientcomms.internal.Rule;
import org.patientcomms.internal.binding.Binder;
import org.patientcomms.internal.tree.Identity;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Scope;

/** Holds documents to the patient of their request. */
final class SamePatient {

  private final Identity subject;
  private final Set<String> numbers;
  // Many documents name one Patient, whose identifiers are then gathered once.
  private final Map<List<Object>, Boolean> verdicts = new HashMap<>();

  SamePatient(@Nullable Ref subject, Scope scope) {
    Node reference = subject == null ? Node.EMPTY : Binder.write(subject);
    this.subject = Identity.of(reference, scope);
    this.numbers = numbers(reference, scope);
  }

  void check(Node document, Scope scope, Place at) {
    Node reference = document.one("subject");
    Node target = scope.resolve(reference.text("reference"));
    List<Object> key = List.of(reference, target == null ? 0 : System.identityHashCode(target));
    if (verdicts.computeIfAbsent(key, unused -> isAnotherPatient(reference, scope))) {
      at.child("subject")
          .error(Rule.WRONG_PATIENT, "must be the patient that the letter request is about");
    }
  }

  private boolean isAnotherPatient(Node reference, Scope scope) {
    Identity other = Identity.of(reference, scope);
    if (!other.mayBe("Patient")) {
      return false;
    }
    Set<String> claimed = numbers(reference, scope);
    Set<String> known = Parties.nhsNumbers(other.resource());
    if (claimed.isEmpty() || numbers.isEmpty()) {
      return subject.compare(other) == Identity.Match.DIFFERENT;
    }
    boolean pointsElsewhere =
        !known.isEmpty()
            && Collections.disjoint(known, numbers)
            && !other.resource().equals(subject.resource());
    return pointsElsewhere || Collections.disjoint(claimed, numbers);
  }

  /** Returns the NHS number on a reference, or failing that those on its target. */
  private static Set<String> numbers(Node reference, Scope scope) {
    Set<String> own = Parties.nhsNumbers(reference);
    Node target = scope.resolve(reference.text("reference"));
    return own.isEmpty() && target != null ? Parties.nhsNumbers(target) : own;
  }
}
