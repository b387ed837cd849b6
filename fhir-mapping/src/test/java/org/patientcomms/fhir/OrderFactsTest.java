package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.patientcomms.fhir.Entries.HERE;
import static org.patientcomms.fhir.Entries.identifier;
import static org.patientcomms.fhir.Entries.joined;
import static org.patientcomms.fhir.Entries.on;
import static org.patientcomms.fhir.Entries.ref;
import static org.patientcomms.fhir.Entries.resource;
import static org.patientcomms.fhir.Samples.with;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.OrderContacts;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.erequesting.internal.AuCodes;
import tools.jackson.databind.node.ObjectNode;

/** What the Bundles show of an order and its people, beyond what the generated worlds do. */
class OrderFactsTest {
  private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
  private static final Ref ANN = Ref.of("Patient/7");
  private static final Ref ITS_ORDER = Ref.of("ServiceRequest/3");
  private static final String MEDICARE = "http://ns.electronichealth.net.au/id/medicare-number";
  private static final String IN_G1 = "'groupIdentifier':" + OrderWorld.requisition("G1");

  private static final String PATIENT =
      resource(
          "Patient",
          "7",
          "'telecom':[{'system':'sms','value':'0491 570 156'},{'system':'email','value':'ann@example.org'}]");
  private static final String ORDER =
      resource(
          "ServiceRequest",
          "3",
          "'subject':" + ref("Patient/7") + ",'requisition':" + OrderWorld.requisition("G1"));
  private static final String SMS =
      with(
          Samples.patientRequest(),
          "'id':'sms','subject':"
              + ref("Patient/7")
              + ",'recipient':["
              + ref("Patient/7")
              + "],'about':["
              + ref("ServiceRequest/3")
              + "],"
              + IN_G1);
  private static final String URGENT =
      with(Case.named("urgent").input(), "'recipient':[" + ref("PractitionerRole/9") + "]");
  private static final String COPY_TO_ANN =
      with(Case.named("copy").input(), "'id':'copy','recipient':[" + ref("Patient/7") + "]");

  private static List<PatientRequests> read(ObjectNode... bundles) {
    return Stream.of(bundles).map(bundle -> OrderBundles.read(bundle.toString())).toList();
  }

  private static ContactAnswer ask(ObjectNode... bundles) {
    return ContactPreferences.from(read(bundles)).answer(ANN, ITS_ORDER, Medium.SMS, NOW);
  }

  private static OrderContacts contacts(String... resources) {
    return OrderContacts.from(read(on(HERE, resources)), NOW);
  }

  private static String phone(String value, String... purposes) {
    String extensions =
        Stream.of(purposes)
            .map(
                code ->
                    "{'url':'http://hl7.org.au/fhir/StructureDefinition/contact-purpose','valueCodeableConcept':{'coding':[{'system':'"
                        + (code.equals("BILL")
                            ? "http://terminology.hl7.org/CodeSystem/contactentity-type"
                            : "http://terminology.hl7.org.au/CodeSystem/contact-purpose")
                        + "','code':'"
                        + code
                        + "'}]}}")
            .collect(Collectors.joining(","));
    return "{'system':'phone','value':'"
        + value
        + "'"
        + (purposes.length == 0 ? "" : ",'extension':[" + extensions + "]")
        + "}";
  }

  private static String role(String id, String... telecoms) {
    return resource(
        "PractitionerRole",
        id,
        "'practitioner':"
            + ref("Practitioner/5")
            + ",'telecom':["
            + String.join(",", telecoms)
            + "]");
  }

  @Test
  void anOrderThatIsNotThereAndThatARequestOfAnyKindClaimsForAnotherGivesNoYesAndNoAddressee() {
    String forAnother = with(URGENT, "'subject':" + ref("Patient/8"));

    assertThat(ask(on(HERE, SMS, forAnother)).doubts()).containsExactly(Doubt.UNMATCHED_REFERENCE);
    assertThat(contacts(SMS, forAnother).urgentFor(ITS_ORDER)).isEmpty();
    assertThat(ask(on(HERE, SMS, forAnother, ORDER)).mayContact()).isTrue();
    assertThat(ask(on(HERE, SMS, with(forAnother, "'priority':'stat'"))).mayContact()).isTrue();
  }

