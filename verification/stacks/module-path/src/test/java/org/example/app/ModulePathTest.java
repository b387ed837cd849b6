package org.example.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import jakarta.validation.Validation;
import java.io.File;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Result;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

class ModulePathTest {

  @Test
  void recordsAreBuiltReadAndRefused() {
    LetterStatusEvent event = Letters.event();

    assertThat(Letters.letter().build().nhsNumber()).contains(new NhsNumber("9990548609"));
    assertThat(LetterEvents.read(LetterEvents.toJson(event)).value()).contains(event);
    assertThat(
            catchThrowableOfType(
                    InvalidRecordException.class, Letters.letter().addPdf(new byte[1])::build)
                .getConstraintViolations())
        .hasSize(1);
  }

  @Test
  void aDigitalLetterAndATaskAreRefusedWithTheirViolations() {
    DigitalLetter.Builder letter =
        DigitalLetter.builder()
            .patient(new NhsNumber("9990548609"))
            .sender(new OdsCode("ZZ901"), "Example Hospital")
            .pdf(new byte[1], "Results");

    assertThat(
            catchThrowableOfType(InvalidRecordException.class, letter::build)
                .getConstraintViolations())
        .hasSize(1);
    assertThat(
            catchThrowableOfType(InvalidRecordException.class, CommunicationTask.builder()::build)
                .getConstraintViolations())
        .isNotEmpty();
  }

  @Test
  void theDefaultValidatorStarts() {
    assertThat(
            Validation.buildDefaultValidatorFactory()
                .getValidator()
                .validate(Letters.letter().build()))
        .isEmpty();
  }

  @Test
  void nothingInternalIsOpenToAll() {
    Module core = Result.class.getModule();

    assertThat(core.getName()).isEqualTo("org.patientcomms");
    assertThat(core.getPackages())
        .filteredOn(name -> name.contains(".internal"))
        .isNotEmpty()
        .noneMatch(core::isExported);
    assertThat(core.getPackages())
        .filteredOn(name -> !name.contains(".internal"))
        .allMatch(core::isExported);
  }

  @Test
  void coreAndAllThatItBringsStayUnderFourMegabytes() {
    assertThat(
            Stream.of(System.getProperty("jdk.module.path").split(File.pathSeparator))
                .map(File::new)
                .filter(File::isFile)
                .mapToLong(File::length)
                .sum())
        .isBetween(3_000_000L, 4_000_000L);
  }
}
