package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.patientcomms.fhir.Entries.HERE;
import static org.patientcomms.fhir.Entries.identifier;
import static org.patientcomms.fhir.Entries.ref;
import static org.patientcomms.fhir.Entries.resource;
import static org.patientcomms.fhir.Samples.IMOGEN;
import static org.patientcomms.fhir.Samples.PDF;
import static org.patientcomms.fhir.Samples.SOMEONE_ELSE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Message;
import org.patientcomms.datatypes.Note;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.Purpose;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.PostalAddress;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Random chains of copies. All that is given for a patient carries their mark, so what belongs to
 * whom is known.
 */
class BuilderChainsTest {
  private static final FhirMapper<LetterSubmission, ?> LETTERS = FhirMappers.letterSubmission();
  private static final List<NhsNumber> NUMBERS =
      List.of(IMOGEN, SOMEONE_ELSE, new NhsNumber("9990000018"));
  private static final List<OdsCode> SENDERS = List.of(new OdsCode("ZZ901"), new OdsCode("ZZ902"));
  private static final Ref CLINICIAN = Ref.of("PractitionerRole/gp");

  private static String mark(NhsNumber patient) {
    return "of" + patient.digits();
  }

  private static byte[] pdf(NhsNumber patient, int n) {
    return ("%PDF-1.4 " + mark(patient) + " " + n + " %%EOF").getBytes(UTF_8);
  }

  private static Extras extras(NhsNumber patient) {
    return Extras.of(FhirExtension.of("urn:x:needs", "string", mark(patient)));
  }

  private static RequestDetails details(NhsNumber patient) {
    return RequestDetails.builder()
        .addNote(Note.of(mark(patient)))
        .encounter(Ref.of("Encounter/" + mark(patient)))
        .build();
  }

  private static void assertIsOnly(NhsNumber patient, String json) {
    assertThat(NUMBERS)
        .filteredOn(other -> json.contains(other.digits()))
        .as(json)
        .containsExactly(patient);
  }

  private static void assertIsRefused(ThrowingCallable build) {
    assertThat(catchThrowableOfType(InvalidRecordException.class, build).problems())
        .extracting(Problem::rule)
        .containsOnly("wrong-patient");
  }

