package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.with;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.OrderContacts;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.erequesting.ReportRequest;

class OrderContactsTest {

  private static final Ref PATIENT = Ref.of("Patient/7");
  private static final Ref ORDER = Ref.of("ServiceRequest/3");
  private static final Instant NOW = Instant.parse("2026-02-01T00:00:00Z");
  private static final String URGENT = Case.named("urgent").input();
  private static final String COPY = with(Case.named("copy").input(), "'id':'copy'");

  private static String bundle(String... resources) {
    return Samples.quoted(
        "{'resourceType':'Bundle','type':'searchset','entry':[{'resource':"
            + String.join("},{'resource':", resources)
            + "}]}");
  }

  private static OrderContacts contacts(String... resources) {
    return OrderContacts.from(OrderBundles.read(bundle(resources)), NOW);
  }

  private static String patient(String id, String members) {
    return "{'resourceType':'Patient','id':'" + id + "'," + members + "}";
  }

  private static String order(String id, String requisition) {
    return "{'resourceType':'ServiceRequest','id':'"
        + id
        + "','requisition':{'system':'https://example.org/id/order','value':'"
        + requisition
        + "'}}";
  }

  private static String mobile(String number) {
    return "'telecom':[{'system':'phone','use':'mobile','value':'" + number + "'}]";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      SMS   | {'system':'phone','use':'mobile','value':'A','rank':1},{'system':'sms','value':' B'}                 | " B"
      SMS   | {'system':'phone','use':'home','value':'A'},{'system':'phone','value':'B'}                           |
      SMS   | {'system':'sms','value':'A'},{'system':'sms','value':'B','rank':10},{'system':'sms','value':'C','rank':9} | C
      SMS   | {'system':'sms','use':'old','value':'A'},{'system':'sms'},{'system':'phone','use':'mobile','value':'B'} | B
      EMAIL | {'system':'email','value':'A','period':{'end':'2026-01-31'}},{'system':'email','value':'B','period':{'start':'2026-02-01'}} | B
      EMAIL | {'system':'email','value':'A','period':{'end':'last year'}},{'system':'email','use':'Old','value':'B'} |
      EMAIL | {'system':'email','value':'A','period':'2001'},{'system':'email','use':['old'],'value':'B'} |
      EMAIL | {'system':'email','value':'A'},{'system':'email','value':'B'}                                        | A
      """)
  void anAddressIsTheBestContactPointInUse(Medium medium, String telecom, String expected) {
    assertThat(contacts(patient("7", "'telecom':[" + telecom + "]")).addressOf(PATIENT, medium))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void aMergedRecordOrAnOlderVersionGivesWayToItsSuccessor() {
    assertThat(
            contacts(
                    patient(
                        "7",
                        mobile("old")
                            + ",'link':[{'type':'replaced-by','other':{'reference':'Patient/8'}}]"),
                    patient("8", mobile("new")))
                .addressOf(PATIENT, Medium.SMS))
        .contains("new");
    assertThat(
            contacts(
                    patient("7", mobile("old") + ",'meta':{'versionId':'1'}"),
                    patient("7", "'meta':{'versionId':'2'}"))
                .addressOf(PATIENT, Medium.SMS))
        .isEmpty();
  }

  @Test
  void aNumberThatAFamilySharesGivesNobodysAddress() {
    String card = "'identifier':[{'system':'urn:x:card','value':'1'}],";

    assertThat(
            contacts(patient("7", card + mobile("A")), patient("8", card + mobile("B")))
                .addressOf(Ref.of(BusinessId.of("urn:x:card", "1")), Medium.SMS))
        .isEmpty();
  }

  @Test
  void aRecipientWhoIsNotInTheBundleIsListedOnceWithWhatItsReferenceShows() {
    String named = with(URGENT, "'recipient':[{'display':'Dr Quillfeather'}]");
    OrderContacts contacts = contacts(named, with(named, "'id':'again'"));

    assertThat(contacts.urgentFor(ORDER))
        .singleElement()
        .satisfies(
            each -> {
              assertThat(each.name()).contains("Dr Quillfeather");
              assertThat(each.phone()).isEmpty();
              assertThat(each + " " + each.requests() + contacts).doesNotContain("Quillfeather");
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'priority':'routine'                                                     | FAULTY_REQUEST
      'doNotPerform':true                                                      | FAULTY_REQUEST
      'about':'ServiceRequest/3'                                               | FAULTY_REQUEST
      'modifierExtension':[{'url':'urn:x:a','valueBoolean':true}]              | FAULTY_REQUEST
      'about':[{'display':'The lipids'}]                                       | UNMATCHED_REFERENCE
      'subject':{'reference':'Patient/8'}                                      | UNMATCHED_REFERENCE
      """)
  void anUrgentRequestThatIsLeftOutLeavesADoubtAboutThatListAlone(String members, Doubt doubt) {
    OrderContacts contacts =
        contacts(
            with(URGENT, members),
            COPY,
            "{'resourceType':'ServiceRequest','id':'3','status':'active','intent':'order','subject':{'reference':'Patient/7'}}");

    assertThat(contacts.urgentFor(ORDER)).isEmpty();
    assertThat(contacts.doubtsAboutUrgent(ORDER)).containsExactly(doubt);
    assertThat(contacts.copiesFor(ORDER)).hasSize(1);
    assertThat(contacts.doubtsAboutCopies(ORDER)).isEmpty();
  }

