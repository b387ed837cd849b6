package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import jakarta.validation.Validation;
import org.junit.jupiter.api.Test;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

class OtherProviderTest {

  @Test
  void aBuilderRefusesWithViolationsAndProblems() {
    InvalidRecordException refused =
        catchThrowableOfType(
            InvalidRecordException.class,
            LetterSubmission.builder()
                    .patient(new NhsNumber("9990548609"))
                    .sender(new OdsCode("ZZ901"), "Example Hospital")
                    .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8))
                    .addPdf(new byte[1])
                ::build);

    assertThat(Validation.buildDefaultValidatorFactory().getClass().getName())
        .startsWith("org.apache.bval");
    assertThat(ClassLoader.getSystemResource("org/hibernate/validator/HibernateValidator.class"))
        .isNull();
    assertThat(refused).hasMessageContaining("must be a PDF");
    assertThat(refused.getConstraintViolations()).hasSize(1);
    assertThat(refused.problems()).extracting(Problem::rule).containsExactly("not-pdf");
  }
}
