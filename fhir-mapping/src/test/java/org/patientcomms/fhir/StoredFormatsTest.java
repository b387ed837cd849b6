package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.patientcomms.fhir.Samples.json;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hl7.fhir.r4.model.Bundle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirTime;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.jackson.Jackson3Module;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.PostalAddress;
import org.patientcomms.letter.Recipient;
import org.patientcomms.notify.BatchReply;
import org.patientcomms.notify.ErrorReply;
import org.patientcomms.notify.LetterAcknowledgement;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.MessageSent;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.MessageUpdate;
import org.patientcomms.tracking.RecipientResponse;
import org.patientcomms.tracking.ReturnedMail;
import org.patientcomms.tracking.json.NotifyCallbacks;
import tools.jackson.databind.json.JsonMapper;

/** Each stored format opens whole, and the newest of each is still what we write. */
class StoredFormatsTest {

  private static final FhirDateTime WHEN = FhirDateTime.parse("2026-03-02T10:15:00Z");

  /** It has no end, of which a reader warns. */
  private static final byte[] PDF = "%PDF-1.4 Your appointment is on 9 March.".getBytes(UTF_8);

  public record Values(
      NhsNumber patient, OdsCode sender, FhirDateTime when, FhirTime at, Bytes file) {}

  private static String stored(String name) {
    return Samples.text("/stored/" + name + "-0.2.0.json");
  }

  private static <T> void assertIsStoredAs(String name, FhirMapper<T, ?> mapper, T value) {
    assertIsWrittenAs(stored(name), mapper, value);
  }

  private static <T> void assertIsWrittenAs(String stored, FhirMapper<T, ?> mapper, T value) {
    assertThat(mapper.read(stored).problems())
        .allMatch(problem -> problem.rule().equals("damaged-pdf"));
    assertThat(mapper.read(stored).orElseThrow()).isEqualTo(value);
    assertThat(json(mapper.toJson(value))).isEqualTo(json(stored));
  }

  private static LetterSubmission submission() {
    return LetterSubmission.builder()
        .patient(Samples.IMOGEN)
        .sender(new OdsCode("ZZ901"), "Wrenfield Hospitals")
        .addPdf(PDF, "Your appointment")
        .recipient(
            "Imogen Example", PostalAddress.of(List.of("9 Wren Row"), "Exampleton", "ZZ9 9ZZ"))
        .addContext(Samples.patient("imogen", Samples.IMOGEN))
        .addContext(Samples.resource("{'resourceType':'Location','name':'West wing'}"))
        .replaceContext(
            Samples.resource(
                "{'resourceType':'Practitioner','id':'dr','meta':{'versionId':'2'},'active':true}"))
        .referTo("Appointment/310")
        .request(request -> request.id("letter-41").authoredOn(WHEN))
        .build();
  }

  private static ReportRequest.Builder report(Edition edition) {
    return ReportRequest.builder()
        .edition(edition)
        .id("report-1")
        .patient(Ref.of("Patient/7"))
        .addOrder(Ref.of("ServiceRequest/3"))
        .requisition("https://example.org/requisition", "KB-0007")
        .requester(Ref.of("PractitionerRole/2"))
        .sender(Ref.of("Organization/lab"))
        .authoredOn(WHEN);
  }

  @Test
  void aSubmissionWithEachKindOfContextAndAnAddress() {
    assertIsWrittenAs(
        Samples.text("/stored/submission-0.3.0.json"),
        FhirMappers.letterSubmission(),
        submission());
  }

