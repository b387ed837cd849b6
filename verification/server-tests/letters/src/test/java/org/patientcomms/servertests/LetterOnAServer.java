package org.patientcomms.servertests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.Resource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.PostalAddress;
import tools.jackson.databind.JsonNode;

/**
 * What a built letter may do to any real server. Each test has a patient and a sender of its own.
 */
abstract class LetterOnAServer {

  static final FhirMapper<LetterSubmission, Bundle> LETTERS = FhirMappers.letterSubmission();
  static final Iterator<String> NUMBERS =
      LongStream.iterate(9_990_000_000L, n -> n + 1)
          .mapToObj(Long::toString)
          .filter(NhsNumberFormat::isSound)
          .iterator();

  static Server server;

  final String number = NUMBERS.next();
  final String id = "x" + number;
  final String ods = "Z" + number;
  final String request = "CommunicationRequest/" + id;
  final String nhsIdentifier =
      "'identifier':[{'system':'" + NhsNumber.SYSTEM + "','value':'" + number + "'}]";
  final String odsIdentifier =
      "'identifier':[{'system':'" + OdsCode.SYSTEM + "','value':'" + ods + "'}]";

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  LetterSubmission.Builder letter(String text) {
    return LetterSubmission.builder()
        .patient(new NhsNumber(number))
        .sender(new OdsCode(ods), "Example Hospital")
        .addPdf(pdf(text))
        .request(each -> each.id(id));
  }

  static byte[] pdf(String text) {
    return ("%PDF-1.4 " + text).getBytes(UTF_8);
  }

  static String json(String type, String id, String members) {
    return ("{'resourceType':'" + type + "','id':'" + id + "'," + members + "}").replace('\'', '"');
  }

  static FhirResource resource(String type, String id, String members) {
    return FhirMappers.resource(Resource.class).read(json(type, id, members)).orElseThrow();
  }

  static String appointmentOf(String patient) {
    return "'status':'proposed','participant':[{'status':'accepted','actor':{'reference':'"
        + patient
        + "'}}]";
  }

  static JsonNode store(String type, String id, String members) {
    server.succeed("PUT", type + "/" + id, json(type, id, members));
    return server.get(type + "/" + id);
  }

  /** Sends a letter, and returns its request as the server has it. */
  static JsonNode send(LetterSubmission letter) {
    server.succeed("POST", "", LETTERS.toJson(letter));
    return server.get("CommunicationRequest/" + letter.request().id().orElseThrow());
  }

  static List<String> printed(JsonNode request) {
    return request
        .get("payload")
        .valueStream()
        .map(
            payload ->
                server
                    .follow(payload.get("contentReference"))
                    .at("/content/0/attachment/url")
                    .asString())
        .map(
            url ->
                new String(
                        Base64.getDecoder().decode(server.get(url).get("data").asString()), UTF_8)
                    .substring("%PDF-1.4 ".length()))
        .toList();
  }

  @Test
  void aRecipientsAddressTravelsWithTheLetterAndChangesNoStoredPatient() {
    JsonNode patient = store("Patient", id, nhsIdentifier + ",'address':[{'line':['1 Old Lane']}]");
    PostalAddress address = PostalAddress.of(List.of("9 Wren Row"), "Exampleton", "ZZ9 9ZZ");

    JsonNode stored =
        send(
            letter("a")
                .addContext(resource("Patient", "local", nhsIdentifier))
                .recipient("Imogen Example", address)
                .build());

    assertThat(server.follow(stored.get("subject"))).isEqualTo(patient);
    assertThat(
            FhirMappers.letterRequest()
                .read(stored.toString())
                .orElseThrow()
                .recipients()
                .get(0)
                .address())
        .contains(address);
  }

  @Test
  void whatTheServerHasIsUsedWhateverItsIdAndKeepsEveryElementAndItsVersion() {
    assertUsesWhatTheServerHas(number);
  }

