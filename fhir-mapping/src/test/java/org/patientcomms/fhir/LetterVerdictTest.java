package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Entries.HERE;
import static org.patientcomms.fhir.Entries.identifier;
import static org.patientcomms.fhir.Entries.on;
import static org.patientcomms.fhir.Entries.ref;
import static org.patientcomms.fhir.Entries.resource;
import static org.patientcomms.fhir.Samples.IMOGEN;
import static org.patientcomms.fhir.Samples.PDF;
import static org.patientcomms.fhir.Samples.SOMEONE_ELSE;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.with;

import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

/** Whether a letter is to be sent, and where, from all the records of those whom it names. */
class LetterVerdictTest {
  private static final String NUMBERED =
      "'identifier':[" + identifier(NhsNumber.SYSTEM, IMOGEN.digits()) + "]";
  private static final String NOPAT =
      "'meta':{'security':[{'system':'http://terminology.hl7.org/CodeSystem/v3-ActCode','code':'NOPAT'}]}";
  private static final String HOME =
      "{'use':'home','line':['9 Wren Row'],'city':'Exampleton','postalCode':'ZZ9 9ZZ'}";

  private static final String REQUEST =
      resource(
          "CommunicationRequest",
          "r",
          "'status':'active','authoredOn':'2026-03-09T14:07:31Z','subject':{'reference':'Patient/p'},'recipient':[{'reference':'Patient/p'}],'requester':{'reference':'Organization/o'},'sender':{'reference':'Organization/o'},'payload':[{'contentReference':{'reference':'DocumentReference/d'}}]");
  private static final String DOCUMENT =
      resource(
          "DocumentReference",
          "d",
          "'status':'current','content':[{'attachment':{'url':'Binary/b','title':'Results'}}]");
  private static final String BINARY = binary(PDF);
  private static final String SENDER =
      resource(
          "Organization",
          "o",
          "'name':'Hospital','identifier':[" + identifier(OdsCode.SYSTEM, "ZZ901") + "]");
  private static final String PATIENT =
      resource("Patient", "p", NUMBERED + ",'address':[" + HOME + "]");
  private static final String CARER =
      resource("RelatedPerson", "c", "'patient':" + ref("Patient/p"));
  private static final String ROLE =
      resource("PractitionerRole", "g", "'practitioner':" + ref("Practitioner/g"));

  private static String binary(byte[] pdf) {
    return resource(
        "Binary",
        "b",
        "'contentType':'application/pdf','data':'" + Base64.getEncoder().encodeToString(pdf) + "'");
  }

  private static String to(String url) {
    return with(REQUEST, "'recipient':[" + ref(url) + "]");
  }

  private static String linked(String id, String type, String members) {
    return resource(
        "Patient",
        id,
        "'link':[{'type':'" + type + "','other':" + ref("Patient/p") + "}]," + members);
  }

  private static String version(int n, String resource) {
    return with(resource, "'meta':{'versionId':'" + n + "'}");
  }

  /** Reads the plain letter, with some resources added or in place of its own. */
  private static Result<LetterSubmission> letter(String... changes) {
    Function<String, Object> address = text -> Samples.json(text).retain("resourceType", "id");
    Set<Object> changed = Stream.of(changes).map(address).collect(Collectors.toSet());
    Stream<String> kept =
        Stream.of(REQUEST, DOCUMENT, BINARY, SENDER, PATIENT)
            .filter(own -> !changed.contains(address.apply(own)));
    return FhirMappers.letterSubmission()
        .read(on(HERE, Stream.concat(kept, Stream.of(changes)).toArray(String[]::new)).toString());
  }

  private static Arguments held(String reason, String... changes) {
    return Arguments.of(reason, changes);
  }