  @Test
  void whatMightHideAnUrgentRequestLeavesADoubt() {
    assertThat(
            List.of(
                contacts(with(URGENT, "'category':[{'text':'Urgent'}]")),
                contacts(URGENT.replace("urgent-results", "patient-preference")),
                contacts(with(URGENT, "'resourceType':'CommunicationReqest'")),
                contacts(bundle(URGENT)),
                OrderContacts.from(OrderBundles.read("<html>"), NOW)))
        .allSatisfy(
            contacts -> {
              assertThat(contacts.doubtsAboutUrgent(ORDER)).containsExactly(Doubt.FAULTY_REQUEST);
              assertThat(contacts.problems()).isNotEmpty();
            });
    assertThat(
            OrderContacts.from(OrderBundles.read(with(bundle(COPY), "'total':2")), NOW)
                .doubtsAboutUrgent(ORDER))
        .containsExactly(Doubt.MISSING_PAGE);
  }

  @Test
  void aTaskWhoseRequestIsNotThereLeavesADoubtInItsRequisition() {
    String task = Case.named("task").input();

    assertThat(contacts(task).doubtsAboutUrgent(ORDER)).containsExactly(Doubt.MISSING_PAGE);
    assertThat(contacts(task, order("3", "G2")).doubtsAboutUrgent(ORDER)).isEmpty();
    assertThat(contacts(task, URGENT).doubtsAboutUrgent(ORDER)).isEmpty();
  }

  @Test
  void aRequestWhoseRequisitionNumberIsDisputedIsNeitherListedNorPassedOverInSilence() {
    Ref requisition = Ref.of(BusinessId.of("https://example.org/id/order", "G1"));

    assertThat(
            List.of(
                contacts(URGENT.replace("G1", "G10"), COPY), contacts(URGENT, order("3", "G2"))))
        .allSatisfy(
            contacts -> {
              assertThat(contacts.urgentFor(requisition)).isEmpty();
              assertThat(contacts.doubtsAboutUrgent(requisition))
                  .containsExactly(Doubt.UNMATCHED_REFERENCE);
              assertThat(contacts.requests())
                  .map(ReportRequest::kind)
                  .contains(ReportRequest.Kind.URGENT);
            });
  }