  @Test
  void aSubmissionWithRelativeLinksToWhatItPostsOpensWholeAndACopyHasUuids() {
    var mapper = FhirMappers.letterSubmission();
    LetterSubmission old = mapper.read(stored("submission")).orElseThrow();

    assertThat(json(mapper.toJson(old))).isEqualTo(json(stored("submission")));
    assertThat(old.toBuilder().build()).isEqualTo(submission());
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        NotifyMessage.class,
        NotifyBatch.class,
        MessageReply.class,
        BatchReply.class,
        ErrorReply.class,
        MessageUpdate.class,
        ReturnedMail.class,
        RecipientResponse.class,
        MessageSent.class,
        LetterAcknowledgement.class,
        ReportRow.class,
        MessageHistory.class
      })
  void notifysMessagesAndTheirNews(Class<?> type) {
    String stored =
        Samples.text(
            "/stored/"
                + type.getSimpleName().replaceAll("\\B([A-Z])", "-$1").toLowerCase(Locale.ROOT)
                + "-0.3.0.json");
    JsonMapper mapper = JsonMapper.builder().addModule(new Jackson3Module()).build();

    assertThat(json(mapper.writeValueAsString(mapper.readValue(stored, type))))
        .isEqualTo(json(stored));
  }

  @ParameterizedTest
  @CsvSource({"message-history,RETURNED,7", "digital-letter-history,DELIVERED,3"})
  void aHistoryWithEveryKindOfNews(String name, MessageHistory.Outcome outcome, int kinds) {
    String stored = Samples.text("/stored/" + name + "-0.3.0.json");
    MessageHistory history = MessageHistory.read(stored).orElseThrow();

    assertThat(history.outcome()).isEqualTo(outcome);
    assertThat(history.news().stream().map(Object::getClass).distinct()).hasSize(kinds);
    assertThat(history.toJson()).isEqualTo(stored.strip());
  }

  @Test
  void aRevocation() {
    assertIsStoredAs(
        "revocation", FhirMappers.resource(Bundle.class), submission().request().revocation());
  }

  @Test
  void aDigitalLetter() {
    assertIsStoredAs(
        "digital-letter",
        FhirMappers.digitalLetter(),
        DigitalLetter.builder()
            .id("5f0c2a05-7b1d-4c3e-9a55-0d6e8f1b24c5")
            .date(WHEN)
            .patient(Samples.IMOGEN)
            .sender(new OdsCode("ZZ901"), "Wrenfield Hospitals")
            .pdf(PDF, "Your appointment")
            .type(DigitalLetter.APPOINTMENT)
            .build());
  }

  @Test
  void aStoredSubmissionAlwaysGivesTheSameDigitalLetter() {
    LetterSubmission stored =
        FhirMappers.letterSubmission().read(stored("submission")).orElseThrow();

    assertIsStoredAs(
        "digital-letter-from-submission",
        FhirMappers.digitalLetter(),
        DigitalLetter.from(stored).orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"V0_3,au-0.3", "BALLOT,au-ballot", "V1_0_0,au-1.0.0"})
  void aRequestForACopyAndOneForUrgentResults(Edition edition, String name) {
    Ref clinician = Ref.of("PractitionerRole/9");
    var mapper = FhirMappers.reportRequest(edition);

    assertIsStoredAs("copy-" + name, mapper, report(edition).copyTo(clinician).build());
    assertIsStoredAs(
        "urgent-" + name, mapper, report(edition).urgentTo(clinician).byPhone().build());
  }

  @Test
  void aCommunicationTask() {
    assertIsStoredAs(
        "communication-task",
        FhirMappers.communicationTask(),
        CommunicationTask.builder()
            .request(report(Edition.V1_0_0).urgentTo(Ref.of("PractitionerRole/9")).build())
            .group(
                Samples.resource(
                    "{'resourceType':'Task','id':'g','status':'requested','intent':'order','requester':{'reference':'PractitionerRole/2'},'owner':{'reference':'Organization/lab'}}"))
            .id("task-1")
            .authoredOn(WHEN)
            .build());
  }

  @Test
  void anR5ProposalInR4() {
    String r5 =
        Samples.quoted(
            "{'resourceType':'CommunicationRequest','status':'active','intent':'proposal'}");
    String stored = stored("r5-proposal");

    assertThat(json(FhirVersions.fromR4(stored, FhirVersions.Version.R5).orElseThrow()))
        .isEqualTo(json(r5));
    assertThat(json(FhirVersions.toR4(r5, FhirVersions.Version.R5).orElseThrow()))
        .isEqualTo(json(stored));
  }

  @Test
  void aChannelUpdate() {
    ChannelUpdate update =
        new ChannelUpdate(
            "key-1",
            "Example0Message0Id000000001",
            "letter-41",
            "https://example.org/messages/1",
            "letter",
            "failed",
            Instant.parse("2026-03-09T14:07:31.482Z"),
            "primary",
            1,
            Optional.of(0),
            Optional.of("permanent_failure"),
            Optional.of("CFR_1"),
            Optional.of("No such address"),
            new JsonMembers("{\"attributes\":{\"pages\":4.0}}"));
    String stored = stored("channel-update");

    assertThat(NotifyCallbacks.readStored(stored).orElseThrow()).isEqualTo(update);
    assertThat(json(NotifyCallbacks.toJson(update))).isEqualTo(json(stored));
  }

  @Test
  void aRecipientThroughJacksonWithWhateverPartsItHas() {
    Recipient recipient = submission().recipients().get(0);
    String stored = stored("recipient");

    assertThat(JsonMapper.shared().readValue(stored, Recipient.class)).isEqualTo(recipient);
    assertThat(json(JsonMapper.shared().writeValueAsString(recipient))).isEqualTo(json(stored));
    assertThat(
            JsonMapper.shared()
                .readValue("{\"postalCode\":\"ZZ9 9ZZ\"}", PostalAddress.class)
                .toLines())
        .containsExactly("ZZ9 9ZZ");
  }

  @Test
  void smallValuesThroughJackson() {
    Values values =
        new Values(
            Samples.IMOGEN,
            new OdsCode("ZZ901"),
            WHEN,
            FhirTime.parse("08:30:00"),
            Bytes.from(PDF));
    String stored = stored("values");

    assertThat(JsonMapper.shared().readValue(stored, Values.class)).isEqualTo(values);
    assertThat(json(JsonMapper.shared().writeValueAsString(values))).isEqualTo(json(stored));
  }
}
