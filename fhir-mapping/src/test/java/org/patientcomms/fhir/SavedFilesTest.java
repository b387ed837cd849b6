package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.hl7.fhir.r4.model.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.Result;
import org.patientcomms.letter.LetterRequest;

class SavedFilesTest {

  private static final FhirMapper<LetterRequest, CommunicationRequest> MAPPER =
      FhirMappers.letterRequest();
  private static final String JSON = Samples.letter().replace("Wrenfield", "Hôpital");
  private static final LetterRequest LETTER = MAPPER.read(JSON).orElseThrow();
  private static final String XML = MAPPER.toXml(LETTER).replace("><", ">\n<");

  static Stream<byte[]> saved() {
    String declared = "<?xml version=\"1.0\" encoding=\"%s\"?>\n".concat(XML);
    return Stream.concat(
        Stream.of(JSON, XML, declared.replace("%s", "UTF-8"))
            .flatMap(
                text ->
                    Stream.of(
                        ("\uFEFF" + text).getBytes(UTF_8),
                        ("\uFEFF" + text).getBytes(UTF_16LE),
                        ("\uFEFF" + text).getBytes(UTF_16BE),
                        text.replace("\n", "\r\n").getBytes(UTF_8),
                        ("\r\n \n".repeat(40) + text + "\n\n").getBytes(UTF_8))),
        Stream.of(
            declared.replace("%s", "ISO-8859-1").getBytes(ISO_8859_1),
            ("\n" + declared.replace("%s", "windows-1252")).getBytes(ISO_8859_1)));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void aFileGivesTheSameRecordHoweverItWasSaved(byte[] file) throws IOException {
    assertThat(MAPPER.read(file).orElseThrow()).isEqualTo(LETTER);
    assertThat(MAPPER.read(new ByteArrayInputStream(file)).orElseThrow()).isEqualTo(LETTER);
  }

  @Test
  void aStringMayStillHaveItsByteOrderMark() {
    assertThat(MAPPER.read("\uFEFF" + XML).orElseThrow()).isEqualTo(LETTER);
  }

  static Stream<Arguments> unreadable() {
    return Stream.of(
        arguments(new byte[0], "syntax", "is empty"),
        arguments(" \r\n".getBytes(UTF_8), "syntax", "is empty"),
        arguments(JSON.getBytes(ISO_8859_1), "encoding", "not valid UTF-8 on line 39"),
        arguments(XML.getBytes(ISO_8859_1), "encoding", "not valid UTF-8"),
        arguments(JSON.getBytes(UTF_16LE), "encoding", "UTF-16 without a byte-order mark"),
        arguments(
            ("<?xml version='1.0' encoding='EBCDIC-XYZ'?>" + XML).getBytes(UTF_8),
            "encoding",
            "unknown encoding"),
        arguments(new byte[] {0x1F, (byte) 0x8B, 8}, "encoding", "compressed"),
        arguments(
            "<!DOCTYPE html><html><body>502<br></body></html>".getBytes(UTF_8),
            "syntax",
            "HTML page"),
        arguments(
            "<?xml version='1.0'?><html xmlns='http://www.w3.org/1999/xhtml'/>".getBytes(UTF_8),
            "syntax",
            "HTML page"),
        arguments("Bad Gateway".getBytes(UTF_8), "syntax", "neither JSON nor XML"),
        arguments(
            "{\"resourceType\":\"OperationOutcome\"}".getBytes(UTF_8),
            "resource-type",
            "CommunicationRequest, not OperationOutcome"));
  }

  @ParameterizedTest
  @MethodSource("unreadable")
  void whatCannotBeReadGetsOneProblemThatNamesTheCause(byte[] file, String rule, String cause) {
    assertThat(MAPPER.read(file).problems())
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.rule()).isEqualTo(rule);
              assertThat(problem.message()).contains(cause);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "tr-TR,Pacific/Kiritimati",
    "th-TH-u-nu-thai,America/St_Johns",
    "ar-EG,Australia/Lord_Howe"
  })
  void theLocaleAndTimeZoneChangeNothing(String language, String zone) {
    List<Object> expected = everything();
    Locale locale = Locale.getDefault();
    TimeZone timeZone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(language));
      TimeZone.setDefault(TimeZone.getTimeZone(zone));

      assertThat(everything()).isEqualTo(expected);
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(timeZone);
    }
  }

  private static List<Object> everything() {
    return Case.all().stream()
        .<Object>map(each -> throughHapi(each.mapper(), each.input()))
        .toList();
  }

  private static <T, R extends Resource> Result<String> throughHapi(
      FhirMapper<T, R> mapper, String text) {
    return mapper.read(text).map(mapper::toFhir).flatMap(mapper::fromFhir).map(mapper::toJson);
  }

  @Test
  void writingToAStreamGivesUtf8AndLeavesItOpen() throws IOException {
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            throw new AssertionError("closed");
          }
        };

    MAPPER.toJson(LETTER, out);
    MAPPER.toXml(LETTER, out);

    assertThat(out.toString(UTF_8)).isEqualTo(MAPPER.toJson(LETTER) + MAPPER.toXml(LETTER));
  }
}