  @Test
  void aTaskForAnotherPatientThanItsRequestsIsFaulty() {
    OrderContacts contacts =
        contacts(URGENT, with(Case.named("task").input(), "'for':{'reference':'Patient/8'}"));

    assertThat(contacts.tasksOf(contacts.requests().get(0))).isEmpty();
    assertThat(faults(contacts.problems()))
        .containsExactly(tuple("Bundle.entry[1].resource.ofType(Task).for", "wrong-patient"));
  }

  @Test
  void noOtherRecordBringsBackAnOldNumberOrLendsARelatives() {
    String card = "'identifier':[{'system':'urn:x:card','value':'1'}]";
    String successor =
        patient(
            "7",
            "'telecom':[{'system':'phone','use':'old','value':'A'}],'link':[{'type':'replaces','other':{'reference':'Patient/6'}}]");
    String withRelative =
        "{'resourceType':'Basic','code':{'text':'a'},'subject':{'reference':'#r'},'contained':["
            + patient("r", card + "," + mobile("B"))
            + "]}";

    assertThat(contacts(successor, patient("6", mobile("A"))).addressOf(PATIENT, Medium.SMS))
        .isEmpty();
    assertThat(contacts(patient("7", card), withRelative).addressOf(PATIENT, Medium.SMS)).isEmpty();
  }

  @Test
  void theSameIdOnAnotherServerIsNoNewerVersion() {
    String bundle =
        "{'resourceType':'Bundle','type':'collection','entry':[{'fullUrl':'https://example.org/new/Patient/7','resource':"
            + patient(
                "7",
                mobile("new")
                    + ",'meta':{'versionId':'1'},'link':[{'type':'replaces','other':{'reference':'https://example.org/old/Patient/7'}}]")
            + "},{'fullUrl':'https://example.org/old/Patient/7','resource':"
            + patient("7", mobile("old") + ",'meta':{'versionId':'5'}")
            + "}]}";

    assertThat(
            OrderContacts.from(OrderBundles.read(Samples.quoted(bundle)), NOW)
                .addressOf(Ref.of("https://example.org/new/Patient/7"), Medium.SMS))
        .contains("new");
  }

  @Test
  void aFaultyRequestAboutAnotherOrderLeavesNoDoubt() {
    assertThat(
            contacts(with(URGENT, "'priority':'stat'"), order("4", "G1"))
                .doubtsAboutUrgent(Ref.of("ServiceRequest/4")))
        .isEmpty();
  }

  @Test
  void theFaultsOfReportRequestsAndTasksAreListedHereAndTakeAwayNoYes() {
    String sms =
        with(
            Samples.patientRequest(),
            "'subject':{'reference':'Patient/7'},'recipient':[{'reference':'Patient/7'}],'about':[{'reference':'ServiceRequest/3'}],'doNotPerform':false");
    PatientRequests page =
        OrderBundles.read(
            bundle(
                sms,
                with(URGENT, "'priority':'stat','nonsense':1"),
                with(Case.named("task").input(), "'status':'draft'"),
                "{'resourceType':'Task','focus':{'reference':'ServiceRequest/3'}}"));

    assertThat(faults(OrderContacts.from(page, NOW).problems()))
        .containsExactly(
            tuple(
                "Bundle.entry[1].resource.ofType(CommunicationRequest).nonsense",
                "unknown-element"),
            tuple("Bundle.entry[1].resource.ofType(CommunicationRequest).priority", "fixed-value"),
            tuple("Bundle.entry[2].resource.ofType(Task).status", "code"));
    assertThat(page.problems()).isEmpty();
    assertThat(ContactPreferences.from(page).answer(PATIENT, ORDER, Medium.SMS, NOW).mayContact())
        .isTrue();
  }

  @Test
  void aReferenceToAnotherTypeIsAMistakeOfTheCallers() {
    assertThatIllegalArgumentException().isThrownBy(() -> contacts(COPY).copiesFor(PATIENT));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> contacts(COPY).copiesFor(Ref.of("Task/1")));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> contacts(COPY).addressOf(ORDER, Medium.SMS));
  }
}
