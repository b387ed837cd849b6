package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.FhirTime;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.directory.CareService;
import org.patientcomms.directory.Telecom;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import tools.jackson.databind.json.JsonMapper;

/** The records inside a user's own classes, with each version of Jackson. */
class JacksonTest implements Records {

  enum Jackson {
    TWO,
    THREE;

    String write(Object value, boolean withModule) throws IOException {
      return this == TWO
          ? two(withModule).writeValueAsString(value)
          : three(withModule).writeValueAsString(value);
    }

    <T> T read(String json, Class<T> type, boolean withModule) throws IOException {
      return this == TWO
          ? two(withModule).readValue(json, type)
          : three(withModule).readValue(json, type);
    }

    <T> T throughATree(T value, Class<T> type) throws IOException {
      return this == TWO
          ? two(true).treeToValue(two(true).valueToTree(value), type)
          : three(true).treeToValue(three(true).valueToTree(value), type);
    }

    private static ObjectMapper two(boolean withModule) {
      return withModule ? new ObjectMapper().findAndRegisterModules() : new ObjectMapper();
    }

    private static JsonMapper three(boolean withModule) {
      return (withModule ? JsonMapper.builder().findAndAddModules() : JsonMapper.builder()).build();
    }
  }

  public record Job(String queue, LetterRequest letter, int attempt) {}

  public record Everything(
      LetterSubmission submission,
      List<PatientCommunicationRequest> requests,
      Map<NhsNumber, LetterStatusEvent> events,
      LetterStatusChange change,
      LetterHistory history,
      CareService service,
      ReportRequest report,
      CommunicationTask task,
      Ref subject,
      List<Concept> categories) {}

  public record Values(
      NhsNumber patient, OdsCode sender, FhirDateTime when, FhirTime at, Bytes file) {}

  private static final Values VALUES =
      new Values(
          Samples.IMOGEN,
          new OdsCode("ZZ901"),
          FhirDateTime.parse("2026-02"),
          FhirTime.parse("08:30:00"),
          new Bytes("AQID"));

  private static String job(String letter) {
    return "{\"queue\":\"post\",\"letter\":" + letter + ",\"attempt\":2}";
  }

  private static List<Problem> problemsOf(ThrowingCallable reading) {
    Throwable thrown = catchThrowable(reading);
    assertThat(thrown).hasCauseInstanceOf(InvalidDataException.class);
    assertThat(org.assertj.core.util.Throwables.getStackTrace(thrown))
        .doesNotContain("9990548600", "Quillfeather");
    return ((InvalidDataException) thrown.getCause()).problems();
  }

  @Property(tries = 60, seed = "1")
  void aRecordIsWrittenAsItsFhirDigitForDigitAndComesBackEqual(
      @ForAll Jackson jackson, @ForAll("letters") LetterRequest letter) throws IOException {
    String json = jackson.write(new Job("post", letter, 2), true);

    assertThat(json).isEqualTo(job(FhirMappers.letterRequest().toJson(letter)));
    assertThat(jackson.read(json, Job.class, true)).isEqualTo(new Job("post", letter, 2));
  }

