package org.example.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.patientcomms.InvalidDataException;
import org.patientcomms.letter.OdsCode;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

class OwnBeansTest {

  private static final String BAD_FORM = "{\"nhsNumber\":\"" + ClinicTest.BAD_NUMBER + "\"}";

  @RestControllerAdvice
  static class CatchAll {
    @ExceptionHandler(Exception.class)
    ResponseEntity<String> any() {
      return ResponseEntity.status(418).body("caught");
    }
  }

  @RestControllerAdvice
  static class OwnAnswers {
    @ExceptionHandler
    String faulty(InvalidDataException faulty) {
      return faulty.problems().get(0).rule();
    }

    @ExceptionHandler(MethodArgumentNotValidException.class)
    String invalid() {
      return "own answer";
    }
  }

  @RestControllerAdvice
  static class Places extends CatchAll {
    @ExceptionHandler
    String faulty(InvalidDataException faulty) {
      return faulty.problems().get(0).rule() + " at " + faulty.problems().get(0).path();
    }
  }

  static class SendersByName implements Converter<String, OdsCode> {
    @Override
    public OdsCode convert(String name) {
      return new OdsCode("N" + name.length());
    }
  }

  static class OwnConverter {
    @Bean
    StringHttpMessageConverter patientCommsMessageConverter() {
      return new StringHttpMessageConverter();
    }
  }

  @Test
  void aCatchAllHandlerKeepsAllButTheFaultsInOurTypes() {
    try (Running clinic = new Running(CatchAll.class)) {
      assertThat(ClinicTest.outcome(clinic.postJson("/letters", "{}")))
          .containsExactly("422", "resource-type");
      assertThat(ClinicTest.outcome(clinic.postJson("/forms", BAD_FORM)))
          .contains("nhsNumber nhs-number");
      assertThat(clinic.get("/wards/seven").statusCode()).isEqualTo(418);
    }
  }

  @Test
  void anApplicationsHandlerGetsTheProblemsWithTheirPlacesEvenBesideACatchAll() {
    try (Running clinic = new Running(Places.class)) {
      assertThat(
              List.of(
                  clinic.postJson("/jobs", "{\"patient\":\"" + ClinicTest.BAD_NUMBER + "\"}"),
                  clinic.get("/patients/9990548609?sender=ZZ-9"),
                  clinic.postJson("/letters", ""),
                  clinic.get("/wards/seven")))
          .extracting(HttpResponse::body)
          .containsExactly("nhs-number at patient", "ods-code at sender", "syntax at ", "caught");
    }
  }

  @Test
  void anApplicationsOwnHandlersAndConvertersWin() {
    try (Running clinic = new Running(OwnAnswers.class, SendersByName.class, OwnConverter.class)) {
      assertThat(clinic.postJson("/letters", "{}").body()).isEqualTo("resource-type");
      assertThat(clinic.postJson("/forms", BAD_FORM).body()).isEqualTo("own answer");
      assertThat(clinic.get("/patients/9990548609?sender=Example").body()).contains("N7");
      assertThat(
              clinic.post("/letters", "application/fhir+xml", "*/*", ClinicTest.XML).statusCode())
          .isEqualTo(415);
    }
  }
}
