package org.patientcomms.tracking.internal;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;

/**
 * How an enum's constants are spelled in an event.
 *
 * @param <E> the enum
 */
final class Spelling<E extends Enum<E>> {

  static final Spelling<LetterStatus> STATUS = new Spelling<>(LetterStatus.class, Enum::name);
  static final Spelling<LetterStatusEvent.Severity> SEVERITY =
      new Spelling<>(LetterStatusEvent.Severity.class, Enum::name);
  static final Spelling<LetterStatusEvent.Classification> CLASSIFICATION =
      new Spelling<>(LetterStatusEvent.Classification.class, Words::codeOf);
  static final Spelling<LetterStatusEvent.Regulation> REGULATION =
      new Spelling<>(
          LetterStatusEvent.Regulation.class, constant -> constant.name().replace('_', '-'));
  static final Spelling<LetterStatusEvent.Category> CATEGORY =
      new Spelling<>(LetterStatusEvent.Category.class, Words::codeOf);

  private final Map<String, E> constants = new LinkedHashMap<>();
  private final List<String> texts;
  private final Function<E, String> spell;

  private Spelling(Class<E> type, Function<E, String> spell) {
    this.spell = spell;
    EnumSet.allOf(type).forEach(constant -> constants.put(spell.apply(constant), constant));
    texts = List.copyOf(constants.keySet());
  }

  List<String> texts() {
    return texts;
  }

  Optional<E> parse(@Nullable String text) {
    return Optional.ofNullable(constants.get(text));
  }

  String print(E constant) {
    return spell.apply(constant);
  }
}
