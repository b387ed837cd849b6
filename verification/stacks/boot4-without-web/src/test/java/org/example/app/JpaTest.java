package org.example.app;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Test;
import org.patientcomms.letter.ValidNhsNumber;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;

class JpaTest {

  @SpringBootApplication
  static class Application {}

  @Entity(name = "Booking")
  static class Booking {
    @Id long id;
    @ValidNhsNumber String nhsNumber = "9990548600";
  }

  @Test
  void theApplicationStartsAndHibernateAppliesOurConstraints() {
    try (ConfigurableApplicationContext context =
        SpringApplication.run(Application.class, "--logging.level.root=warn")) {
      assertThatThrownBy(
              () ->
                  context
                      .getBean(EntityManagerFactory.class)
                      .runInTransaction(store -> store.persist(new Booking())))
          .hasStackTraceContaining("must be an NHS number");
    }
  }
}
