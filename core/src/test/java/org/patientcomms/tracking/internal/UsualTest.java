package org.patientcomms.tracking.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.tracking.Fixtures;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;

class UsualTest {

  @ParameterizedTest
  @EnumSource
  void aQuickTestAcceptsTheUsualSpellingAndNothingThatItsPatternRefuses(
      LetterStatusEvent.Format format) {
    LetterStatusEvent event = Fixtures.event(LetterStatus.ACCEPTED, 59);
    JsonObject json = EventCodec.toJson(event);

    for (String name :
        List.of("id", "time", "traceparent", "source", "subject", "dataschemaversion")) {
      Member.Matching form =
          (Member.Matching) Contract.of(format).envelope.byName().get(name).form();
      String usual =
          format == LetterStatusEvent.Format.DRAFT && name.equals("subject")
              ? "customer/a-1/letter/b"
              : json.string(name);

      assertThat(form.isUsual()).accepts(usual);
      assertThat(alterations(usual).filter(form.isUsual()))
          .allMatch(form.compiled().asMatchPredicate())
          .noneMatch(text -> text.chars().anyMatch(Character::isISOControl));
    }
  }

  /** Each place cut at, left out, or given each of some characters in addition or instead. */
  private static Stream<String> alterations(String text) {
    return IntStream.range(0, text.length())
        .boxed()
        .flatMap(
            at ->
                Stream.concat(
                    Stream.of(
                        text.substring(0, at), text.substring(0, at) + text.substring(at + 1)),
                    IntStream.concat(IntStream.range(0, 0x130), IntStream.of(0x2028))
                        .mapToObj(Character::toString)
                        .flatMap(
                            c ->
                                Stream.of(
                                    text.substring(0, at) + c + text.substring(at),
                                    text.substring(0, at) + c + text.substring(at + 1)))));
  }
}