  void assertUsesWhatTheServerHas(String bookingNumber) {
    String booking =
        "'identifier':[{'system':'https://example.org/booking','value':'" + bookingNumber + "'}],";
    JsonNode patient = store("Patient", id, nhsIdentifier + ",'deceasedBoolean':true");
    JsonNode sender = store("Organization", id, odsIdentifier + ",'name':'The real name'");
    JsonNode appointment =
        store("Appointment", id, booking + "'comment':'Kept'," + appointmentOf("Patient/" + id));

    for (String own : List.of(id, "local")) {
      JsonNode stored =
          send(
              letter("a")
                  .addContext(resource("Patient", own, nhsIdentifier))
                  .addContext(
                      resource("Appointment", own, booking + appointmentOf("Patient/" + own)))
                  .build());

      assertThat(server.follow(stored.get("subject"))).isEqualTo(patient);
      assertThat(server.follow(stored.get("sender"))).isEqualTo(sender);
      assertThat(server.follow(stored.at("/about/0"))).isEqualTo(appointment);
    }
  }

  @Test
  void contextDoesNotLandOnAnotherResourceThatHasItsId() {
    JsonNode stranger = store("Patient", id, "'active':true");
    JsonNode room = store("Location", id, "'name':'Mortuary'");

    JsonNode stored =
        send(
            letter("a")
                .addContext(resource("Patient", id, "'gender':'female'"))
                .addContext(resource("Location", id, "'name':'Clinic'"))
                .build());

    assertThat(List.of(server.get("Patient/" + id), server.get("Location/" + id)))
        .containsExactly(stranger, room);
    assertThat(server.follow(stored.get("subject")).at("/identifier/0/value").asString())
        .isEqualTo(number);
    assertThat(server.follow(stored.at("/about/0")).get("name").asString()).isEqualTo("Clinic");
  }

  @ParameterizedTest
  @ValueSource(strings = {"imogen", "123456"})
  void linksHoldAmongContextThatIsNewAndNothingIsAddedByARetryOrARebuild(String own) {
    LetterSubmission.Builder builder =
        letter("a")
            .request(each -> each.authoredOn(FhirDateTime.parse("2026-02-03")))
            .addContext(resource("Patient", own, "'gender':'female'"))
            .addContext(resource("Appointment", own, appointmentOf("Patient/" + own)))
            .addContext(
                FhirMappers.resource(Resource.class)
                    .read("{\"resourceType\":\"Location\",\"name\":\"West wing\"}")
                    .orElseThrow());
    LetterSubmission letter = builder.build();

    JsonNode stored = send(letter);
    int versions = server.versions();
    send(letter);
    send(builder.build());

    JsonNode patient = server.follow(stored.get("subject"));
    assertThat(patient.at("/identifier/0/value").asString()).isEqualTo(number);
    assertThat(server.follow(server.follow(stored.at("/about/0")).at("/participant/0/actor")))
        .isEqualTo(patient);
    assertThat(
            server.follow(server.follow(stored.at("/payload/0/contentReference")).get("subject")))
        .isEqualTo(patient);
    assertThat(printed(stored)).containsExactly("a");
    assertThat(server.versions()).isEqualTo(versions);
    assertThat(FhirMappers.letterRequest().read(stored.toString()).problems()).isEmpty();
  }

  @Test
  void twoPatientsAppointmentsStayApartThoughTheirLocalIdsAreTheSame() {
    Function<LetterSubmission.Builder, JsonNode> appointment =
        builder ->
            send(builder
                    .addContext(resource("Patient", "p", "'active':true"))
                    .addContext(resource("Appointment", "a", appointmentOf("Patient/p")))
                    .build())
                .at("/about/0");

    assertThat(appointment.apply(letter("a")))
        .isNotEqualTo(appointment.apply(letter("a").patient(new NhsNumber(NUMBERS.next()))));
  }

  @Test
  void theUsersOwnOrganizationIsTheSenderAndGetsNoTwin() {
    LetterSubmission letter =
        letter("a")
            .addContext(resource("Organization", "ours", odsIdentifier + ",'name':'In full'"))
            .build();

    assertThat(server.follow(send(letter).get("sender")).get("name").asString())
        .isEqualTo("In full");
    assertThat(server.get("Organization?identifier=" + ods).get("total").asInt()).isEqualTo(1);
    assertThat(letter.context()).extracting(FhirResource::id).containsExactly(Optional.of("ours"));
  }

