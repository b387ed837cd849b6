package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.patientcomms.fhir.Samples.letterWith;

import jakarta.validation.ConstraintViolationException;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.hl7.fhir.r4.model.Resource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Result;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.records.RecordShape;
import org.patientcomms.jackson.internal.PlainCatalogue;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.notify.DigitalLetterNews;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.testing.NotifySamples;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

/**
 * Plants a marker in each value of a document in turn, and looks for it in all that can be printed.
 */
class PrivacyTest implements Records {

  private static final String MARKER = "quillfeather";

  private final StringBuilder printed = new StringBuilder();
  private final Logger root = Logger.getLogger("");
  private final Handler log =
      new Handler() {
        @Override
        public void publish(LogRecord line) {
          printed.append(new SimpleFormatter().format(line));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  @BeforeProperty
  void listen() {
    root.setLevel(Level.ALL);
    root.addHandler(log);
  }

  @AfterProperty
  void stopListening() {
    root.removeHandler(log);
    root.setLevel(Level.INFO);
  }

  @Provide
  Arbitrary<Case> documents() {
    return Arbitraries.of(Case.all());
  }

  /** The first is sound in most strings, and the others break a value or the syntax. */
  @Provide
  Arbitrary<String> markers() {
    return Arbitraries.of(
        MARKER,
        MARKER,
        " " + MARKER + "\u007f ${1+1}",
        "#" + MARKER,
        "Quillfeather/" + MARKER,
        "\" " + MARKER,
        "<" + MARKER + ">&" + MARKER + ";");
  }

  @Property(tries = 120, seed = "1")
  void noRequestOrSubmissionShowsAValue(
      @ForAll("documents") Case document, @ForAll("markers") String marker) {
    assertHidden(document.input(), marker, text -> show(document.mapper(), text));
  }

  @Property(tries = 7, seed = "6")
  void noRecordOfTheCatalogueShowsAValue(@ForAll("markers") String marker) {
    for (Catalogued record : Catalogued.all().toList()) {
      FhirMapper<Object, ?> mapper = record.mapper();
      assertHidden(mapper.toJson(record.values().sample()), marker, text -> show(mapper, text));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {MARKER + "s", "\" " + MARKER, "/" + MARKER + "@example.com"})
  void noRecordWhoseJsonIsNotFhirShowsAValue(String marker) {
    for (JsonForm<?> form : PlainCatalogue.ALL) {
      PlainRecords.textsOf(form)
          .limit(2)
          .forEach(json -> assertHidden(json, marker, text -> show(form.reader().apply(text))));
    }
    assertHidden(
        NotifySamples.report(PlainRecords.samplesOf(ReportRow.class).subList(0, 3)),
        marker,
        text ->
            DigitalLetterNews.readReport(new ByteArrayInputStream(text.getBytes(UTF_8)))
                .forEach(this::show));
  }

  @Property(tries = 15, seed = "2")
  void noEventShowsAValue(
      @ForAll("events") LetterStatusEvent event, @ForAll("markers") String marker) {
    assertHidden(
        LetterEvents.toJson(event),
        marker,
        text -> {
          show(LetterEvents.read(text)).ifPresent(read -> show(LetterHistory.of(read).steps()));
          LetterEvents.open(new ByteArrayInputStream(text.getBytes(UTF_8))).forEach(this::show);
        });
    assertHidden(
        FhirMappers.letterStatusChange().toJson(event.data()),
        marker,
        text -> show(FhirMappers.letterStatusChange(), text));
  }

  @Property(tries = 15, seed = "3")
  void noServiceOrConversionShowsAValue(
      @ForAll("services") CareService service, @ForAll("markers") String marker) {
    assertHidden(
        FhirMappers.careService().toJson(service),
        marker,
        text -> {
          show(FhirMappers.careService(), text);
          printed
              .append(FhirVersions.fromR4(text, FhirVersions.Version.DSTU2))
              .append(FhirVersions.toR4(text, FhirVersions.Version.R5));
        });
  }

  @Property(tries = 7, seed = "4")
  void noBuilderOrWriterShowsAValue(@ForAll("markers") String marker) {
    Ref ref =
        Ref.of(marker)
            .withType(marker)
            .withDisplay(marker + "\0")
            .withIdentifier(BusinessId.of(NhsNumber.SYSTEM, marker));
    List<org.assertj.core.api.ThrowableAssert.ThrowingCallable> mistakes =
        List.of(
            () -> LetterRequest.builder().id(marker + "!").subject(ref).addDocument(ref).build(),
            () ->
                PatientCommunicationRequest.builder()
                    .patient(ref)
                    .requisition(marker, marker)
                    .build(),
            () ->
                Samples.submission()
                    .sender(new OdsCode("ZZ1"), marker + "\0")
                    .addPdf(marker.getBytes(UTF_8), marker + "\0")
                    .build(),
            () ->
                LetterStatusEvent.builder()
                    .id(marker)
                    .source(marker)
                    .data(
                        LetterStatusChange.builder()
                            .domainId(marker)
                            .status(LetterStatus.PRINTED)
                            .build())
                    .build(),
            () ->
                FhirMappers.careService()
                    .toJson(
                        CareService.builder()
                            .extras(Extras.of(FhirExtension.of(marker, "date", marker)))
                            .build()),
            () -> NhsNumber.parse(marker),
            () -> OdsCode.parse(marker + "!"),
            () -> FhirDateTime.parse(marker),
            () -> new JsonMembers(marker),
            () -> new Bytes(marker + "!"));

    mistakes.forEach(mistake -> show(requireNonNull(catchThrowable(mistake))));

    assertThat(printed).doesNotContainIgnoringCase(MARKER);
  }

  @Property(tries = 1, seed = "5")
  void aKeyThatLooksLikeDataIsLocatedWithoutBeingRepeated() {
    assertThat(
            FhirMappers.letterRequest()
                .read(letterWith("'9990548609':1,'Imogen Quillfeather':2"))
                .problems())
        .hasSize(2)
        .allSatisfy(
            problem ->
                assertThat(problem.toString())
                    .contains("member 1")
                    .doesNotContain("999", "Imogen"));
  }

  private void assertHidden(String document, String marker, Consumer<String> read) {
    Matcher value =
        Pattern.compile("(?<=[:=\\[,] ?\")(?:[^\"\\\\]|\\\\.)*+(?=\"(?!:))").matcher(document);
    read.accept(value.replaceAll(Matcher.quoteReplacement(marker)));
    for (value.reset(); value.find(); ) {
      read.accept(document.substring(0, value.start()) + marker + document.substring(value.end()));
    }
    assertThat(printed).isNotEmpty().doesNotContainIgnoringCase(MARKER);
    printed.setLength(0);
  }

  private <T, R extends Resource> void show(FhirMapper<T, R> mapper, String text) {
    show(mapper.read(text))
        .ifPresent(value -> printed.append(mapper.fromFhir(mapper.toFhir(value))));
  }

  private <T> Optional<T> show(Result<T> result) {
    printed
        .append(result)
        .append(OperationOutcomes.toJson(result.problems()))
        .append(OperationOutcomes.toXml(result.problems()));
    result.value().ifPresentOrElse(this::show, () -> show(catchThrowable(result::orElseThrow)));
    return result.value();
  }

  /** Prints an object, and every one of ours that it holds. */
  private void show(Object object) {
    if (object instanceof Throwable thrown) {
      thrown.printStackTrace(
          new PrintWriter(new org.apache.commons.io.output.StringBuilderWriter(printed), true));
      if (thrown instanceof ConstraintViolationException violations) {
        violations
            .getConstraintViolations()
            .forEach(
                each ->
                    printed.append(
                        Arrays.asList(
                            each, each.getInvalidValue(), each.getRootBean(), each.getLeafBean())));
      }
    } else if (object instanceof Optional<?> optional) {
      optional.ifPresent(this::show);
    } else if (object instanceof List<?> list) {
      list.forEach(this::show);
    } else if (object.getClass().getName().startsWith("org.patientcomms")) {
      printed.append(object);
      if (object instanceof Record) {
        RecordShape.of(object.getClass())
            .components()
            .forEach(component -> show(component.get(object)));
      }
    }
  }
}
