package org.patientcomms.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.InvalidDataException;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.PostalAddress;

class NotifyMessageTest {
  static final String PLAN = "5d0c8f3a-7b21-4e6f-9a44-1c2e3f4a5b6c";
  static final NhsNumber IMOGEN = new NhsNumber("9990548609");
  static final NhsNumber OTHER = new NhsNumber("9991000011");

  static NotifyMessage.Builder least() {
    return NotifyMessage.builder().routingPlan(PLAN).reference("appt-41").patient(IMOGEN);
  }

  private static NotifyMessage.Builder full() {
    return least()
        .email("imogen@example.com")
        .sms("07700 900123")
        .name(NotifyMessage.Name.of("Imogen", "Quillfeather"))
        .address(PostalAddress.of(List.of("9 Wren Row"), "Exampleton", "ZZ1 1ZZ"))
        .personalise("clinic", "Cardiology")
        .billingReference("ward-7")
        .originator(new OdsCode("ZZ901"));
  }

  static List<String> faults(ThrowingCallable building) {
    return catchThrowableOfType(InvalidRecordException.class, building).problems().stream()
        .map(problem -> problem.path() + " " + problem.rule())
        .toList();
  }

  @Test
  void itNeedsOnlyAPlanAReferenceAndANumber() {
    assertThat(NotifyMessages.toJson(least().build()).replace('"', '\''))
        .isEqualTo(
            "{'data':{'type':'Message','attributes':{'routingPlanId':'"
                + PLAN
                + "','messageReference':'appt-41','recipient':{'nhsNumber':'9990548609'}}}}");
    assertThat(faults(NotifyMessage.builder()::build))
        .containsExactly("routingPlan required", "reference required", "recipient required");
  }

  @Test
  void aStockValidatorFindsWhatTheWriterRefuses() {
    NotifyMessage good = least().build();
    NotifyMessage bad =
        new NotifyMessage(
            "plan", " ", good.recipient(), Optional.empty(), Optional.empty(), Optional.empty());

    try (ValidatorFactory factory = Validation.buildDefaultValidatorFactory()) {
      assertThat(factory.getValidator().validate(good)).isEmpty();
      assertThat(factory.getValidator().validate(bad))
          .extracting(violation -> violation.getPropertyPath().toString())
          .containsExactlyInAnyOrder("routingPlan", "reference");
    }
    assertThat(
            catchThrowableOfType(InvalidDataException.class, () -> NotifyMessages.toJson(bad))
                .problems())
        .extracting(Problem::path)
        .containsExactly("data.attributes.routingPlanId", "data.attributes.messageReference");
  }

  @Test
  void anAddressTakesItsTownAsALineAndMustBeOneThatPostCanReach() {
    PostalAddress abroad =
        new PostalAddress(
            List.of("1 Rue Exemple"),
            Optional.of("Ville"),
            Optional.empty(),
            Optional.empty(),
            Optional.of("ZZ1 1ZZ"),
            Optional.of("France"));

    assertThat(NotifyMessages.toJson(full().build()))
        .contains(
            "\"address\":{\"lines\":[\"9 Wren Row\",\"Exampleton\"],\"postcode\":\"ZZ1 1ZZ\"}");
    assertThat(faults(least().address(abroad)::build)).containsExactly("address.postcode format");
    assertThat(
            faults(
                least()
                        .address(
                            PostalAddress.of(List.of("No fixed abode"), "Exampleton", "ZZ99 3VZ"))
                    ::build))
        .containsExactly("address format");
  }