  @Test
  void anOrderForAGroupOrForAConflictingReferenceGivesNoYes() {
    String carded = with(PATIENT, "'identifier':[" + identifier("urn:x:mrn", "1") + "]");

    assertThat(
            List.of(
                ref("Group/1"),
                "{'reference':'Patient/7','identifier':" + identifier("urn:x:mrn", "2") + "}"))
        .allSatisfy(
            subject ->
                assertThat(ask(on(HERE, SMS, carded, with(ORDER, "'subject':" + subject))).doubts())
                    .containsExactly(Doubt.UNMATCHED_REFERENCE));
  }

  @ParameterizedTest
  @CsvSource({
    "20000000211,20000000211,true",
    "20000000211,2000000021,false",
    "2000000021,2000000021,false",
    "20000000211,20000000212,false"
  })
  void onlyAPersonsOwnMedicareNumberNamesThem(String own, String given, boolean isYes) {
    String named = "{'identifier':" + identifier(MEDICARE, given) + "}";

    assertThat(
            ask(on(
                    HERE,
                    with(PATIENT, "'identifier':[" + identifier(MEDICARE, own) + "]"),
                    with(SMS, "'subject':" + named + ",'recipient':[" + named + "]")))
                .mayContact())
        .isEqualTo(isYes);
  }

  @ParameterizedTest
  @CsvSource({"2000000021,true", "3000000031,false"})
  void aCardBesideAUrlConflictsOnlyIfThePatientIsOnAnother(String card, boolean isYes) {
    String named = "{'reference':'Patient/7','identifier':" + identifier(MEDICARE, card) + "}";

    assertThat(
            ask(on(
                    HERE,
                    with(PATIENT, "'identifier':[" + identifier(MEDICARE, "20000000211") + "]"),
                    with(SMS, "'subject':" + named)))
                .mayContact())
        .isEqualTo(isYes);
  }

  @Test
  void aProhibitionInAnotherBundleOnNoServerHoldsOnlyIfIdentifiersTieIt() {
    String patient = with(PATIENT, "'identifier':[" + identifier("urn:x:mrn", "1") + "]");
    String order = with(ORDER, "'identifier':[" + identifier("urn:x:order", "1") + "]");
    String no = with(SMS, "'id':'no','doNotPerform':true");

    assertThat(ask(on("", patient, order, SMS), on("", patient, order, no)).decision())
        .isEqualTo(ContactAnswer.Decision.PROHIBITED);
    assertThat(ask(on("", patient, order, SMS), on("", no)).doubts())
        .containsExactly(Doubt.UNMATCHED_REFERENCE);
    assertThat(ask(on(HERE, SMS), on(HERE, no)).decision())
        .isEqualTo(ContactAnswer.Decision.PROHIBITED);
  }