  /** Makes one call that is right for a patient. Every patient has the same local ids. */
  private static void call(LetterSubmission.Builder letter, NhsNumber patient, Namer namer) {
    String mark = mark(patient);
    String subject = "{'identifier':" + identifier(NhsNumber.SYSTEM, patient.digits()) + "}";
    FhirResource record =
        Samples.resource(
            resource(
                "Patient",
                "p",
                "'identifier':["
                    + identifier(NhsNumber.SYSTEM, patient.digits())
                    + "],'address':[{'line':['"
                    + mark
                    + "']}]"));
    switch (namer.random.nextInt(12)) {
      case 0 -> letter.addPdf(pdf(patient, namer.random.nextInt(3)), mark);
      case 1 -> letter.addContext(record);
      case 2 -> letter.replaceContext(record);
      case 3 ->
          letter
              .addContext(record)
              .addContext(
                  Samples.resource(
                      resource(
                          "Appointment",
                          "a",
                          "'status':'proposed','comment':'"
                              + mark
                              + "','participant':[{'status':'accepted','actor':"
                              + ref("Patient/p")
                              + "}]")));
      case 4 ->
          letter
              .addContext(
                  Samples.resource(
                      resource(
                          "RelatedPerson",
                          "c",
                          "'name':[{'text':'" + mark + "'}],'patient':" + subject)))
              .request(
                  request ->
                      request
                          .addRecipient(Ref.of("RelatedPerson/c"))
                          .addRecipient(Ref.of(patient.toIdentifier())));
      case 5 -> letter.recipient(mark, PostalAddress.of(List.of(mark), "Exampleton", "ZZ9 9ZZ"));
      case 6 -> letter.referTo("Appointment/" + mark);
      case 7 ->
          letter.addContext(Samples.resource(resource("Location", "l", "'name':'West wing'")));
      case 8 -> letter.sender(namer.any(SENDERS), "Hospital");
      case 9 ->
          letter.request(
              request -> request.id(mark).addIdentifier(BusinessId.of("urn:x:letter", mark)));
      case 10 ->
          letter.request(
              request ->
                  request
                      .details(details(patient))
                      .addReasonCode(Concept.ofText(mark))
                      .requester(CLINICIAN));
      default ->
          letter.request(
              request ->
                  request
                      .extras(extras(patient))
                      .recipient(List.of(Ref.of(patient.toIdentifier()))));
    }
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  @Tag("slow")
  void aSubmissionIsAlwaysBuiltAndHoldsNothingOfAnotherPatients(@ForAll long seed) {
    Namer namer = new Namer(seed);
    NhsNumber patient = namer.any(NUMBERS);
    LetterSubmission.Builder builder =
        LetterSubmission.builder()
            .patient(patient)
            .sender(SENDERS.get(0), "Hospital")
            .addPdf(pdf(patient, 0));
    Map<String, NhsNumber> owners = new HashMap<>();

    for (int copies = 0; copies < 4; copies++) {
      for (int calls = namer.random.nextInt(5); calls > 0; calls--) {
        call(builder, patient, namer);
      }
      String json = LETTERS.toJson(builder.build());
      Result<LetterSubmission> read = LETTERS.read(json);
      LetterSubmission letter = read.orElseThrow();

      assertThat(read.problems()).isEmpty();
      assertIsOnly(
          patient,
          json
              + letter.documents().stream()
                  .map(each -> new String(each.pdf().toByteArray(), UTF_8))
                  .toList());
      assertLinksHold(Samples.json(json), patient, owners);
      assertThat(
              letter.toBuilder()
                  .patient(patient)
                  .sender(letter.senderOdsCode().orElseThrow(), "Hospital")
                  .build())
          .isEqualTo(letter);

      NhsNumber next = namer.any(NUMBERS);
      builder = letter.toBuilder();
      if (namer.oneIn(2)) {
        builder.patient(next);
      } else if (namer.oneIn(2) || next.equals(patient)) {
        builder.request(request -> request.patient(next));
      } else {
        builder.patient(next).request(request -> request.subject(Ref.of(next.toIdentifier())));
      }
      if (!next.equals(patient)) {
        assertIsRefused(builder::build);
        builder.patient(next).addPdf(pdf(next, 0));
      }
      patient = next;
    }
  }

  /** Every UUID is an entry's, no other link means a POSTed one, and no two patients PUT one id. */
  private static void assertLinksHold(
      ObjectNode bundle, NhsNumber patient, Map<String, NhsNumber> owners) {
    List<String> links = bundle.findValuesAsString("reference");
    assertThat(links)
        .filteredOn(link -> link.startsWith("urn:"))
        .isSubsetOf(bundle.findValuesAsString("fullUrl"));
    for (JsonNode entry : bundle.get("entry")) {
      String address =
          entry.at("/resource/resourceType").asString() + "/" + entry.at("/resource/id").asString();
      if (entry.at("/request/method").asString().equals("POST")) {
        assertThat(entry.get("fullUrl").asString()).startsWith("urn:uuid:");
        assertThat(links).noneMatch(link -> link.endsWith(address));
      } else if (!address.startsWith("Patient")) {
        assertThat(owners.computeIfAbsent(address, unused -> patient)).isEqualTo(patient);
      }
    }
  }

  @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
  void aRequestOfAnyKindOrADigitalLetterHoldsNothingOfAnotherPatients(@ForAll long seed) {
    Namer namer = new Namer(seed);
    NhsNumber first = namer.any(NUMBERS);
    NhsNumber next = namer.any(NUMBERS.stream().filter(other -> !other.equals(first)).toList());
    Function<NhsNumber, Ref> name =
        patient ->
            namer.any(List.of(Ref.of(patient.toIdentifier()), Ref.of("Patient/" + mark(patient))));
    Ref was = name.apply(first);
    Ref is = name.apply(next);
    boolean isByPatient = namer.oneIn(2);
    Edition edition = namer.any(List.of(Edition.values()));
    BusinessId number = BusinessId.of("urn:x:own", mark(first));

    var sms =
        PatientCommunicationRequest.builder()
            .edition(edition)
            .id(mark(first))
            .addIdentifier(number)
            .patient(was)
            .requester(namer.any(List.of(was, CLINICIAN)))
            .sender(Ref.of("Organization/lab"))
            .addMedium(Medium.SMS)
            .addPurpose(Purpose.REMINDER)
            .doNotContact()
            .addOrder(Ref.of("ServiceRequest/" + mark(first)))
            .requisition("urn:x:requisition", mark(first))
            .addPayload(Message.ofText(mark(first)))
            .details(details(first))
            .extras(extras(first))
            .build();
    var smsCopy = isByPatient ? sms.toBuilder().patient(is) : sms.toBuilder().subject(is);
    assertIsRefused(smsCopy::build);
    var forNext =
        smsCopy
            .addOrder(Ref.of("ServiceRequest/" + mark(next)))
            .requisition("urn:x:requisition", mark(next))
            .build();
    assertIsOnly(next, FhirMappers.patientCommunicationRequest().toJson(forNext));
    assertThat(forNext.isProhibition()).isTrue();
    assertThat(sms.toBuilder().patient(was).build()).isEqualTo(sms);

    Ref to = namer.any(List.of(was, CLINICIAN));
    ReportRequest report =
        ReportRequest.builder()
            .edition(edition)
            .id(mark(first))
            .patient(was)
            .copyTo(to)
            .requester(CLINICIAN)
            .sender(Ref.of("Organization/lab"))
            .addOrder(Ref.of("ServiceRequest/" + mark(first)))
            .requisition("urn:x:requisition", mark(first))
            .details(details(first))
            .extras(extras(first))
            .build();
    var reportCopy = isByPatient ? report.toBuilder().patient(is) : report.toBuilder().subject(is);
    assertIsRefused(reportCopy::build);
    ReportRequest nextReport =
        reportCopy
            .id(mark(next))
            .addOrder(Ref.of("ServiceRequest/" + mark(next)))
            .requisition("urn:x:requisition", mark(next))
            .build();
    assertIsOnly(next, FhirMappers.reportRequest().toJson(nextReport));
    assertThat(nextReport.recipient()).isEqualTo(to.equals(was) ? is : CLINICIAN);

    var taskCopy =
        CommunicationTask.builder()
            .request(report)
            .id(mark(first))
            .partOf(Ref.of("Task/" + mark(first)))
            .requester(CLINICIAN)
            .description(mark(first))
            .build()
            .toBuilder()
            .request(nextReport);
    assertIsRefused(taskCopy::build);
    assertIsOnly(
        next,
        FhirMappers.communicationTask()
            .toJson(taskCopy.partOf(Ref.of("Task/" + mark(next))).build()));

    DigitalLetter digital =
        DigitalLetter.builder()
            .patient(first)
            .sender(SENDERS.get(0), "Hospital")
            .addIdentifier(number)
            .pdf(pdf(first, 0), "Results")
            .description(mark(first))
            .extras(extras(first))
            .build();
    var digitalCopy =
        isByPatient
            ? digital.toBuilder().patient(next)
            : digital.toBuilder().subject(Ref.of(next.toIdentifier()));
    assertIsRefused(digitalCopy::build);
    DigitalLetter nextDigital = digitalCopy.pdf(pdf(next, 0), "Results").build();
    assertIsOnly(next, FhirMappers.digitalLetter().toJson(nextDigital));
    assertThat(nextDigital.id()).isNotEqualTo(digital.id());
  }

  private static LetterSubmission copyForAnother(LetterSubmission.Builder first) {
    return first.build().toBuilder().patient(SOMEONE_ELSE).addPdf(pdf(SOMEONE_ELSE, 0)).build();
  }

  @Test
  void aBuilderThatWasFilledFromALetterIsACopyToo() {
    LetterSubmission first =
        Samples.submission()
            .addPdf(PDF, "Results")
            .request(request -> request.id(mark(IMOGEN)))
            .build();
    DigitalLetter digital =
        DigitalLetter.builder()
            .patient(IMOGEN)
            .sender(SENDERS.get(0), "Hospital")
            .pdf(PDF, "Results")
            .build();
    LetterRequest.Builder copy =
        LetterRequest.builder().from(first.request()).patient(SOMEONE_ELSE);

    assertIsRefused(DigitalLetter.builder().from(digital).patient(SOMEONE_ELSE)::build);
    assertIsRefused(copy::build);
    assertIsOnly(
        SOMEONE_ELSE,
        FhirMappers.letterRequest()
            .toJson(copy.addDocument(Ref.of("DocumentReference/2")).build()));
    assertThat(DigitalLetter.builder().from(digital).patient(IMOGEN).build()).isEqualTo(digital);
  }

  @Test
  void aCopyForAnotherPatientKeepsAClinicButNotTheFirstOnesHomeOrSurgery() {
    LetterSubmission copy =
        copyForAnother(
            Samples.submission()
                .addContext(Samples.resource(resource("Location", "clinic", "")))
                .addContext(
                    Samples.resource(
                        resource("Location", "home", "'type':[{'coding':[{'code':'PTRES'}]}]")))
                .addContext(
                    Samples.resource(resource("Organization", "surgery", "'name':'Surgery'")))
                .request(
                    request ->
                        request.addRecipient(
                            Ref.of(IMOGEN.toIdentifier()), Ref.of("Organization/surgery"))));

    assertThat(copy.context()).extracting(FhirResource::id).containsExactly(Optional.of("clinic"));
    assertThat(copy.request().recipient()).containsExactly(copy.request().subject());
  }

  @Test
  void aLabelThatIsGivenToACopyHolds() {
    Extras labelled =
        FhirMappers.letterRequest()
            .read(Samples.letterWith("'meta':{'security':[{'code':'NOPAT'}]}"))
            .orElseThrow()
            .extras();

    assertThat(
            Samples.submission().build().toBuilder()
                .patient(SOMEONE_ELSE)
                .addPdf(PDF)
                .request(request -> request.extras(labelled))
                .build()
                .isToBeSent())
        .isFalse();
  }

  @Test
  void aLetterThatReplacesItsOriginalStillNamesThat() {
    RequestDetails replacing =
        RequestDetails.builder().addReplaces(Ref.of("CommunicationRequest/first")).build();

    assertThat(
            Samples.submission().request(request -> request.id("first")).build().toBuilder()
                .request(request -> request.id("second").details(replacing))
                .build()
                .request()
                .details())
        .isEqualTo(replacing);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPatientThatIsGivenAgainTakesEveryLinkHoweverTheFirstWasNamed(boolean isByUrl) {
    ObjectNode bundle =
        Samples.json(
            Samples.text("/stored/submission-0.2.0.json")
                .replace(
                    "https://patient-comms.invalid/fhir/Patient", "https://pds.example.org/Patient")
                .replace("\"Patient/imogen", "\"https://pds.example.org/Patient/imogen"));
    if (!isByUrl) {
      ((ObjectNode) bundle.at("/entry/0/resource/subject")).remove("reference");
    }

    for (String id : List.of("imogen", "another")) {
      String json =
          LETTERS.toJson(
              LETTERS.read(bundle.toString()).orElseThrow().toBuilder()
                  .addContext(Samples.patient(id, IMOGEN))
                  .build());

      assertThat(json).doesNotContain("pds.example.org");
      assertLinksHold(Samples.json(json), IMOGEN, new HashMap<>());
    }
  }

  @Test
  void twoThingsUnderOneIdAndAMissingSubjectAreRefused() {
    FhirResource dead = Samples.resource(resource("Patient", "p", "'deceasedBoolean':true"));

    assertThatThrownBy(
            Samples.submission().addContext(dead).addContext(Samples.patient("p", IMOGEN))::build)
        .hasMessageContaining("context[1]: has the same type and id");
    assertThatThrownBy(
            Samples.submission().build().toBuilder().request(request -> request.subject(null))
                ::build)
        .hasMessageContaining("subject: is required");
  }

  @Test
  void aValueThatIsGivenAgainIsKeptThoughItIsTheSame() {
    LetterRequest first =
        Samples.submission()
            .referTo("Location/1")
            .request(request -> request.id("leaflet"))
            .build()
            .request();

    LetterRequest copy =
        first.toBuilder().patient(SOMEONE_ELSE).id(first.id()).payload(first.payload()).build();

    assertThat(List.of(copy.id(), copy.payload(), copy.about()))
        .containsExactly(first.id(), first.payload(), first.about());
  }

  @Test
  void aPatientWithNoNumberIsTheSubjectOnlyIfItIsAloneAndHasNoOtherPart() {
    FhirResource unnumbered = Samples.resource(resource("Patient", "m", "'active':true"));
    Function<LetterSubmission.Builder, Boolean> isTaken =
        letter -> letter.addContext(unnumbered).build().request().subject().reference().isPresent();

    assertThat(isTaken.apply(Samples.submission())).isTrue();
    assertThat(
            isTaken.apply(
                Samples.submission()
                    .request(request -> request.requester(Ref.of(HERE + "Patient/m")))))
        .isFalse();
    assertThat(
            isTaken.apply(
                Samples.submission().request(request -> request.requester(Ref.of("Patient/m")))))
        .isFalse();
    assertThat(
            isTaken.apply(
                Samples.submission().request(request -> request.addRecipient(Ref.of("Patient/m")))))
        .isFalse();
  }

  @Test
  void contextComesBackWithItsLinksAsTheyWereGiven() {
    List<FhirResource> given =
        List.of(
            Samples.patient("p", IMOGEN),
            Samples.resource(
                resource(
                    "Encounter",
                    "e",
                    "'identifier':["
                        + identifier("urn:x:visit", "1")
                        + "],'status':'planned','class':{'code':'AMB'},'subject':"
                        + ref("Patient/p"))));

    assertThat(
            Samples.submission()
                .addContext(given.get(0))
                .addContext(given.get(1))
                .build()
                .context())
        .isEqualTo(given);
  }

  @Test
  void whatCouldNotBeWrittenIsNotBuilt() {
    FhirResource dangling =
        Samples.resource(
            resource("Flag", "f", "'status':'active','code':{'text':'x'},'subject':" + ref("#p")));
    LetterSubmission.Builder letter =
        Samples.submission()
            .addContext(dangling)
            .request(
                request ->
                    request.extras(Extras.none().withContained(Samples.patient("p", IMOGEN))));

    assertThat(catchThrowableOfType(InvalidRecordException.class, letter::build).problems())
        .extracting(Problem::rule)
        .containsExactlyInAnyOrder("dom-3", "ref-1");
  }
}
