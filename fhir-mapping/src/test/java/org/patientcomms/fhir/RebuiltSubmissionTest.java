package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

/**
 * Whatever is done through {@code toBuilder()}, a submission has each thing once, under its own id.
 */
class RebuiltSubmissionTest {

  private static final FhirResource OURS =
      Samples.resource(
          "{'resourceType':'Organization','id':'ours','identifier':[{'system':'"
              + OdsCode.SYSTEM
              + "','value':'ZZ901'}]}");

  private static LetterSubmission.Builder letter(String id) {
    return Samples.submission()
        .request(request -> request.id(id).authoredOn(FhirDateTime.parse("2026")));
  }

  private static List<String> types(LetterSubmission letter) {
    return letter.entry().stream().map(entry -> entry.resource().orElseThrow().type()).toList();
  }

  private static String idAt(LetterSubmission letter, Ref link) {
    return letter.entry().stream()
        .filter(entry -> entry.fullUrl().orElseThrow().endsWith(link.reference().orElseThrow()))
        .findFirst()
        .flatMap(LetterSubmission.Entry::resource)
        .flatMap(FhirResource::id)
        .orElseThrow();
  }

  @Test
  void aLetterUnderAnotherIdIsTheOneThatWouldBeBuiltAfresh() {
    assertThat(letter("a").build().toBuilder().request(request -> request.id("b")).build())
        .isEqualTo(letter("b").build());
  }

  @Test
  void aDocumentThatIsWithdrawnLeavesTheBundle() {
    byte[] other = "%PDF-other".getBytes(UTF_8);

    LetterSubmission letter =
        letter("a").build().toBuilder()
            .request(request -> request.payload(List.of()))
            .addPdf(other)
            .build();

    assertThat(types(letter))
        .containsExactly("CommunicationRequest", "Organization", "DocumentReference", "Binary");
    assertThat(letter.pdf()).isEqualTo(other);
  }

  @Test
  void theSenderIsThereOnceHoweverItIsGivenAgain() {
    assertThat(
            List.of(
                letter("a").build().toBuilder().addContext(OURS).build(),
                letter("a").build().toBuilder().replaceContext(OURS).build(),
                letter("a").addContext(OURS).build().toBuilder()
                    .sender(new OdsCode("ZZ901"), "Renamed")
                    .build()))
        .allSatisfy(
            letter -> {
              assertThat(types(letter)).containsOnlyOnce("Organization");
              assertThat(idAt(letter, letter.request().requester())).isEqualTo("ours");
            });
  }

  @Test
  void thePatientIsThereOnceHoweverItIsGivenAgain() {
    LetterSubmission first = letter("a").addContext(Samples.patient("p", Samples.IMOGEN)).build();

    LetterSubmission again =
        first.toBuilder().addContext(Samples.patient("q", Samples.IMOGEN)).build();

    assertThat(types(again)).containsOnlyOnce("Patient");
    assertThat(List.of(again.request().subject(), again.request().recipient().get(0)))
        .allMatch(ref -> idAt(again, ref).equals("q"));
    assertThat(first.toBuilder().patient(Samples.IMOGEN).build()).isEqualTo(first);
  }

  @Test
  void whatAServerCouldNotTellApartIsRefused() {
    assertThatThrownBy(
            letter("a")
                    .addContext(Samples.patient("p", Samples.IMOGEN))
                    .addContext(Samples.patient("q", Samples.IMOGEN))
                ::build)
        .hasMessageContaining("context[1]: has the same NHS number");
    assertThatThrownBy(letter("a").referTo("Organization/9").referTo("Organization/gp")::build)
        .hasMessageContaining("second Organization");
  }

  @Test
  void aBuildersProblemIsLocatedAtWhatTheUserCalled() {
    LetterSubmission.Builder letter =
        LetterSubmission.builder()
            .patient(Samples.IMOGEN)
            .sender(new OdsCode("ZZ901"), "Example")
            .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8))
            .addContext(Samples.resource("{'resourceType':'Location','name':'West wing'}"))
            .addContext(Samples.patient("other", new NhsNumber("9991234578")));

    assertThatExceptionOfType(InvalidRecordException.class)
        .isThrownBy(letter::build)
        .withMessageStartingWith("context[1]: is not the letter's patient")
        .satisfies(
            refused ->
                assertThat(refused.problems()).map(Problem::path).containsExactly("context[1]"));
  }
}
