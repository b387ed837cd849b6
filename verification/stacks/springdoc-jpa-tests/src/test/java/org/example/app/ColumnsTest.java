package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.UUID;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.cfg.Configuration;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

class ColumnsTest {

  private static final NhsNumber NUMBER = new NhsNumber("9990548609");
  private static final OdsCode CODE = new OdsCode("ZZ901");

  @Entity(name = "Booking")
  static class Booking {
    @Id long id;
    NhsNumber patient = NUMBER;
    OdsCode clinic = CODE;
    NhsNumber carer;

    @JdbcTypeCode(SqlTypes.JSON)
    LetterSubmission letter;
  }

  @Entity(name = "Own")
  static class Own {
    @Id long id;
    @Embedded NhsNumber patient = NUMBER;
    OdsCode clinic = CODE;
  }

  @Converter(autoApply = true)
  static class Prefixed implements AttributeConverter<OdsCode, String> {
    @Override
    public String convertToDatabaseColumn(OdsCode code) {
      return "ods:" + code.code();
    }

    @Override
    public OdsCode convertToEntityAttribute(String column) {
      return new OdsCode(column.substring(4));
    }
  }

  private static SessionFactory store(Class<?>... mapped) {
    Configuration configuration =
        new Configuration()
            .setProperty("hibernate.connection.url", "jdbc:h2:mem:" + UUID.randomUUID())
            .setProperty("hibernate.hbm2ddl.auto", "create");
    Stream.of(mapped).forEach(configuration::addAnnotatedClass);
    return configuration.buildSessionFactory();
  }

  private static Object[] row(SessionFactory store, String sql) {
    return store.fromSession(
        session -> session.createNativeQuery(sql, Object[].class).getSingleResult());
  }

  @Test
  void theValuesAreTextColumnsThatCanBeSearched() {
    try (SessionFactory store = store(Booking.class)) {
      store.inTransaction(session -> session.persist(new Booking()));
      Booking found =
          store.fromSession(
              session ->
                  session
                      .createQuery("from Booking where patient = ?1", Booking.class)
                      .setParameter(1, NUMBER)
                      .getSingleResult());

      assertThat(row(store, "select patient, clinic, carer from Booking"))
          .containsExactly("9990548609", "ZZ901", null);
      assertThat(found)
          .extracting("patient", "clinic", "carer")
          .containsExactly(NUMBER, CODE, null);
    }
  }

  @Test
  void anApplicationsOwnConverterOrEmbeddedMappingWins() {
    try (SessionFactory store = store(Own.class, Prefixed.class)) {
      store.inTransaction(session -> session.persist(new Own()));
      Own found =
          store.fromSession(
              session ->
                  session
                      .createQuery("from Own where patient = ?1", Own.class)
                      .setParameter(1, NUMBER)
                      .getSingleResult());

      assertThat(row(store, "select digits, clinic from Own"))
          .containsExactly("9990548609", "ods:ZZ901");
      assertThat(found).extracting("patient", "clinic").containsExactly(NUMBER, CODE);
    }
  }

  @Test
  void aLetterWithA16MibPdfComesBackWholeFromAJsonColumn() {
    Booking booking = new Booking();
    booking.letter =
        LetterSubmission.builder()
            .patient(new NhsNumber("9990548609"))
            .sender(new OdsCode("ZZ901"), "Hôpital Quillfeather")
            .addPdf(("%PDF-" + "x".repeat(16 << 20) + "%%EOF").getBytes(UTF_8))
            .build();

    try (SessionFactory store = store(Booking.class)) {
      store.inTransaction(session -> session.persist(booking));

      // A failure would print both letters.
      assertThat(
              store
                  .fromSession(session -> session.find(Booking.class, 0L))
                  .letter
                  .equals(booking.letter))
          .isTrue();
    }
  }

  @Test
  void aLowerLimitThatAUserHasSetStillHolds() {
    JsonFactory strict =
        JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder().maxStringLength(20).build())
            .build();

    assertThatThrownBy(
            () ->
                new ObjectMapper(strict)
                    .findAndRegisterModules()
                    .readValue(Application.LETTER, LetterSubmission.class))
        .hasMessageContaining("StreamReadConstraints");
  }
}