  @Property(tries = 40, seed = "2")
  void soDoesEveryOtherKind(
      @ForAll Jackson jackson,
      @ForAll("submissions") LetterSubmission submission,
      @ForAll("letters") LetterRequest letter,
      @ForAll("events") LetterStatusEvent event,
      @ForAll("changes") LetterStatusChange change,
      @ForAll("services") CareService service,
      @ForAll("tasks") CommunicationTask task)
      throws IOException {
    Everything all =
        new Everything(
            submission,
            List.of(
                FhirMappers.patientCommunicationRequest()
                    .read(Samples.patientRequest())
                    .orElseThrow()),
            Map.of(Samples.IMOGEN, event),
            change,
            LetterHistory.of(event),
            service,
            FhirMappers.reportRequest().read(Case.named("urgent").input()).orElseThrow(),
            task,
            letter.requester(),
            letter.category());

    assertThat(jackson.read(jackson.write(all, true), Everything.class, true)).isEqualTo(all);
  }

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.Catalogued#all")
  void everyRecordOfTheCatalogueIsWrittenAndReadAsItsFhir(Catalogued record) throws IOException {
    Object value = record.samples(1).get(0);
    String fhir = record.mapper().toJson(value);

    for (Jackson jackson : Jackson.values()) {
      assertThat(jackson.write(value, true)).isEqualTo(fhir);
      assertThat(jackson.write(jackson.read(fhir, record.type(), true), true)).isEqualTo(fhir);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSubmissionKeepsWhatItsParametersHeld(Jackson jackson) throws IOException {
    LetterSubmission letter =
        FhirMappers.letterSubmission()
            .read(
                Samples.with(
                    FhirMappers.submitLetterParameters().toJson(Samples.submission().build()),
                    "'id':'call-1'"))
            .orElseThrow();

    assertThat(jackson.throughATree(letter, LetterSubmission.class)).isEqualTo(letter);
  }

  @ParameterizedTest
  @EnumSource
  void anIntegerStaysOneInATree(Jackson jackson) throws IOException {
    FhirResource twin = Samples.resource("{'resourceType':'Patient','multipleBirthInteger':2}");

    assertThat(jackson.throughATree(twin, FhirResource.class)).isEqualTo(twin);
  }

  @ParameterizedTest
  @EnumSource
  void aFaultyRecordHasTheProblemsThatItsMapperFinds(Jackson jackson) {
    Stream.concat(
            Mutations.of(Samples.letter()).stream().map(Mutations.Mutation::document),
            Stream.of(Samples.letter().replaceFirst("\\{", "{\"status\":\"Quillfeather\",")))
        .filter(letter -> !FhirMappers.letterRequest().read(letter).isValid())
        .forEach(
            letter ->
                assertThat(problemsOf(() -> jackson.read(job(letter), Job.class, true)))
                    .isEqualTo(FhirMappers.letterRequest().read(letter).problems()));
  }

  @ParameterizedTest
  @EnumSource
  void brokenOrEndlessJsonInARecordIsRefusedWithoutBeingQuoted(Jackson jackson) {
    assertThat(problemsOf(() -> jackson.read(job("{\"id\":Quillfeather}"), Job.class, true)))
        .extracting(Problem::rule)
        .containsExactly("syntax");
    assertThat(problemsOf(() -> jackson.read(job("[".repeat(5000)), Job.class, true)))
        .extracting(Problem::rule)
        .containsExactly("limit");
    assertThat(
            problemsOf(
                () -> jackson.read("[" + "1,".repeat(600_000), LetterStatusEvent.class, true)))
        .extracting(Problem::rule)
        .containsExactly("limit");
  }

  @ParameterizedTest
  @EnumSource
  void aDatatypeIsItsFhirAndIsChecked(Jackson jackson) throws IOException {
    assertThat(jackson.write(Ref.of("Patient/7"), true)).isEqualTo("{\"reference\":\"Patient/7\"}");
    assertThat(
            Samples.faults(
                problemsOf(() -> jackson.read("{\"identifier\":{\"value\":7}}", Ref.class, true))))
        .containsExactly(tuple("Reference.identifier.value", "type"));
    assertThat(
            Samples.faults(
                problemsOf(() -> jackson.read("{\"value\":\"7\"}", Telecom.class, true))))
        .containsExactly(tuple("ContactPoint.system", "cpt-2"));
  }

  @Property(seed = "3")
  void aValueIsAPlainStringAndItsOldFormStillReads(
      @ForAll Jackson jackson, @ForAll boolean withModule) throws IOException {
    String plain =
        Samples.quoted(
            "{'patient':'9993142719','sender':'ZZ901','when':'2026-02','at':'08:30:00','file':'AQID'}");
    String old =
        Samples.quoted(
            "{'patient':{'digits':'9993142719'},'sender':{'code':'ZZ901'},'when':{'text':'2026-02'},'at':{'text':'08:30:00'},'file':{'base64':'AQID'}}");

    assertThat(jackson.write(VALUES, withModule)).isEqualTo(plain);
    assertThat(jackson.write(Map.of(Samples.IMOGEN, 1), withModule))
        .isEqualTo("{\"9993142719\":1}");
    assertThat(jackson.read(plain, Values.class, withModule)).isEqualTo(VALUES);
    assertThat(jackson.read(old, Values.class, withModule)).isEqualTo(VALUES);
    assertThat(
            problemsOf(
                () -> jackson.read("{\"patient\":\"9990548600\"}", Values.class, withModule)))
        .extracting(Problem::rule)
        .containsExactly("nhs-number");
    assertThat(problemsOf(() -> jackson.read("{\"patient\":9990548600}", Values.class, withModule)))
        .extracting(Problem::rule)
        .containsExactly("type");
  }

  @ParameterizedTest
  @EnumSource
  void aBadKeyIsRefusedWithoutBeingQuoted(Jackson jackson) {
    assertThat(
            problemsOf(
                () -> jackson.read("{\"events\":{\"9990548600\":null}}", Everything.class, true)))
        .extracting(Problem::rule)
        .containsExactly("nhs-number");
  }

  @Property(tries = 4, seed = "4")
  void withoutTheModuleNothingIsWrittenOrReadAndTheErrorSaysWhatToDo(
      @ForAll Jackson jackson,
      @ForAll("events") LetterStatusEvent event,
      @ForAll("services") CareService service) {
    LetterSubmission letter = Samples.submission().build();

    for (Object value :
        List.of(
            letter,
            letter.request(),
            letter.request().subject(),
            letter.request().extras(),
            letter.entry().get(0),
            letter.documents().get(0).documentReference(),
            event,
            event.data(),
            LetterHistory.of(event),
            service,
            OrderBundles.read("{}"))) {
      assertThatThrownBy(() -> jackson.write(List.of(value), false))
          .hasMessageContaining("register Jackson2Module or Jackson3Module");
      assertThatThrownBy(() -> jackson.read("{}", value.getClass(), false))
          .hasMessageContaining("register Jackson2Module or Jackson3Module");
    }
  }
}
