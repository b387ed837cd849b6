package org.patientcomms.tracking.internal.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.patientcomms.Problem;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.tracking.Fixtures;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;

class ContractTest {

  @ParameterizedTest
  @EnumSource
  void aMemberThatIsParsedTakesJustWhatItsPublishedPatternDoes(LetterStatusEvent.Format format) {
    Contract contract = Contract.of(format);
    JsonObject patterns = (JsonObject) contract.binder.form().schema(false).get("properties");
    JsonObject json =
        contract.binder.write(Fixtures.event(LetterStatus.ACCEPTED, 59), new ProblemLog().root());

    for (String name :
        List.of(
            "id",
            "source",
            "subject",
            "type",
            "time",
            "traceparent",
            "dataschema",
            "dataschemaversion")) {
      Predicate<String> published =
          Pattern.compile(((JsonObject) patterns.get(name)).string("pattern")).asMatchPredicate();
      String sound =
          format == LetterStatusEvent.Format.DRAFT && name.equals("subject")
              ? "customer/a-1/b"
              : name.equals("time") ? "2000-02-29T23:59:59.5Z" : json.string(name);

      assertThat(published).accepts(sound);
      assertThat(
              alterations(sound)
                  .filter(text -> isTaken(contract, name, text) != published.test(text)))
          .as(name)
          .isEmpty();
    }
  }

  private static boolean isTaken(Contract contract, String name, String text) {
    ProblemLog log = new ProblemLog();
    contract.binder.read(new JsonObject().put(name, text), log.root());
    return log.all().stream()
        .noneMatch(
            logged -> logged.rule() == Rule.FORMAT && logged.severity() == Problem.Severity.ERROR);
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
                    "01234689afgAFGTZtz-+.:/ \u2028\u0661"
                        .chars()
                        .mapToObj(Character::toString)
                        .flatMap(
                            c ->
                                Stream.of(
                                    text.substring(0, at) + c + text.substring(at),
                                    text.substring(0, at) + c + text.substring(at + 1)))));
  }
}
