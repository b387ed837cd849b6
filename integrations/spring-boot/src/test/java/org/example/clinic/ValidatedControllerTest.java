package org.example.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.example.clinic.ClinicTest.BAD_NUMBER;
import static org.example.clinic.ClinicTest.outcome;

import jakarta.validation.Valid;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.patientcomms.letter.ValidNhsNumber;
import org.springframework.context.annotation.Bean;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.MethodValidationPostProcessor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** A controller that a proxy checks, as most that were written before Spring 6.1 are. */
class ValidatedControllerTest {

  @Validated
  static class Register {
    public String find(@ValidNhsNumber String number) {
      return number;
    }
  }

  @Validated
  @RestController
  static class Ward {
    private final Register register;

    Ward(Register register) {
      this.register = register;
    }

    @GetMapping("/beds/{number}")
    public String bed(@PathVariable("number") @ValidNhsNumber String number) {
      return number;
    }

    @PostMapping("/beds")
    public int admit(@RequestBody List<Clinic.@Valid Form> forms) {
      return forms.size();
    }

    @GetMapping("/find")
    public String find() {
      return register.find("1");
    }

    @GetMapping("/last")
    public @ValidNhsNumber String last() {
      return "1";
    }
  }

  static class Proxies {
    @Bean
    static MethodValidationPostProcessor proxies() {
      return new MethodValidationPostProcessor();
    }
  }

  static class AdaptingProxies {
    @Bean
    static MethodValidationPostProcessor proxies() {
      MethodValidationPostProcessor proxies = new MethodValidationPostProcessor();
      proxies.setAdaptConstraintViolations(true);
      return proxies;
    }
  }

  @Test
  void aRejectedArgumentIsTheClientsFaultAndAnyOtherValueTheApplications() {
    for (Class<?> proxies : List.of(Proxies.class, AdaptingProxies.class)) {
      try (Running clinic = new Running(proxies, Register.class, Ward.class)) {
        assertThat(String.join(", ", outcome(clinic.get("/beds/" + BAD_NUMBER))))
            .matches("400, (\\w+ )?nhs-number");
        assertThat(
                String.join(
                    ", ",
                    outcome(clinic.postJson("/beds", "[{\"nhsNumber\":\"" + BAD_NUMBER + "\"}]"))))
            .matches("400, \\w*\\[0].nhsNumber nhs-number, \\w*\\[0].ward constraint");
        assertThat(clinic.get("/find").statusCode()).isEqualTo(500);
        assertThat(clinic.get("/last").statusCode()).isEqualTo(500);
        assertThat(clinic.log()).contains("Tomcat started").doesNotContain(BAD_NUMBER);
      }
    }
  }
}
