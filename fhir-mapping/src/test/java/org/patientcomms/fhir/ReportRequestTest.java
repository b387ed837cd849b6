package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.with;

import java.util.List;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.ReportRequest;

class ReportRequestTest {

  private static final Ref GP = Ref.of("PractitionerRole/9");

  private static ReportRequest.Builder request() {
    return ReportRequest.builder()
        .patient(Ref.of("Patient/7"))
        .addOrder(Ref.of("ServiceRequest/3"))
        .requisition("https://example.org/id/order", "G1")
        .requester(GP);
  }

  private static List<Tuple> faultsOf(String name, String members) {
    return faults(FhirMappers.reportRequest().read(with(Case.named(name).input(), members)));
  }

  @ParameterizedTest
  @CsvSource({
    "V1_0_0, copyto-reports, urgent-results, ''",
    "BALLOT, notification, alert, urgent",
    "V0_3, notification, alert, urgent"
  })
  void theBuilderFillsInTheCodesOfItsKindAndEdition(
      Edition edition, String copy, String urgent, String reason) {
    ReportRequest asCopy =
        request().edition(edition).sender(Ref.of("Organization/1")).copyTo(GP).build();
    ReportRequest asUrgent = asCopy.toBuilder().urgentTo(GP).build();

    assertThat(List.of(asCopy, asUrgent))
        .extracting(
            ReportRequest::kind, each -> each.category().coding().get(0).code().orElseThrow())
        .containsExactly(
            tuple(ReportRequest.Kind.COPY, copy), tuple(ReportRequest.Kind.URGENT, urgent));
    assertThat(
            asUrgent.reasonCode().stream()
                .findFirst()
                .flatMap(each -> each.coding().get(0).code())
                .orElse(""))
        .isEqualTo(reason);
    assertThat(asUrgent.details().priority()).contains(RequestDetails.Priority.URGENT);
    assertThat(asUrgent.extras().profiles())
        .singleElement()
        .asString()
        .endsWith("-communicationrequest-urgentprovider");
  }

  @Test
  void theBuilderListsAllThatIsMissingOrWrong() {
    assertThat(
            faults(
                catchThrowableOfType(
                        InvalidRecordException.class,
                        request().edition(Edition.V0_3).urgentTo(Ref.of("Patient/7"))::build)
                    .problems()))
        .containsExactly(tuple("sender", "required"), tuple("recipient", "reference-target"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      urgent      | 'priority':'stat'                                                          | priority      | fixed-value
      urgent      | 'about':[{'reference':'Task/1'}]                                           | about[0]      | reference-target
      urgent      | 'status':'revoked'                                                         | status        | fixed-value
      copy        | 'recipient':[{'reference':'Patient/8'}]                                    | recipient[0]  | recipient-differs
      copy        | '_doNotPerform':{'extension':[{'url':'urn:x:a','valueCode':'unknown'}]}    | doNotPerform  | cardinality
      copy        | 'category':[{'text':'Copy'}]                                               | category[0]   | code
      copy-ballot | 'reasonCode':[{'text':'Because'}]                                          | reasonCode[0] | code
      """)
  void oneFaultGivesOneProblem(String name, String members, String path, String rule) {
    assertThat(faultsOf(name, members))
        .containsExactly(tuple("CommunicationRequest." + path, rule));
  }

  @Test
  void aRequestThatDeclaresTheUrgentProfileCannotPassAsACopy() {
    assertThat(
            faultsOf(
                "copy",
                "'meta':{'profile':['http://hl7.org.au/fhir/ereq/StructureDefinition/au-erequesting-communicationrequest-urgentprovider|1.0.0']}"))
        .contains(tuple("CommunicationRequest.category[0]", "code"));
  }
}
