package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.faults;

import jakarta.validation.ConstraintViolationException;
import java.util.List;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.hl7.fhir.r4.model.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import tools.jackson.databind.node.ObjectNode;

/** Whom a letter may name, beyond what the generated letters show. */
class LetterPatientTest {

  private static final String OTHER =
      "{'system':'https://fhir.nhs.uk/Id/nhs-number','value':'9990548609'}";
  private static final String DOCUMENT =
      "'resourceType':'DocumentReference','id':'d','status':'current'";

  private final FhirMapper<LetterSubmission, Bundle> submissions = FhirMappers.letterSubmission();
  private final FhirMapper<LetterRequest, CommunicationRequest> requests =
      FhirMappers.letterRequest();

  @Test
  void aStoredLetterThatNamesASecondPatientIsRefusedAndStillOpensWholeAsAResource() {
    String stored = Samples.text("/stored/submission-second-patient-0.1.0.json");
    var bundles = FhirMappers.resource(Bundle.class);

    assertThat(faults(submissions.read(stored)))
        .contains(tuple("Bundle.entry[2].resource", "wrong-patient"));
    assertThat(Samples.json(bundles.toJson(bundles.read(stored).orElseThrow())))
        .isEqualTo(Samples.json(stored));
  }

  @Test
  void aStoredLetterThatWasSoundStillIs() {
    String stored = Samples.text("/stored/submission-0.1.0.json");

    assertThat(submissions.read(stored).problems())
        .extracting(Problem::rule)
        .containsExactly("damaged-pdf");
    assertThat(Samples.json(submissions.toJson(submissions.read(stored).orElseThrow())))
        .isEqualTo(Samples.json(stored));
  }

  @ParameterizedTest
  @CsvSource({
    "urn:uuid:5f0c2a05-7b1d-4c3e-9a55-0d6e8f1b24c5, urn:uuid:5f0c2a06-7b1d-4c3e-9a55-0d6e8f1b24c5",
    "Patient/a, Patient/b"
  })
  void aDocumentUnderAnotherUuidOrIdIsAnotherPatientsWhateverItsServer(
      String subject, String about) {
    ObjectNode bundle = collection();
    ((ObjectNode) bundle.at("/entry/0/resource")).putObject("subject").put("reference", subject);

    ((ObjectNode) bundle.at("/entry/1")).remove("fullUrl");
    ((ObjectNode) bundle.at("/entry/1/resource")).putObject("subject").put("reference", about);

    assertThat(faults(submissions.read(bundle.toString())))
        .containsExactly(
            tuple("Bundle.entry[1].resource.ofType(DocumentReference).subject", "wrong-patient"));
  }

  @Test
  void twoRecordsWithOneCurrentNumberMayBeOnePatient() {
    ObjectNode bundle = collection();
    for (String id : List.of("a", "b")) {
      bundle
          .withArray("entry")
          .addObject()
          .set(
              "resource",
              Samples.json(
                  FhirMappers.resource(Resource.class)
                      .toJson(Samples.patient(id, Samples.SOMEONE_ELSE))));
    }
    ((ObjectNode) bundle.at("/entry/0/resource/subject")).put("reference", "Patient/a");

    assertThat(submissions.read(bundle.toString()).orElseThrow().nhsNumber())
        .contains(Samples.SOMEONE_ELSE);
  }