  @ParameterizedTest
  @CsvSource({
    "1, body, 5000",
    "2, email_body, 100000",
    "3, sms_body, 918",
    "5, nhsapp_body, 5000",
    "7, sms_body, 918",
    "8, anything, 100000"
  })
  void aValueMayHaveAsManyCodePointsAsItsChannelAllows(long plan, String name, int longest) {
    NotifyMessage.Builder message = least().routingPlan(new UUID(0, plan));
    Stream.of("body", "nhsapp_body", "sms_body", "email_subject", "email_body")
        .forEach(each -> message.personalise(each, "Hello"));

    assertThat(
            message
                .personalise(name, "💌".repeat(longest))
                .build()
                .personalisation()
                .orElseThrow()
                .names())
        .contains(name);
    assertThat(faults(message.personalise(name, "a".repeat(longest + 1))::build))
        .containsExactly("personalisation." + name + " limit");
  }

  @ParameterizedTest
  @CsvSource({
    "First Name, 1",
    "nhs-number, 1",
    "ADDRESSLINE7, 1",
    "first_name, 0",
    "addressLine8, 0"
  })
  void aNameThatNotifyKeepsGetsAWarning(String name, int warnings) {
    assertThat(
            NotifyMessages.readMessage(
                    NotifyMessages.toJson(least().personalise(name, "x").build()))
                .problems())
        .hasSize(warnings)
        .allMatch(problem -> problem.rule().equals("reserved-name"));
  }

  @Test
  void emptyObjectsComeBack() {
    String json =
        NotifyMessages.toJson(least().build())
            .replace(
                "8609\"}",
                "8609\",\"contactDetails\":{}},\"originator\":{},\"personalisation\":{}");

    assertThat(
            NotifyMessages.toJson(
                NotifyMessages.readMessage(json).orElseThrow().toBuilder().build()))
        .isEqualTo(json);
  }

  @Test
  void aCopyForTheSamePatientIsEqual() {
    assertThat(full().build().toBuilder().patient(IMOGEN).build()).isEqualTo(full().build());
  }

  static Stream<NotifyMessage.Builder> buildersThatHaveHeldImogensMessage() {
    NotifyMessage.Builder used = full();
    used.build();
    NotifyMessage numberless =
        NotifyMessage.builder()
            .routingPlan(PLAN)
            .reference("appt-41")
            .email("imogen@example.com")
            .personalise("clinic", "Cardiology")
            .billingReference("ward-7")
            .originator(new OdsCode("ZZ901"))
            .build();
    return Stream.of(full().build().toBuilder(), used, full(), numberless.toBuilder());
  }

  @ParameterizedTest
  @MethodSource("buildersThatHaveHeldImogensMessage")
  void nothingOfOnePatientsReachesAnother(NotifyMessage.Builder builder) {
    assertThat(faults(builder.patient(OTHER)::build))
        .containsExactly("reference wrong-patient", "personalisation wrong-patient");
    assertThat(faults(builder.reference("appt-41").personalise("clinic", "Eye")::build))
        .containsExactly("reference wrong-patient");
    assertThat(builder.reference("appt-42").build())
        .isEqualTo(
            NotifyMessage.builder()
                .routingPlan(PLAN)
                .reference("appt-42")
                .patient(OTHER)
                .personalise("clinic", "Eye")
                .billingReference("ward-7")
                .originator(new OdsCode("ZZ901"))
                .build());
  }

  @Test
  void whatACopyIsGivenBeforeItsNewPatientIsTheirs() {
    NotifyMessage copy =
        full().build().toBuilder()
            .reference("appt-42")
            .personalise("clinic", "Eye")
            .sms("07700 900456")
            .patient(OTHER)
            .build();

    assertThat(NotifyMessages.toJson(copy))
        .contains("900456", "Eye")
        .doesNotContainIgnoringCase("imogen")
        .doesNotContain("Wren", "Cardiology");
  }

  @Test
  void withoutANumberOtherContactDetailsAreAnotherPatients() {
    NotifyMessage first =
        NotifyMessage.builder()
            .routingPlan(PLAN)
            .reference("a")
            .email("imogen@example.com")
            .sms("07700 900123")
            .build();

    assertThat(
            NotifyMessages.toJson(
                first.toBuilder().reference("b").email("pat@example.com").build()))
        .doesNotContain("900123");
  }
}
