package org.patientcomms.pdf;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.patientcomms.letter.NhsNumber;

/** Whose numbers a letter may show. Not thread-safe. */
final class Owner {

  private final Optional<NhsNumber> number;
  private final Set<NhsNumber> allowed;
  private boolean isNamed;

  Owner(Optional<NhsNumber> number, List<NhsNumber> alsoAllowed) {
    this.number = number;
    allowed = new HashSet<>(alsoAllowed);
    number.ifPresent(allowed::add);
    isNamed = number.isPresent();
  }

  Optional<NhsNumber> number() {
    return number;
  }

  /** If nobody is named, the first labelled number may be the patient's, but not a second too. */
  void assumeFrom(List<NhsNumber> labelled) {
    for (NhsNumber each : labelled) {
      isNamed = isNamed || allowed.add(each);
    }
  }

  boolean isAnyAnothers(List<NhsNumber> shown) {
    return !allowed.containsAll(shown);
  }
}
