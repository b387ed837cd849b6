package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.letterWith;
import static org.patientcomms.fhir.Samples.quoted;

import jakarta.validation.ConstraintViolationException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.Patient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.letter.LetterDocument;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import tools.jackson.databind.node.ObjectNode;

class SubmissionTest {

  private static final String SUBJECT =
      "Bundle.entry[0].resource.ofType(CommunicationRequest).subject";

  private final FhirMapper<LetterSubmission, Bundle> mapper = FhirMappers.letterSubmission();

  @Test
  void theBuilderMakesEveryResourceAndAReaderNeedFollowNoReference() {
    LetterSubmission read =
        mapper
            .read(
                mapper.toXml(
                    Samples.submission().addPdf("%PDF-2".getBytes(UTF_8), "Leaflet").build()))
            .orElseThrow();

    assertThat(read.nhsNumber()).contains(Samples.IMOGEN);
    assertThat(read.senderOdsCode()).contains(new OdsCode("ZZ901"));
    assertThat(read.pdf()).isEqualTo(Samples.PDF);
    assertThat(read.documents())
        .extracting(LetterDocument::title)
        .containsExactly(Optional.empty(), Optional.of("Leaflet"));
    assertThat(read.request().status()).isEqualTo(LetterRequest.Status.ACTIVE);
    assertThat(read.context()).isEmpty();
  }

  @Test
  void onlyWhatTheLetterOwnsIsPutAndTheRestIsCreatedIfItIsMissing() {
    Bundle bundle =
        mapper.toFhir(
            Samples.submission().addContext(Samples.patient("imogen", Samples.IMOGEN)).build());

    assertThat(bundle.getEntry())
        .extracting(
            entry ->
                entry.getResource().fhirType()
                    + " "
                    + entry.getRequest().getMethod()
                    + " "
                    + entry.getRequest().getIfNoneExist())
        .containsExactly(
            "CommunicationRequest PUT null",
            "Patient POST identifier=https://fhir.nhs.uk/Id/nhs-number|9993142719",
            "Organization POST identifier=https://fhir.nhs.uk/Id/ods-organization-code|ZZ901",
            "DocumentReference PUT null",
            "Binary PUT null");
  }

  @Test
  void aReplacementMustHaveAnIdAndBeWhole() {
    FhirResource summary =
        Samples.resource("{'resourceType':'Patient','meta':{'tag':[{'code':'SUBSETTED'}]}}");

    assertThatThrownBy(Samples.submission().replaceContext(summary)::build)
        .hasMessageContaining("context[0].id: is required")
        .hasMessageContaining("context[0]: must not be tagged SUBSETTED");
  }

  @Test
  void aSenderThatIsReplacedLeavesTheBundle() {
    LetterSubmission moved =
        Samples.submission().build().toBuilder().sender(new OdsCode("ZZ902"), "Another").build();

    assertThat(moved.context()).isEmpty();
    assertThat(moved.pdf()).isEqualTo(Samples.PDF);
  }

  @Test
  void twoLettersShareOnlyTheirOrganizationUnlessTheyAreGivenOneId() {
    Function<LetterSubmission.Builder, List<String>> urls =
        builder ->
            mapper.toFhir(builder.build()).getEntry().stream()
                .map(entry -> entry.getRequest().getUrl())
                .toList();
    LetterSubmission.Builder builder = Samples.submission();
    List<String> first = urls.apply(builder);

    assertThat(urls.apply(builder))
        .filteredOn(first::contains)
        .singleElement()
        .asString()
        .isEqualTo("Organization");
    builder.request(request -> request.id("letter-41"));
    assertThat(urls.apply(builder)).isEqualTo(urls.apply(builder));
  }

  @Test
  void aUsersOwnResourcesGoInAsContextAndComeBack() {
    Patient patient = new Patient();
    patient.setId("imogen");
    patient.addIdentifier().setSystem(NhsNumber.SYSTEM).setValue(Samples.IMOGEN.digits());
    patient.addName().setFamily("Quillfeather");
    FhirResource location = Samples.resource("{'resourceType':'Location','name':'West wing'}");
    var patients = FhirMappers.resource(Patient.class);

    LetterSubmission read =
        mapper
            .read(
                mapper.toJson(
                    Samples.submission()
                        .addContext(patients.fromFhir(patient).orElseThrow())
                        .addContext(location)
                        .build()))
            .orElseThrow();

    assertThat(read.context())
        .extracting(FhirResource::type)
        .containsExactly("Patient", "Location");
    assertThat(patients.toFhir(read.context().get(0)).equalsDeep(patient)).isTrue();
    assertThat(read.request().subject().reference()).isEqualTo(read.entry().get(1).fullUrl());
    assertThat(read.request().about())
        .extracting(Ref::reference)
        .containsExactly(read.entry().get(2).fullUrl());
  }