  @Test
  void aDirectoryThatTwoPracticesShareDoesNotMakeThemOneServer() {
    Function<String, ObjectNode> practice =
        patient ->
            joined(
                on("", patient, SMS),
                on("https://directory.example.org/", resource("Organization", "lab", "")));

    assertThat(
            OrderContacts.from(
                    read(practice.apply(PATIENT), practice.apply(resource("Patient", "7", ""))),
                    NOW)
                .addressOf(ANN, Medium.SMS))
        .isEmpty();
    assertThat(OrderContacts.from(read(practice.apply(PATIENT)), NOW).addressOf(ANN, Medium.SMS))
        .isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "CommunicationRequest/gone,G1,8,false",
    "urn:uuid:5f0c2a05-7b1d-4c3e-9a55-0d6e8f1b24c5,G1,7,false",
    "CommunicationRequest/gone,G2,7,true",
    "ServiceRequest/gone,G1,7,true",
    "CommunicationRequest/sms,G1,7,true"
  })
  void aTaskOfThisRequisitionWhoseFocusMayBeAMissingRequestLeavesADoubt(
      String focus, String requisition, String patient, boolean isYes) {
    String task =
        resource(
            "Task",
            "t",
            "'status':'requested','focus':"
                + ref(focus)
                + ",'for':"
                + ref("Patient/" + patient)
                + ",'groupIdentifier':"
                + OrderWorld.requisition(requisition));

    assertThat(ask(on(HERE, SMS, task)).doubts())
        .isEqualTo(isYes ? Set.of() : Set.of(Doubt.MISSING_PAGE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'medium':[{'coding':[{'system':'@','code':'SMSWRIT'}]}]                                          | true
      'medium':[{'coding':[{'system':'@','code':'EMAILWRIT'}]}],'about':[{'reference':'ServiceRequest/4'}] | true
      'medium':[{'coding':[{'system':'@','code':'EMAILWRIT'}]}]                                        | false
      'medium':[{'coding':[{'system':'@','code':'EMAILWRIT'}]}],'about':[{'display':'Lipids'}]         | false
      'medium':[{'text':'Email'}]                                                                      | false
      """)
  void aPatientsCopyHasNoEmailIfThatIsOrMayBeProhibited(String members, boolean hasEmail) {
    String no =
        with(
            SMS,
            "'doNotPerform':true,"
                + members.replace("@", Medium.SMS.toCode().system().orElseThrow()));
    OrderContacts contacts = contacts(PATIENT, ORDER, COPY_TO_ANN, no);

    assertThat(contacts.copiesFor(ITS_ORDER).get(0).email().isPresent()).isEqualTo(hasEmail);
    assertThat(contacts.addressOf(ANN, Medium.EMAIL)).isPresent();
  }

  @Test
  void aNumberIsChosenByItsPurposeAndNeverOneThatIsOnlyForOfficeMatters() {
    String copy = with(COPY_TO_ANN, "'recipient':[" + ref("PractitionerRole/9") + "]");
    OrderContacts contacts =
        contacts(
            URGENT,
            copy,
            role(
                "9",
                phone("1"),
                phone("2", "medical-record"),
                phone("3", "legal", "clinical-emergency")));

    assertThat(contacts.urgentFor(ITS_ORDER).get(0).phone()).contains("3");
    assertThat(contacts.copiesFor(ITS_ORDER).get(0).phone()).contains("2");
    assertThat(
            contacts(URGENT, role("9", phone("1", "BILL"), phone("2", "privacy", "legal")))
                .urgentFor(ITS_ORDER)
                .get(0)
                .phone())
        .isEmpty();
  }

  @Test
  void aNumberThatAnyOfACliniciansRolesHasEndedIsGivenFromNoOtherRecord() {
    String old = "{'system':'phone','use':'old','value':'+61 2 5550 0100'}";
    String practitioner =
        resource(
            "Practitioner",
            "5",
            "'telecom':[" + phone("(02) 5550 0100") + "," + phone("02 5550 0101") + "]");

    assertThat(
            List.of(
                contacts(URGENT, practitioner, role("9", old)),
                contacts(URGENT, practitioner, role("9", phone("0255500100")), role("10", old))))
        .allSatisfy(
            contacts ->
                assertThat(contacts.urgentFor(ITS_ORDER).get(0).phone()).contains("02 5550 0101"));
  }

  @Test
  void theListsOfAnOrderOrRequisitionThatNothingMentionsAreInDoubt() {
    Ref requisition = Namer.ref(Namer.object("{}").set("identifier", OrderWorld.requisition("G9")));

    assertThat(List.of(Ref.of("ServiceRequest/9"), requisition))
        .allSatisfy(
            order ->
                assertThat(contacts(ORDER, URGENT).doubtsAboutCopies(order))
                    .containsExactly(Doubt.UNMATCHED_REFERENCE));
    assertThat(contacts(SMS).doubtsAboutCopies(ITS_ORDER)).isEmpty();
  }

  private static final String KNOWN =
      with(PATIENT, "'identifier':[" + identifier("urn:x:ihi", "1") + "]");
  private static final Ref BY_IHI = Ref.of(BusinessId.of("urn:x:ihi", "1"));
  private static final Ref G1 =
      Namer.ref(Namer.object("{}").set("identifier", OrderWorld.requisition("G1")));

  private static ContactAnswer ask(Ref patient, Ref order, ObjectNode... bundles) {
    return ContactPreferences.from(read(bundles)).answer(patient, order, Medium.SMS, NOW);
  }

  @Test
  void aWithdrawalInALaterBundleOnNoServerLeavesADoubt() {
    String task =
        resource(
            "Task",
            "t",
            "'status':'requested','for':"
                + ref("Patient/7")
                + ",'focus':"
                + ref("CommunicationRequest/sms")
                + ","
                + IN_G1);
    ObjectNode first = on("", KNOWN, ORDER, SMS, task);

    assertThat(ask(BY_IHI, G1, first, first).mayContact()).isTrue();
    assertThat(
            List.of(
                with(ORDER, "'status':'revoked'"),
                with(SMS, "'status':'revoked'"),
                with(task, "'status':'cancelled'"),
                with(SMS, "'id':'new','replaces':[" + ref("CommunicationRequest/sms") + "]")
                    .replace("SMSWRIT", "EMAILWRIT")))
        .allSatisfy(
            later ->
                assertThat(ask(BY_IHI, G1, first, on("", KNOWN, later)).doubts())
                    .contains(Doubt.UNCLEAR_INTENT));
  }

  @Test
  void anotherPatientsOrderInAnotherBundleTakesAwayNoYes() {
    UnaryOperator<String> theirs =
        text ->
            text.replace("G1", "G2")
                .replace("/3", "/4")
                .replace("\"3\"", "\"4\"")
                .replace("/7", "/8");
    String other = resource("Patient", "8", "'identifier':[" + identifier("urn:x:ihi", "2") + "]");

    assertThat(
            ask(
                    on("", KNOWN, ORDER, SMS),
                    on(
                        "",
                        other,
                        theirs.apply(ORDER),
                        theirs.apply(with(SMS, "'doNotPerform':true"))))
                .mayContact())
        .isTrue();
  }

  @Test
  void anAbsoluteUrlOfAnotherServerFindsNoEntryByItsId() {
    String elsewhere =
        with(
            URGENT,
            "'recipient':[" + ref("https://elsewhere.example.org/PractitionerRole/9") + "]");
    ObjectNode bundle =
        joined(
            on("", PATIENT, ORDER, elsewhere, role("9", phone("1"))),
            on("https://elsewhere.example.org/", resource("Organization", "lab", "")));
    OrderContacts contacts = OrderContacts.from(read(bundle), NOW);

    assertThat(contacts.urgentFor(ITS_ORDER).get(0).phone()).isEmpty();
    assertThat(contacts.addressOf(Ref.of("https://elsewhere.example.org/Patient/7"), Medium.SMS))
        .isEmpty();
  }

  @Test
  void aLinkOrAnIdentifierThatTheNewestVersionHasRemovedTiesNothing() {
    String wrong =
        with(
            KNOWN,
            "'meta':{'versionId':'1'},'link':[{'type':'seealso','other':"
                + ref("Patient/8")
                + "}]");
    OrderContacts contacts =
        contacts(wrong, with(PATIENT, "'meta':{'versionId':'2'}"), resource("Patient", "8", ""));

    assertThat(List.of(Ref.of("Patient/8"), BY_IHI))
        .allMatch(other -> contacts.addressOf(other, Medium.SMS).isEmpty());
  }

  @Test
  void aRelativeFullUrlHoldsOnlyInItsOwnBundle() {
    List<ObjectNode> bundles =
        List.of(
            on("", PATIENT),
            on(
                "",
                resource("Patient", "7", "'identifier':[" + identifier("urn:x:ihi", "1") + "]")));
    bundles.forEach(bundle -> ((ObjectNode) bundle.at("/entry/0")).put("fullUrl", "Patient/7"));

    assertThat(
            OrderContacts.from(read(bundles.get(0), bundles.get(1)), NOW)
                .addressOf(BY_IHI, Medium.SMS))
        .isEmpty();
  }

  @Test
  void aRequisitionThatIsAnotherPatientsGivesNoYesAndNorDoesAnOrderUnderAnotherNumber() {
    String theirs = with(ORDER, "'id':'4','subject':" + ref("Patient/8"));
    Ref misnumbered =
        ITS_ORDER.withIdentifier(
            Namer.ref(Namer.object("{}").set("identifier", OrderWorld.requisition("G2")))
                .identifier()
                .orElseThrow());

    assertThat(
            List.of(
                ask(ANN, G1, on(HERE, SMS, theirs)), ask(ANN, misnumbered, on(HERE, SMS, ORDER))))
        .allMatch(answer -> answer.doubts().equals(Set.of(Doubt.UNMATCHED_REFERENCE)));
  }

  @Test
  void aRequestAboutOneOrdersTaskIsNoYesForAnotherOrder() {
    String task = resource("Task", "t", "'focus':" + ref("ServiceRequest/3") + "," + IN_G1);
    String about =
        with(
            Case.named("au-ballot-minimal").input(),
            "'id':'a','subject':"
                + ref("Patient/7")
                + ",'recipient':["
                + ref("Patient/7")
                + "],'about':["
                + ref("Task/t")
                + "],"
                + IN_G1);
    ObjectNode bundle = on(HERE, ORDER, with(ORDER, "'id':'4'"), task, about);

    assertThat(
            Stream.of("ServiceRequest/3", "Task/t", "ServiceRequest/4")
                .map(order -> ask(ANN, Ref.of(order), bundle).mayContact()))
        .containsExactly(true, true, false);
  }

  @Test
  void aTaskForSomethingElseDoesNotStandInForACancelledGroup() {
    String group =
        resource(
            "Task",
            "g",
            "'status':'cancelled','meta':{'tag':[{'system':'"
                + AuCodes.TAGS
                + "','code':'fulfilment-task-group'}]},"
                + IN_G1);

    assertThat(
            ask(on(HERE, SMS, group, resource("Task", "bill", "'status':'requested'," + IN_G1)))
                .doubts())
        .containsExactly(Doubt.UNCLEAR_INTENT);
  }

  @Test
  void aDeathOnARecordThatMayBeThePatientsLeavesADoubt() {
    assertThat(
            ask(on("", KNOWN, SMS), on("", with(KNOWN, "'id':'other','deceasedBoolean':true")))
                .doubts())
        .containsExactly(Doubt.UNCLEAR_INTENT);
  }

  private static ObjectNode page(String members, String self, String next, String... resources) {
    ObjectNode page =
        on(HERE, resources).put("type", "searchset").setAll(Namer.object("{" + members + "}"));
    page.withArray("link").addObject().put("relation", "self").put("url", HERE + self);
    if (!next.isEmpty()) {
      page.withArray("link").addObject().put("relation", "next").put("url", next);
    }
    return page;
  }

  @Test
  void linksOrElseTheTotalShowThatNoPageIsMissing() {
    String search = "CommunicationRequest?patient=7";
    String other = with(SMS, "'id':'other'");
    String task =
        resource("Task", "t", "'status':'requested','focus':" + ref("CommunicationRequest/sms"));

    assertThat(
            List.of(
                ask(
                    page("", search, "/fhir/" + search + "&token=a", SMS),
                    page("", search + "&token=a", "", other)),
                ask(
                    page("'total':2", search, HERE + "?token=a", SMS),
                    page("'total':2", search, "", other)),
                ask(page("'total':2", "Task?owner=lab", "", SMS, task, with(task, "'id':'u'")))))
        .allMatch(ContactAnswer::mayContact);
    assertThat(
            List.of(
                ask(page("", search + "&_offset=20", "", SMS)),
                ask(
                    page("'total':2", search, HERE + "?token=a", SMS),
                    page("'total':2", search + "8", "", other, with(SMS, "'id':'third'"))),
                ask(
                    page("'total':2", search, HERE + "?token=a", SMS),
                    page("'total':2", search, "", with(SMS, "'priority':'urgent'"))),
                ask(page("'total':2", search, "", SMS, task, with(task, "'id':'u'")))))
        .allMatch(answer -> answer.doubts().contains(Doubt.MISSING_PAGE));
  }
}