  static Stream<Arguments> heldBack() {
    String twoVersions =
        with(to("Patient/p/_history/1"), "'subject':" + ref("Patient/p/_history/1"));
    return Stream.of(
        held("is not active", with(REQUEST, "'status':'on-hold'")),
        held("is true", with(REQUEST, "'doNotPerform':true")),
        held(
            "is only an extension",
            with(
                REQUEST, "'_doNotPerform':{'extension':[{'url':'urn:x:a','valueCode':'masked'}]}")),
        held("neither final nor amended", with(DOCUMENT, "'docStatus':'preliminary'")),
        held(
            "neither final nor amended",
            with(
                REQUEST,
                "'contained':["
                    + with(DOCUMENT, "'id':'in','docStatus':'entered-in-error'")
                    + "],'payload':[{'contentReference':"
                    + ref("#in")
                    + "}]")),
        held(
            "another one replaces",
            with(DOCUMENT, "'masterIdentifier':" + identifier("urn:x:doc", "1")),
            with(
                DOCUMENT,
                "'id':'new','relatesTo':[{'code':'replaces','target':{'identifier':"
                    + identifier("urn:x:doc", "1")
                    + "}}]")),
        held("has died", with(PATIENT, "'deceasedDateTime':'2026'")),
        held("has died", linked("old", "replaced-by", "'deceasedBoolean':true")),
        held("has died", resource("Patient", "twin", NUMBERED + ",'deceasedBoolean':true")),
        held(
            "has died",
            twoVersions,
            version(1, PATIENT),
            version(2, with(PATIENT, "'deceasedBoolean':true"))),
        held("has ended", to("RelatedPerson/c"), with(CARER, "'period':{'end':'2020'}")),
        held(
            "has ended",
            to("PractitionerRole/g"),
            ROLE,
            resource("Practitioner", "g", "'active':false")),
        held(
            "is restricted",
            to("PractitionerRole/g"),
            with(PATIENT, "'meta':{'security':[{'code':'REDACTED'}]}")),
        held(
            "is restricted",
            to("RelatedPerson/c"),
            with(CARER, "'meta':{'security':[{'code':'V'}]}")),
        held("NOPAT", with(REQUEST, NOPAT)),
        held("NOPAT", to("RelatedPerson/c"), CARER, with(DOCUMENT, NOPAT)),
        held("NOPAT", with(PATIENT, NOPAT)));
  }

  @ParameterizedTest
  @MethodSource("heldBack")
  void theVerdictTheWarningAndTheConversionAgreeOnWhatHoldsALetterBack(
      String reason, String[] changes) {
    Result<LetterSubmission> read = letter(changes);

    assertThat(read.orElseThrow().isToBeSent()).isFalse();
    assertThat(read.problems())
        .singleElement()
        .asString()
        .contains("warning", reason, "not-to-send");
    assertThat(DigitalLetter.from(read.orElseThrow()).problems())
        .filteredOn(problem -> problem.rule().equals("not-to-send"))
        .singleElement()
        .asString()
        .contains("error", reason);
  }

  static Stream<List<String>> sent() {
    String restricted = "'meta':{'security':[{'code':'R'}]}";
    return Stream.of(
        List.of(with(PATIENT, "'deceasedBoolean':false,'active':false")),
        List.of(to("RelatedPerson/c"), CARER, with(PATIENT, "'deceasedBoolean':true")),
        List.of(with(to("PractitionerRole/g"), NOPAT), ROLE, with(PATIENT, NOPAT)),
        List.of(with(REQUEST, restricted), with(DOCUMENT, restricted)),
        List.of(
            with(
                DOCUMENT,
                "'relatesTo':[{'code':'replaces','target':" + ref("DocumentReference/old") + "}]")),
        List.of(
            with(REQUEST, "'about':[" + ref("DocumentReference/referral") + "]"),
            with(DOCUMENT, "'id':'referral','docStatus':'preliminary'," + NOPAT)));
  }

  @ParameterizedTest
  @MethodSource("sent")
  void whatOnlyLooksLikeAReasonHoldsNothingBack(List<String> changes) {
    Result<LetterSubmission> read = letter(changes.toArray(String[]::new));

    assertThat(read.problems()).isEmpty();
    assertThat(read.orElseThrow().isToBeSent()).isTrue();
  }

  @Test
  void aLoneRequestAndADigitalLetterWeighWhatTheyHold() {
    String toTheDead =
        Samples.letterWith(
            "'recipient':["
                + ref("#p")
                + "],'contained':["
                + with(PATIENT, "'deceasedBoolean':true")
                + "]");
    Result<DigitalLetter> labelled =
        FhirMappers.digitalLetter().read(with(Case.named("digital").withWholePdf(), NOPAT));

    assertThat(faults(FhirMappers.letterRequest().read(toTheDead)))
        .containsExactly(tuple("CommunicationRequest.recipient[0]", "not-to-send"));
    assertThat(FhirMappers.letterRequest().read(toTheDead).orElseThrow().isToBeSent()).isFalse();
    assertThat(labelled.orElseThrow().isToBeSent()).isFalse();
  }

