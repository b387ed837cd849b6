package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.erequesting.ContactAnswer.Decision.NOT_STATED;
import static org.patientcomms.erequesting.ContactAnswer.Decision.PROHIBITED;
import static org.patientcomms.erequesting.ContactAnswer.Decision.REQUESTED;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.quoted;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.Bundle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.PatientRequests;
import tools.jackson.databind.node.ObjectNode;

class OrderBundlesTest {

  private static final String SMS = Samples.json(Samples.patientRequest()).without("id").toString();
  private static final String NO_SMS = Samples.with(SMS, "'doNotPerform':true");
  private static final String UUID_URL = "urn:uuid:5f0c2a05-7b1d-4c3e-9a55-0d6e8f1b24c5";
  private static final String NEXT = "'link':[{'relation':'next','url':'https://example.org/2'}]";

  private static String bundle(String type, String... entries) {
    return quoted("{'resourceType':'Bundle','type':'" + type + "','entry':[")
        + Stream.of(entries)
            .map(entry -> entry.contains("\"fullUrl\"") ? entry : "{\"resource\":" + entry + "}")
            .collect(Collectors.joining(","))
        + "]}";
  }

  private static ContactAnswer ask(String... pages) {
    return ContactPreferences.from(Stream.of(pages).map(OrderBundles::read).toList())
        .answer(
            Ref.of("Patient/tamsin"), Ref.of("ServiceRequest/lipids-3"), Medium.SMS, Instant.EPOCH);
  }

  @Test
  void requestsToCliniciansAndOtherResourcesArePassedOverFaultsAndAll() {
    String copyTo =
        Samples.with(
                SMS, "'meta':{'versionId':'1'},'recipient':[{'reference':'PractitionerRole/gp'}]")
            .replace("patient-preference", "copyto-reports");
    String urgent =
        Samples.with(Case.named("au-ballot-reason-urgent").input(), "'meta':{'versionId':'1'}");

    PatientRequests found =
        OrderBundles.read(
            bundle(
                "collection",
                copyTo,
                urgent,
                quoted("{'resourceType':'Patient','gender':'?'}"),
                SMS,
                Case.named("au-ballot-minimal").input()));

    assertThat(found.requests())
        .extracting(PatientCommunicationRequest::edition)
        .containsExactly(Edition.V1_0_0, Edition.BALLOT);
    assertThat(found.problems()).isEmpty();
    assertThat(found.isComplete()).isTrue();
  }