  @Test
  void aSubmissionThatWasReadCanBeAddedTo() {
    LetterSubmission read =
        mapper.read(Case.named("letter-bundle-collection-reversed").input()).orElseThrow();

    LetterSubmission more =
        read.toBuilder()
            .addPdf(Samples.PDF)
            .request(request -> request.addCategory(Concept.ofText("Recall")))
            .build();

    assertThat(more.documents()).hasSize(2).startsWith(read.documents().get(0));
    assertThat(more.context()).isEqualTo(read.context());
    RoundTripTest.assertComesBack(mapper, more);
  }

  @Test
  void theBuilderRefusesAPatientWhoIsSomeoneElse() {
    assertThatThrownBy(
            Samples.submission().addContext(Samples.patient("other", Samples.SOMEONE_ELSE))::build)
        .isInstanceOf(ConstraintViolationException.class)
        .hasMessageContaining("context[0]: is not the letter's patient");
  }

  @Test
  void theBuilderListsAllThatIsMissing() {
    assertThatThrownBy(LetterSubmission.builder()::build)
        .hasMessage(
            "patient: is required [required]\npdf: is required [required]\nsender: is required [required]");
  }

  @Test
  void aFaultInWhatWasGivenIsListedOnceThoughTheBundleRepeatsIt() {
    LetterSubmission.Builder faulty =
        Samples.submission().sender(new OdsCode("X26"), " ").request(request -> request.id("a b"));

    assertThat(catchThrowableOfType(InvalidRecordException.class, faulty::build).problems())
        .extracting(Problem::path)
        .containsExactlyInAnyOrder("sender.name", "request.id");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "%PDF", " %PDF-1.4", "<html>"})
  void theBuilderRefusesBytesThatAreNoPdf(String bytes) {
    assertThatThrownBy(Samples.submission().addPdf(bytes.getBytes(UTF_8))::build)
        .hasMessageContaining("pdf[1]: must be a PDF");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'identifier':{'system':'https://fhir.nhs.uk/Id/nhs-number','value':'9990548609'}}",
        "{'reference':'Patient/other'}",
        "{'reference':'Patient/other','identifier':{'system':'https://fhir.nhs.uk/Id/nhs-number','value':'9993142719'}}",
        "{'reference':'Patient/not-in-the-bundle'}"
      })
  void aDocumentAboutAnotherPatientIsRefused(String subject) {
    ObjectNode bundle = withPatients();
    ((ObjectNode) bundle.at("/entry/4/resource")).set("subject", Samples.json(quoted(subject)));

    assertThat(faults(mapper.read(bundle.toString())))
        .containsExactly(
            tuple("Bundle.entry[4].resource.ofType(DocumentReference).subject", "wrong-patient"));
  }

  @Test
  void twoDocumentsAboutTwoPatientsAreRefusedEvenIfTheRequestNamesNeither() {
    ObjectNode bundle =
        Samples.json(mapper.toJson(Samples.submission().addPdf(Samples.PDF).build()));
    ((ObjectNode) bundle.at("/entry/0/resource"))
        .putObject("subject")
        .put("display", "The patient");
    ((ObjectNode) bundle.at("/entry/4/resource/subject/identifier"))
        .put("value", Samples.SOMEONE_ELSE.digits());

    assertThat(faults(mapper.read(bundle.toString())))
        .containsExactly(
            tuple("Bundle.entry[4].resource.ofType(DocumentReference).subject", "wrong-patient"));
  }

  @Test
  void aSubjectThatFitsTwoEntriesIsRefused() {
    ObjectNode bundle = withPatients();
    ((ObjectNode) bundle.at("/entry/0/resource/subject")).put("reference", "Patient/imogen");
    ((ObjectNode) bundle.at("/entry/2/resource")).put("id", "imogen");
    ((ObjectNode) bundle.at("/entry/1")).remove("fullUrl");
    ((ObjectNode) bundle.at("/entry/2")).remove("fullUrl");

    assertThat(faults(mapper.read(bundle.toString())))
        .contains(tuple(SUBJECT, "unresolved"))
        .allMatch(fault -> fault.toList().contains("unresolved"));
  }

  @Test
  void aDocumentMayNameTheSamePatientInAnotherWay() {
    ObjectNode bundle = withPatients();
    ((ObjectNode) bundle.at("/entry/4/resource"))
        .set("subject", Samples.json(quoted("{'reference':'Patient/imogen'}")));

    assertThat(mapper.read(bundle.toString()).problems()).isEmpty();
  }

  @Test
  void aTargetsTypeIsCheckedThroughTheBundle() {
    ObjectNode bundle = withPatients();
    ((ObjectNode) bundle.at("/entry/0/resource"))
        .putObject("subject")
        .set("reference", bundle.at("/entry/3/fullUrl"));

    assertThat(faults(mapper.read(bundle.toString()))).contains(tuple(SUBJECT, "reference-target"));
  }

  @Test
  void aContainedPatientWhoIsSomeoneElseIsRefusedInALoneRequest() {
    String document =
        letterWith(
                "'contained':[{'resourceType':'Patient','id':'p','identifier':[{'system':'"
                    + NhsNumber.SYSTEM
                    + "','value':'9990548609'}]}],'recipient':[{'reference':'#p'}]")
            .replaceFirst("Patient/pt-7", "#p");

    assertThat(faults(FhirMappers.letterRequest().read(document)))
        .containsExactly(tuple("CommunicationRequest.subject", "wrong-patient"));
  }

  @Test
  void aContainedDocumentIsHeldToItsProfile() {
    String document =
        Case.named("letter-contained-all").input().replace("\"current\"", "\"superseded\"");

    assertThat(faults(FhirMappers.letterRequest().read(document)))
        .containsExactly(tuple("CommunicationRequest.contained[2].status", "fixed-value"));
  }

  @Test
  void aDocumentThatIsOnlyContextNeedNotBeALetter() {
    FhirResource referral =
        Samples.resource(
            "{'resourceType':'DocumentReference','status':'superseded','content':[{'attachment':{'url':'https://example.org/a.html'}}]}");

    assertThat(Samples.submission().addContext(referral).build().context())
        .extracting(FhirResource::type)
        .containsExactly("DocumentReference");
  }

  @Test
  void parametersComeBackWholeAndLocateTheirFaults() {
    var parameters = FhirMappers.submitLetterParameters();
    String document =
        quoted(
                "{'resourceType':'Parameters','id':'p','parameter':[{'name':'trace','valueString':'a'},{'name':'bundle','resource':%s}]}")
            .formatted(mapper.toJson(Samples.submission().build()));

    assertThat(faults(parameters.read(document)))
        .containsExactly(tuple("Parameters.parameter[0]", "unknown-parameter"));
    assertThat(Samples.json(parameters.toJson(parameters.read(document).orElseThrow())))
        .isEqualTo(Samples.json(document));
    assertThat(mapper.read(document).orElseThrow().pdf()).isEqualTo(Samples.PDF);
    assertThat(faults(parameters.read(document.replace("\"current\"", "\"superseded\""))))
        .contains(
            tuple(
                "Parameters.parameter[1].resource.ofType(Bundle).entry[2].resource.ofType(DocumentReference).status",
                "fixed-value"));
    assertThat(faults(parameters.read(document.replace("\"bundle\"", "\"letter\""))))
        .containsExactly(tuple("Parameters.parameter", "required"));
  }

  @Test
  void aBundleIsHeldToItsInvariants() {
    ObjectNode bundle = withPatients().put("total", 6);
    ((ObjectNode) bundle.at("/entry/2")).set("fullUrl", bundle.at("/entry/1/fullUrl"));
    ((ObjectNode) bundle.at("/entry/5")).put("fullUrl", "https://example.org/Binary/a/_history/1");

    assertThat(faults(mapper.read(bundle.toString())))
        .containsExactlyInAnyOrder(
            tuple("Bundle.total", "bdl-1"),
            tuple("Bundle.entry[2].fullUrl", "bdl-7"),
            tuple("Bundle.entry[5].fullUrl", "bdl-8"));
  }

  /**
   * The request, its patient, a parent who asks for it, the organization, the document and the
   * Binary.
   */
  private ObjectNode withPatients() {
    return Samples.json(
        mapper.toJson(
            Samples.submission()
                .addContext(Samples.patient("imogen", Samples.IMOGEN))
                .addContext(Samples.patient("other", Samples.SOMEONE_ELSE))
                .request(request -> request.requester(Ref.of(Samples.SOMEONE_ELSE.toIdentifier())))
                .build()));
  }
}
