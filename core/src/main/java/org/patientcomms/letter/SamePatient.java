package org.patientcomms.letter;

import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.Place;
import org.patientcomms.internal.Rule;
import org.patientcomms.internal.binding.Binder;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.tree.Node;

/** Holds documents to the patient of their request, and to one another where that names nobody. */
final class SamePatient {

  private final Identity subject;
  // Many documents name one Patient, whose numbers are then gathered once.
  private final IdentityHashMap<Node, Set<String>> numbersByPatient = new IdentityHashMap<>();
  private Set<String> numbers;

  SamePatient(@Nullable Ref subject, Scope scope) {
    Node reference = subject == null ? Node.EMPTY : Binder.write(subject);
    this.subject = Identity.of(reference, scope);
    this.numbers = numbers(reference, scope);
  }

  void check(Node document, Scope scope, Place at) {
    if (isAnotherPatient(document.one("subject"), scope)) {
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
    if (claimed.isEmpty() || numbers.isEmpty()) {
      boolean differs = subject.plainlyDiffersFrom(other);
      numbers = numbers.isEmpty() && !differs ? claimed : numbers;
      return differs;
    }
    Set<String> known = numbersOf(other.resource());
    // A subject that disagrees with its own Patient has been reported already.
    boolean pointsElsewhere =
        !known.isEmpty()
            && !Identity.overlap(known, numbers)
            && !known.equals(numbersOf(subject.resource()));
    return pointsElsewhere || !Identity.overlap(claimed, numbers);
  }

  /** Returns the NHS number on a reference, or failing that those on its target. */
  private Set<String> numbers(Node reference, Scope scope) {
    Set<String> own = Parties.nhsNumbers(reference);
    Node target = scope.resolve(reference.text("reference"));
    return own.isEmpty() && target != null ? numbersOf(target) : own;
  }

  private Set<String> numbersOf(Node patient) {
    return numbersByPatient.computeIfAbsent(patient, Parties::nhsNumbers);
  }
}
