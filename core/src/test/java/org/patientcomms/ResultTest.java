package org.patientcomms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResultTest {

  private static final Problem ERROR =
      new Problem(Problem.Severity.ERROR, "data.status", "required", "is required");
  private static final Problem WARNING =
      new Problem(Problem.Severity.WARNING, "", "trace-id", "should not be zero");

  @Test
  void aValidResultKeepsItsWarningsThroughFurtherSteps() {
    Result<Integer> length = Result.valid("secret", List.of(WARNING)).map(String::length);

    assertThat(length.orElseThrow()).isEqualTo(6);
    assertThat(length.flatMap(unused -> Result.invalid(List.of(ERROR))).problems())
        .containsExactly(WARNING, ERROR);
  }

  @Test
  void anInvalidResultThrowsWithEveryProblem() {
    assertThatThrownBy(Result.invalid(List.of(ERROR, WARNING))::orElseThrow)
        .isInstanceOf(InvalidDataException.class)
        .hasNoCause()
        .hasMessage(
            "error at data.status: is required [required]\nwarning: should not be zero [trace-id]");
  }

  @Test
  void theVerdictCannotDisagreeWithTheProblems() {
    assertThatIllegalArgumentException().isThrownBy(() -> Result.valid("a", List.of(ERROR)));
    assertThatIllegalArgumentException().isThrownBy(() -> Result.invalid(List.of(WARNING)));
  }
}
