package org.example.app;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.test.web.reactive.server.WebTestClient;

@WebFluxTest
class SliceTest {

  @ParameterizedTest
  @CsvSource({"active,200", "sent,422"})
  void theSliceHasOurBeans(String status, int answer, @Autowired WebTestClient client) {
    client
        .post()
        .uri("/letters")
        .header("Content-Type", "application/fhir+json")
        .bodyValue(Application.LETTER.replace("active", status))
        .exchange()
        .expectStatus()
        .isEqualTo(answer);
  }
}