  @Test
  void aContainedDocumentMayNameItsBinaryByAUuidOfTheBundle() {
    ObjectNode bundle = collection();
    String uuid = "urn:uuid:5f0c2a05-7b1d-4c3e-9a55-0d6e8f1b24c5";
    bundle.withArray("entry").remove(1);
    ((ObjectNode) bundle.at("/entry/1")).put("fullUrl", uuid);
    ((ObjectNode) bundle.at("/entry/0/resource"))
        .setAll(
            Namer.object(
                "{'contained':[{"
                    + DOCUMENT
                    + ",'content':[{'attachment':{'url':'"
                    + uuid
                    + "'}}]}],'payload':[{'contentReference':{'reference':'#d'}}]}"));

    Result<LetterSubmission> read = submissions.read(bundle.toString());

    assertThat(read.problems()).extracting(Problem::rule).containsExactly("binary-url");
    assertThat(read.orElseThrow().pdf()).isEqualTo(Samples.PDF);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'resourceType':'Patient','id':'c','identifier':[" + OTHER + "]}",
        "{'resourceType':'CommunicationRequest','id':'c','status':'active','subject':{'reference':'Patient/other'}}",
        "{'resourceType':'Encounter','id':'c','status':'planned','class':{'code':'AMB'},'subject':{'identifier':"
            + OTHER
            + "}}",
        "{'resourceType':'Flag','id':'c','status':'active','code':{'text':'x'},'subject':{'reference':'Patient/pt-7','identifier':"
            + OTHER
            + "}}"
      })
  void whatALoneRequestContainsIsHeldToItsSubjectByReadersBuildersAndAValidator(String contained) {
    LetterRequest sound = requests.read(Samples.letter()).orElseThrow();
    LetterRequest.Builder wrong =
        sound.toBuilder()
            .addAbout(Ref.of("#c"))
            .extras(sound.extras().withContained(Samples.resource(contained)));

    assertThat(
            requests
                .read(
                    Samples.letterWith(
                        "'about':[{'reference':'#c'}],'contained':[" + contained + "]"))
                .problems())
        .isNotEmpty()
        .allMatch(problem -> problem.isError() && problem.rule().equals("wrong-patient"));
    // A builder's violations are those that a stock validator finds.
    assertThat(
            catchThrowableOfType(ConstraintViolationException.class, wrong::build)
                .getConstraintViolations())
        .anyMatch(violation -> violation.getPropertyPath().toString().startsWith("contained[0]"));
  }

  @ParameterizedTest
  @CsvSource({"active,false,true", "active,true,false", "revoked,false,false", "draft,false,false"})
  void onlyAnActiveLetterThatIsNotForbiddenIsToBeSent(
      String status, boolean forbidden, boolean isToBeSent) {
    Result<LetterRequest> read =
        requests.read(Samples.letterWith("'status':'" + status + "','doNotPerform':" + forbidden));

    assertThat(read.orElseThrow().isToBeSent()).isEqualTo(isToBeSent);
    assertThat(read.problems())
        .extracting(Problem::rule)
        .isEqualTo(isToBeSent ? List.of() : List.of("not-to-send"));
  }

  @Test
  void eachCaseHasTheRuleThatItNamesAndNoOther() {
    Samples.text("/conformance/people.jsonl")
        .lines()
        .map(Samples::json)
        .forEach(
            row -> {
              List<String> rules =
                  submissions
                      .read(Case.withWholePdf(row.get("input").asString()))
                      .problems()
                      .stream()
                      .map(Problem::rule)
                      .distinct()
                      .toList();

              assertThat(rules)
                  .as(row.get("name").asString())
                  .isEqualTo(
                      Stream.of("rule", "warns")
                          .flatMap(member -> row.path(member).stringValueOpt().stream())
                          .toList());
            });
  }

  @Test
  void aNumberThatARecipientOnceHadIsStillTheSubjects() {
    FhirResource parent =
        Samples.resource(
            "{'resourceType':'Patient','id':'m','identifier':["
                + OTHER
                + ",{'use':'old','system':'https://fhir.nhs.uk/Id/nhs-number','value':'9993142719'}]}");
    ObjectNode bundle =
        Samples.json(
            submissions.toJson(
                Samples.submission()
                    .addContext(Samples.patient("p", Samples.IMOGEN))
                    .addContext(parent)
                    .request(request -> request.addRecipient(Ref.of("Patient/m")))
                    .build()));
    ((ObjectNode) bundle.at("/entry/0/resource/subject")).remove("reference");

    assertThat(submissions.read(bundle.toString()).orElseThrow().nhsNumber())
        .contains(Samples.IMOGEN);
  }

  @Test
  void aBundleThatRidesAlongIsContextToo() {
    FhirResource nested =
        Samples.resource(
            "{'resourceType':'Bundle','type':'collection','entry':[{'resource':{'resourceType':'Flag','status':'active','code':{'text':'x'},'subject':{'identifier':"
                + OTHER
                + "}}}]}");

    assertThatThrownBy(Samples.submission().addContext(nested)::build)
        .hasMessageContaining("subject: is not the letter's patient");
  }

  /** The request, the document, the Binary and the Organization, all on one server. */
  private static ObjectNode collection() {
    ObjectNode bundle = Samples.json(Case.named("letter-only-patient-is-another").withWholePdf());
    bundle.withArray("entry").remove(4);
    return bundle;
  }
}
