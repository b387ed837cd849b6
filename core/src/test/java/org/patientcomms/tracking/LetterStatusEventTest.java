package org.patientcomms.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.validation.ConstraintViolationException;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LetterStatusEventTest {

  private static final String CUSTOMER = "customer/9be7bd7d-5fb3-4f34-a6dd-1a23f1d9f583";

  private final LetterStatusEvent.Builder printed =
      LetterStatusEvent.builder()
          .source(Fixtures.SOURCE)
          .data(Fixtures.change(LetterStatus.PRINTED).build());

  @Test
  void theBuilderDerivesTheEnvelopeFromTheChange() {
    LetterStatusEvent event = printed.build();

    assertThat(event.type()).isEqualTo("uk.nhs.notify.supplier-api.letter.PRINTED.v1");
    assertThat(event.dataSchema())
        .isEqualTo(
            "https://notify.nhs.uk/cloudevents/schemas/supplier-api/letter.PRINTED.1.0.20.schema.json");
    assertThat(event.subject()).isEqualTo("letter-origin/letter-rendering/letter/ltr-1");
    assertThat(event.recordedTime()).isEqualTo(event.time());
    assertThat(printed.build().id()).isNotEqualTo(event.id());
  }

  @Test
  void aDerivedSubjectFollowsANewChange() {
    assertThat(
            printed.build().toBuilder()
                .data(Fixtures.change(LetterStatus.PRINTED).domainId("ltr-2").build())
                .build()
                .subject())
        .endsWith("/letter/ltr-2");
  }

  @Test
  void theDraftFormatHasDestroyedAndTakesItsSubjectFromTheCustomer() {
    LetterStatusEvent event =
        printed
            .format(LetterStatusEvent.Format.DRAFT)
            .data(
                LetterStatusChange.builder()
                    .domainId("ltr-1")
                    .status(LetterStatus.DESTROYED)
                    .sourceSubject(CUSTOMER + "/letter-request/2")
                    .build())
            .build();

    assertThat(event.type()).isEqualTo("uk.nhs.notify.supplier-api.letter-status.DESTROYED.v1");
    assertThat(event.subject()).isEqualTo(CUSTOMER + "/letter/ltr-1");
  }

  @Test
  void oneExceptionListsWhatTheFormatLacksAndWhatItHasNoRoomFor() {
    printed
        .id("1")
        .unknownMembers(new JsonMembers("{\"plane\":1}"))
        .data(
            Fixtures.change(LetterStatus.DESTROYED)
                .groupId(Optional.empty())
                .sourceSubject("a")
                .build());

    assertThatThrownBy(printed::build)
        .isInstanceOfSatisfying(
            ConstraintViolationException.class,
            thrown ->
                assertThat(thrown.getConstraintViolations())
                    .extracting(violation -> violation.getPropertyPath().toString())
                    .containsExactlyInAnyOrder(
                        "data.groupId", "data.sourceSubject", "data.status", "id", "plane"));
  }

  @Test
  void whatCouldNotBeReadBackIsNotBuilt() {
    assertThatThrownBy(printed.traceState("a".repeat(1 << 20))::build)
        .hasMessageContaining("limit of 1 MiB");
  }

  @Test
  void aChangeNeedsItsLetterAndItsStatus() {
    assertThatThrownBy(LetterStatusChange.builder().domainId("")::build)
        .hasMessage("domainId: is required [required]\nstatus: is required [required]");
  }

  @Test
  void returnedMailCodesHaveMeaningsAndOtherCodesAreKept() {
    LetterStatusChange other =
        Fixtures.change(LetterStatus.REJECTED).reasonCode("NO_SUPPLIERS_AVAILABLE").build();

    assertThat(
            other.toBuilder().reasonCode("R09").build().returnReason().map(ReturnReason::meaning))
        .contains("Deceased");
    assertThat(other.returnReason()).isEmpty();
    assertThat(other.reasonCode()).contains("NO_SUPPLIERS_AVAILABLE");
  }

  @ParameterizedTest
  @CsvSource({
    "client/c-1/letter-request/L-41, c-1, L-41",
    "client/c-1/letter-request/2026/letter-request/41, c-1, 2026/letter-request/41",
    "client/c-1/letter-request/, , ",
    "customer/c-1/request/41, , "
  })
  void anOriginGivesTheClientAndTheReferenceInItsSubject(
      String subject, String client, String reference) {
    LetterStatusChange.Origin origin =
        LetterStatusChange.Origin.of("letter-rendering", "/data-plane/example", subject, "e1");

    assertThat(origin.client()).isEqualTo(Optional.ofNullable(client));
    assertThat(origin.reference()).isEqualTo(Optional.ofNullable(reference));
  }
}