  private static String envelope(String... changes) {
    return letter(changes)
        .orElseThrow()
        .recipients()
        .get(0)
        .address()
        .map(address -> String.join("/", address.toLines()))
        .orElse(null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'use':'temp','line':['A']},{'use':'billing','line':['B']}                             | B
      {'use':'billing','line':['A'],'period':{'end':'2020'}},{'use':'home','line':['A']}     | A
      {'line':['A'],'period':{'start':'2015'}},{'line':['B'],'period':{'start':'2024'}}      | B
      {'use':'temp','text':'Holiday Home'},{'use':'home','line':['B']}                       | B
      {'use':'temp','line':['A'],'postalCode':'zz993wz'},{'line':['B']}                      | B
      {'line':['Town centre, n.f.a']},{'text':'NO  FIXED address'}                           |
      {'line':['2 Llanfair Road','NFA House']}                                               | 2 Llanfair Road/NFA House
      {'line':['A','ZZ99 6CZ'],'city':'B','postalCode':'ZZ99 6CZ','country':'India'}         | A/B/India
      {'line':[' A, ',',','zz99zz'],'city':'London','district':'LONDON','postalCode':'ZZ9 9ZZ'} | A/London/ZZ9 9ZZ
      {'line':['A','Exampleton ZZ9 9ZZ'],'city':'Exampleton','postalCode':'ZZ9 9ZZ'}         | A/Exampleton ZZ9 9ZZ
      {'line':['A','Leeds','LEEDS LS1 1AA'],'city':'Leeds','postalCode':'LS1 1AA'}           | A/LEEDS LS1 1AA
      {'line':['A, ZZ99 4LZ, Paris'],'city':'Paris'}                                         | A, Paris
      """)
  void theEnvelopeIsAsTheNationalRecordMeansIt(String addresses, String expected) {
    assertThat(envelope(with(PATIENT, "'address':[" + addresses + "]"))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'line':['9 WREN  ROW']",
        "'line':['9,','Wren Row']",
        "'text':'9 Wren Row Exampleton ZZ9 9ZZ'",
        "'text':'9 Wren Row, Exampleton, ZZ99ZZ'",
        "'line':['9 Wren Row','Old Town'],'postalCode':'ZZ9 9ZZ'"
      })
  void anAddressThatALinkedRecordHasEndedIsGivenFromNoOtherHoweverItIsSpelled(String old) {
    assertThat(envelope(linked("q", "seealso", "'address':[{'use':'old'," + old + "}]"))).isNull();
  }

  @Test
  void linkedRecordsGiveOneAddressWhicheverIsNamed() {
    String moved = "'address':[{'use':'home','line':['2 Lark Lane']}]";

    for (String named : List.of("Patient/p", "Patient/q")) {
      assertThat(envelope(to(named), linked("q", "replaces", moved))).isEqualTo("2 Lark Lane");
      assertThat(envelope(to(named), linked("q", "replaces", "'active':true"))).isNull();
      assertThat(
              envelope(
                  to(named),
                  linked("q", "seealso", moved + ",'meta':{'lastUpdated':'2026-01-01T00:00:00Z'}")))
          .isEqualTo("2 Lark Lane");
      assertThat(
              envelope(
                  to(named),
                  linked(
                      "q",
                      "seealso",
                      "'address':[{'use':'old','line':['9 Wren Row'],'postalCode':'ZZ1 1AA'}]")))
          .startsWith("9 Wren Row");
    }
  }

  @Test
  void aNumberInTheOlderSystemIsThePatientsAndOneWithNoSystemIsCompared() {
    String older =
        "'identifier':[" + identifier("http://fhir.nhs.net/Id/nhs-number", IMOGEN.digits()) + "]";
    String appointment =
        resource(
            "Appointment",
            "a",
            "'status':'proposed','participant':[{'status':'accepted','actor':{'identifier':{'value':'%s'}}}]");

    assertThat(letter(with(PATIENT, older)).orElseThrow().nhsNumber()).contains(IMOGEN);
    assertThat(letter(appointment.formatted(IMOGEN.digits())).problems()).isEmpty();
    assertThat(faults(letter(appointment.formatted(SOMEONE_ELSE.digits()))))
        .containsExactly(
            tuple(
                "Bundle.entry[5].resource.ofType(Appointment).participant[0].actor.identifier.value",
                "wrong-patient"));
  }

  @ParameterizedTest
  @CsvSource({
    "0,0,true",
    "1019,0,true",
    "1020,0,false",
    "1,1,true",
    "1019,5000,true",
    "1020,5001,false",
    "3,70001,true"
  })
  void aPdfShouldHaveItsEndInItsLastKilobyteWhateverZerosPadIt(
      int after, int zeros, boolean isWhole) {
    for (int before = 3000; before < 3003; before++) {
      byte[] pdf =
          ("%PDF-" + "x".repeat(before) + "%%EOF" + " ".repeat(after) + "\0".repeat(zeros))
              .getBytes(UTF_8);

      assertThat(letter(binary(pdf)).problems())
          .extracting(Problem::rule)
          .isEqualTo(isWhole ? List.of() : List.of("damaged-pdf"));
    }
  }
}