  @Test
  void aFaultyProhibitionIsReportedAtItsEntryAndStillHolds() {
    String order = bundle("collection", SMS, Samples.with(NO_SMS, "'authoredOn':'today'"));

    assertThat(faults(OrderBundles.read(order).problems()))
        .containsExactly(
            tuple("Bundle.entry[1].resource.ofType(CommunicationRequest).authoredOn", "format"));
    assertThat(ask(order)).isEqualTo(new ContactAnswer(PROHIBITED, List.of(), Set.of()));
    assertThat(OrderBundles.read(order).isComplete()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'doNotPerform':'true'",
        "'doNotPerform':true,'status':'revoked'",
        "'doNotPerform':true,'medium':[{'text':'SMS'}]",
        "'doNotPerform':true,'authoredOn':'today','about':[{'reference':'ServiceRequest/other'}]",
        "'doNotPerform':true,'subject':{'reference':'Patient/z'},'recipient':[{'reference':'Patient/z'}],'about':7",
        "'doNotPerform':true,'meta':{'versionId':'1'},'category':[{'text':'Copy'}],'recipient':[{'reference':'Practitioner/gp'}]",
        "'modifierExtension':[{'url':'https://example.org/not','valueBoolean':true}]",
        "'do_not_perform':true"
      })
  void aFaultyRequestThatMightProhibitMakesAYesUncertain(String members) {
    ContactAnswer answer = ask(bundle("collection", SMS, Samples.with(SMS, members)));

    assertThat(answer.decision()).isEqualTo(REQUESTED);
    assertThat(answer.doubts()).containsExactly(Doubt.FAULTY_REQUEST);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'authoredOn':'today'",
        "'doNotPerform':'?','subject':{'reference':'Patient/z'},'recipient':[{'reference':'Patient/z'}],'about':[{'reference':'ServiceRequest/z'}]"
      })
  void aFaultyRequestThatCannotProhibitThisContactTakesAwayNoYesAndGivesNone(String members) {
    String faulty = Samples.with(SMS, members);

    assertThat(ask(bundle("collection", SMS, faulty)).mayContact()).isTrue();
    assertThat(ask(bundle("collection", faulty)).decision()).isEqualTo(NOT_STATED);
  }

  @Test
  void aLetterIsPassedOverFaultsAndAll() {
    String order = bundle("collection", SMS, Samples.letterWith("'colour':'red'"));

    assertThat(OrderBundles.read(order).problems()).isEmpty();
    assertThat(ask(order).mayContact()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'versionId':'10' | 'versionId':'9' | true",
        "'versionId':'9' | 'versionId':'10' | false",
        "'versionId':'a','lastUpdated':'2026-01-02T00:00:00Z' | 'versionId':'b','lastUpdated':'2026-01-01T00:00:00Z' | true",
        "'versionId':'b' | 'versionId':'a' | false"
      })
  void onlyTheVersionThatIsKnownToBeTheNewestGivesAYes(String sms, String email, boolean isYes) {
    String forSms = Samples.with(SMS, "'id':'c','meta':{" + sms + "}");
    String forEmail =
        Samples.with(SMS, "'id':'c','meta':{" + email + "}").replace("SMSWRIT", "EMAILWRIT");

    assertThat(
            ask(
                    Samples.with(bundle("searchset", forSms), NEXT),
                    Samples.with(bundle("searchset", forEmail), NEXT.replace("next", "self")))
                .mayContact())
        .isEqualTo(isYes);
    assertThat(ask(bundle("searchset", forEmail, forSms)).mayContact()).isEqualTo(isYes);
  }

  @Test
  void anIdentifierThatAFamilySharesMayMeanEither() {
    String card = "'identifier':[{'system':'https://example.org/card','value':'1'}]";
    String byCard = "{'identifier':{'system':'https://example.org/card','value':'1'}}";
    String tamsin = quoted("{'resourceType':'Patient','id':'tamsin'," + card + "}");
    String members = "'subject':" + byCard + ",'recipient':[" + byCard + "]";
    String request = Samples.with(SMS, members);

    assertThat(ask(bundle("collection", request, tamsin)).mayContact()).isTrue();
    assertThat(
            List.of(
                ask(bundle("collection", request, tamsin, tamsin.replace("tamsin", "son"))),
                ask(
                    bundle(
                        "collection",
                        SMS,
                        Samples.with(NO_SMS, members),
                        tamsin,
                        tamsin.replace("tamsin", "son")))))
        .allMatch(answer -> answer.doubts().equals(Set.of(Doubt.UNMATCHED_REFERENCE)));
  }

  @Test
  void theWarningOfAMissingPageIsAtWhatShowsIt() {
    assertThat(faults(OrderBundles.read(Samples.with(bundle("searchset", SMS), NEXT)).problems()))
        .containsExactly(tuple("Bundle.link[0]", "incomplete"));
    assertThat(
            faults(
                OrderBundles.read(Samples.with(bundle("searchset", SMS), "'total':2")).problems()))
        .containsExactly(tuple("Bundle.total", "incomplete"));
  }

  @Test
  void aFaultyRequestDoesNotHideASoundProhibition() {
    ContactAnswer answer =
        ask(
            bundle(
                "collection",
                Samples.with(SMS, "'note':[" + "{'text':1},".repeat(500) + "{}]"),
                NO_SMS));

    assertThat(answer.decision()).isEqualTo(PROHIBITED);
    assertThat(answer.isCertain()).isTrue();
  }

  @Test
  void bothDoorsFindTheSameRequests() throws IOException {
    String order = bundle("searchset", SMS, NO_SMS);

    assertThat(
            OrderBundles.fromFhir(Samples.hapi(false).parseResource(Bundle.class, order))
                .requests())
        .hasSize(2)
        .isEqualTo(OrderBundles.read(new ByteArrayInputStream(order.getBytes(UTF_8))).requests());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        NEXT,
        "'link':[{'relation':'previous','url':'https://example.org/1'}]",
        "'total':2"
      })
  void onePageOfSeveralSaysThatItIsIncomplete(String paging) {
    String page = Samples.with(bundle("searchset", SMS), paging);

    assertThat(OrderBundles.read(page).isComplete()).isFalse();
    assertThat(OrderBundles.read(page).problems())
        .extracting(Problem::rule)
        .containsExactly("incomplete");
    assertThat(ask(page).doubts()).containsExactly(Doubt.MISSING_PAGE);
  }

  @Test
  void allThePagesTogetherAreCertainAndNotWithOneLeftOut() {
    String first = Samples.with(bundle("searchset", SMS), NEXT);
    IntFunction<String> last =
        number ->
            Samples.with(
                bundle("searchset", SMS),
                "'link':[{'relation':'self','url':'https://example.org/" + number + "'}]");

    assertThat(ask(first, last.apply(2)).mayContact()).isTrue();
    assertThat(ask(first, last.apply(3)).doubts()).contains(Doubt.MISSING_PAGE);
  }

  @Test
  void otherBundlesAndRepeatsDoNotStandInForAMissingPage() {
    String first = Samples.with(bundle("searchset", SMS), NEXT + ",'total':2");

    assertThat(
            List.of(
                ask(first, bundle("collection", NO_SMS.replace("tamsin", "other"))),
                ask(first, Samples.with(bundle("searchset", SMS), "'total':2")),
                ask(
                    Samples.with(
                        bundle("searchset", SMS, quoted("{'resourceType':'Patient'}")),
                        "'total':2"))))
        .allMatch(answer -> answer.doubts().contains(Doubt.MISSING_PAGE));
  }

  @Test
  void anotherUuidMayStillBeThePatientAndALinkedRecordIs() {
    String tamsin =
        quoted(
            "{'fullUrl':'" + UUID_URL + "','resource':{'resourceType':'Patient','id':'tamsin'}}");
    String merged =
        quoted(
            "{'resourceType':'Patient','id':'old','link':[{'other':{'reference':'Patient/tamsin'},'type':'replaced-by'}]}");

    assertThat(
            ask(bundle(
                    "collection",
                    tamsin,
                    SMS,
                    NO_SMS.replace("Patient/tamsin", UUID_URL.replace("a05", "a06"))))
                .doubts())
        .containsExactly(Doubt.UNMATCHED_REFERENCE);
    assertThat(ask(bundle("collection", merged, SMS, NO_SMS.replace("tamsin", "old"))).decision())
        .isEqualTo(PROHIBITED);
  }

  @Test
  void aSummaryOfARequestIsNoYes() {
    assertThat(
            ask(bundle("searchset", Samples.with(SMS, "'meta':{'tag':[{'code':'SUBSETTED'}]}")))
                .mayContact())
        .isFalse();
  }

  @Test
  void aSearchThatFoundNothingStatesNothing() {
    ContactAnswer answer = ask(quoted("{'resourceType':'Bundle','type':'searchset','total':0}"));

    assertThat(answer.decision()).isEqualTo(NOT_STATED);
    assertThat(answer.isCertain()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<html></html>", "{\"resourceType\":\"OperationOutcome\"}"})
  void inputThatIsNoBundleGivesProblemsAndAnUncertainAnswer(String text) {
    assertThat(OrderBundles.read(text).problems()).hasSize(1);
    assertThat(ask(text).isCertain()).isFalse();
  }

  @Test
  void aProhibitionThatMayBeHiddenMakesAYesUncertain() {
    assertThat(ask(bundle("collection", SMS, bundle("collection", NO_SMS))).mayContact()).isFalse();
    assertThat(
            ask(bundle(
                    "collection",
                    SMS,
                    NO_SMS.replace("CommunicationRequest", "CommunicationReqest")))
                .mayContact())
        .isFalse();
    assertThat(
            ask(bundle(
                    "searchset",
                    SMS,
                    quoted(
                        "{'resourceType':'OperationOutcome','issue':[{'severity':'warning','code':'timeout'}]}")))
                .mayContact())
        .isFalse();
  }

  @Test
  void theBundleMatchesReferencesThatAreSpelledDifferently() {
    String byUuid = NO_SMS.replace("Patient/tamsin", UUID_URL);
    Function<String, String> patient =
        id ->
            quoted(
                "{'fullUrl':'"
                    + UUID_URL
                    + "','resource':{'resourceType':'Patient','id':'"
                    + id
                    + "'}}");

    assertThat(ask(bundle("collection", SMS, byUuid, patient.apply("tamsin"))).decision())
        .isEqualTo(PROHIBITED);
    assertThat(
            ask(
                bundle(
                    "collection", SMS.replace("Patient/tamsin", UUID_URL), patient.apply("other"))))
        .isEqualTo(new ContactAnswer(NOT_STATED, List.of(), Set.of()));
    assertThat(ask(bundle("collection", SMS, byUuid)).doubts())
        .containsExactly(Doubt.UNMATCHED_REFERENCE);
  }

  @Test
  void aProhibitionAboutATaskCoversTheOrdersOfItsRequisition() {
    ObjectNode aboutTask =
        Samples.json(
            Samples.with(
                Case.named("au-ballot-minimal").input(),
                "'doNotPerform':true,'about':[{'reference':'Task/group'}]"));
    ObjectNode order =
        Samples.json(quoted("{'resourceType':'ServiceRequest','id':'lipids-3'}"))
            .set("requisition", aboutTask.get("groupIdentifier"));

    assertThat(ask(bundle("collection", SMS, aboutTask.toString(), order.toString())).decision())
        .isEqualTo(PROHIBITED);
    assertThat(ask(bundle("collection", SMS, aboutTask.toString())).doubts())
        .containsExactly(Doubt.UNMATCHED_REFERENCE);
  }

  @Test
  void anEditionsTargetsAreCheckedThroughTheBundle() {
    String task = quoted("{'fullUrl':'" + UUID_URL + "','resource':{'resourceType':'Task'}}");

    assertThat(
            faults(
                OrderBundles.read(
                        bundle(
                            "collection", SMS.replace("ServiceRequest/lipids-3", UUID_URL), task))
                    .problems()))
        .containsExactly(
            tuple(
                "Bundle.entry[0].resource.ofType(CommunicationRequest).about[0]",
                "reference-target"));
  }
}