  LetterSubmission withReferral() {
    return letter("a")
        .addContext(resource("Binary", id, "'contentType':'application/pdf','data':'JVBERi0x'"))
        .addContext(
            resource(
                "DocumentReference",
                id,
                "'status':'current','content':[{'attachment':{'url':'Binary/" + id + "'}}]"))
        .build();
  }

  @Test
  void aReferralAndItsBinaryTravelAsContext() {
    LetterSubmission letter = withReferral();
    JsonNode other = store("Binary", id, "'contentType':'application/pdf','data':'JVBERi0y'");

    JsonNode stored = send(letter);

    assertThat(
            server
                .get(
                    server.follow(stored.at("/about/1")).at("/content/0/attachment/url").asString())
                .get("data")
                .asString())
        .isEqualTo("JVBERi0x");
    assertThat(server.get("Binary/" + id)).isEqualTo(other);
  }

  @Test
  void contextThatSharesAnIdentifierStaysApartAndAVersionedLinkToItsPatientHolds() {
    String order =
        "'identifier':[{'system':'https://example.org/order','value':'"
            + number
            + "'}],'status':'active','intent':'order','subject':{'reference':'Patient/p/_history/2'},'code':{'text':";

    JsonNode stored =
        send(
            letter("a")
                .addContext(resource("Patient", "p", nhsIdentifier))
                .addContext(resource("ServiceRequest", "fbc", order + "'FBC'}"))
                .addContext(resource("ServiceRequest", "lft", order + "'LFT'}"))
                .build());

    assertThat(
            stored
                .get("about")
                .valueStream()
                .map(about -> server.follow(about).at("/code/text").asString()))
        .containsExactly("FBC", "LFT");
    assertThat(server.follow(server.follow(stored.at("/about/0")).get("subject")))
        .isEqualTo(server.follow(stored.get("subject")));
  }

  @Test
  void noDocumentReplacesAnother() {
    LetterSubmission first = letter("first").build();
    JsonNode stored = send(first);
    List<String> seen = new ArrayList<>(stored.get("payload").findValuesAsString("reference"));

    for (LetterSubmission.Builder other :
        List.of(
            letter("first").sender(new OdsCode("Y" + number), "Another"),
            letter("second"),
            first.toBuilder().request(each -> each.id(id + "-copy")),
            first.toBuilder().sender(new OdsCode("X" + number), "A third"),
            first.toBuilder()
                .request(each -> each.payload(List.of()))
                .addPdf(pdf("in its place")))) {
      seen.addAll(send(other.build()).get("payload").findValuesAsString("reference"));
    }

    assertThat(seen).doesNotHaveDuplicates();
    assertThat(seen.stream().map(url -> server.get(url).at("/content/0/attachment/url")))
        .doesNotHaveDuplicates();
    assertThat(printed(stored)).containsExactly("first");
    assertThat(
            printed(
                send(
                    first.toBuilder().addPdf(pdf("first")).build().toBuilder()
                        .addPdf(pdf("third"))
                        .build())))
        .containsExactly("first", "first", "third");
  }

  @Test
  void aLetterCanReferToWhatTheServerHasWithoutSendingIt() {
    assertRefersTo("Patient/" + id);
  }

  void assertRefersTo(String url) {
    JsonNode patient = store("Patient", id, nhsIdentifier);
    JsonNode sender = store("Organization", id, "'name':'No code'");
    JsonNode appointment = store("Appointment", id, appointmentOf("Patient/" + id));

    LetterSubmission letter =
        letter("a").referTo(url).referTo("Organization/" + id).referTo("Appointment/" + id).build();
    JsonNode stored = send(letter);

    assertThat(letter.entry()).hasSize(3);
    assertThat(
            Stream.of("/subject", "/recipient/0", "/sender", "/about/0")
                .map(path -> server.follow(stored.at(path))))
        .containsExactly(patient, patient, sender, appointment);
  }

  @Test
  void aLetterThatAnEarlierReleaseStoredCanBeCopiedAndAddedTo() throws IOException {
    LetterSubmission old =
        LETTERS
            .read(
                Files.readString(
                    Path.of(
                        "../../../fhir-mapping/src/test/resources/stored/submission-0.1.0.json")))
            .orElseThrow();

    for (String name : List.of("letter-41", id)) {
      JsonNode stored =
          send(
              old.toBuilder()
                  .request(each -> each.id(name))
                  .addPdf(pdf("second"))
                  .addContext(resource("Appointment", "a", appointmentOf("Patient/imogen")))
                  .build());

      assertThat(printed(stored)).containsExactly("first", "second");
      assertThat(server.follow(server.follow(stored.at("/about/0")).at("/participant/0/actor")))
          .isEqualTo(server.follow(stored.get("subject")));
    }
  }

  @Test
  void everyLinkLeadsToThePatientAndNoneToAStrangerUnderTheirId() {
    JsonNode stranger = store("Patient", id, "'name':[{'text':'A stranger'}]");
    store("RelatedPerson", id, "'patient':{'reference':'Patient/" + id + "'}");
    LetterSubmission letter =
        letter("a")
            .addContext(resource("Patient", id, nhsIdentifier))
            .addContext(
                resource("RelatedPerson", id, "'patient':{'reference':'Patient/" + id + "'}"))
            .replaceContext(resource("Appointment", id, appointmentOf("Patient/" + id)))
            .addContext(
                resource(
                    "Appointment",
                    "b",
                    appointmentOf("Patient?identifier=" + NhsNumber.SYSTEM + "|" + number)))
            .request(
                each ->
                    each.recipient(List.of(Ref.of("RelatedPerson/" + id)))
                        .requester(Ref.of("Patient/" + id)))
            .build();

    // The server first lacks the patient, and then has them.
    for (int i = 0; i < 2; i++) {
      JsonNode stored = send(letter);

      assertThat(
              List.of(
                  stored.get("subject"),
                  stored.get("requester"),
                  server.follow(stored.at("/recipient/0")).get("patient"),
                  server.follow(stored.at("/about/1")).at("/participant/0/actor"),
                  server.follow(stored.at("/about/2")).at("/participant/0/actor"),
                  server.follow(stored.at("/payload/0/contentReference")).get("subject")))
          .allSatisfy(
              link ->
                  assertThat(server.follow(link).at("/identifier/0/value").asString())
                      .isEqualTo(number));
      assertThat(server.get("Patient/" + id)).isEqualTo(stranger);
    }
  }

  @Test
  void aCopyOfALetterThatHadRelativeLinksToWhatItPostsReachesItsPatient() throws IOException {
    LetterSubmission old =
        LETTERS
            .read(
                Files.readString(
                        Path.of(
                            "../../../fhir-mapping/src/test/resources/stored/submission-0.2.0.json"))
                    .replace("9993142719", number)
                    .replace("imogen", id))
            .orElseThrow();
    store("Patient", id, "'name':[{'text':'A stranger'}]");

    JsonNode stored =
        send(
            old.toBuilder()
                .replaceContext(resource("Practitioner", "dr", "'active':true"))
                .request(each -> each.id(id).about(List.of()))
                .build());

    assertThat(server.follow(stored.get("subject")).at("/identifier/0/value").asString())
        .isEqualTo(number);
  }

  @Test
  void aPatientUnderTheOlderNumberSystemGetsNoTwin() {
    String older = nhsIdentifier.replace(NhsNumber.SYSTEM, "http://fhir.nhs.net/Id/nhs-number");
    JsonNode patient = store("Patient", id, nhsIdentifier);

    JsonNode stored = send(letter("a").addContext(resource("Patient", "p", older)).build());

    assertThat(server.follow(stored.get("subject"))).isEqualTo(patient);
  }
}
