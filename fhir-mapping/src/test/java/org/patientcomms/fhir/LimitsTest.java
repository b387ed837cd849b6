package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.letterWith;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.OdsCode;

class LimitsTest {

  private final FhirMapper<LetterRequest, CommunicationRequest> mapper =
      FhirMappers.letterRequest();

  private static String nested(int extensions) {
    return letterWith(
        "'extension':["
            + "{'url':'urn:x:a','extension':[".repeat(extensions - 1)
            + "{'url':'urn:x:a','valueCode':'a'}"
            + "]}".repeat(extensions - 1)
            + "]");
  }

  @Test
  void aHundredLevelsPassEveryDoorAndOneMoreIsRefused() {
    RoundTripTest.assertComesBack(mapper, mapper.read(nested(98)).orElseThrow());

    assertThat(mapper.read(nested(99)).problems())
        .singleElement()
        .asString()
        .contains("limit of 100 levels");
  }

  @Test
  void aMillionElementsIsTheMost() {
    String document =
        Samples.letter()
            .replaceFirst(
                "\\{", "{\"note\":[" + "{\"text\":\"a\"},".repeat(500_000) + "{\"text\":\"a\"}],");

    assertThat(mapper.read(document).problems())
        .singleElement()
        .asString()
        .contains("limit of 1,000,000 elements");
  }

  @Test
  void aDoctypeIsRefusedBeforeAnyEntityIsUsed() {
    assertThat(
            mapper
                .read(
                    "<!DOCTYPE a [<!ENTITY b \"c\">]><CommunicationRequest xmlns=\"http://hl7.org/fhir\">&b;</CommunicationRequest>")
                .problems())
        .singleElement()
        .asString()
        .contains("DOCTYPE", "[limit]");
  }

  @Test
  void aHugeExponentIsRefusedWithoutBeingSpelledOut() {
    String document =
        letterWith("'extension':[{'url':'urn:x:a','valueDecimal':77777}]")
            .replace("77777", "1e100000000");

    assertThat(faults(mapper.read(document)))
        .containsExactly(tuple("CommunicationRequest.extension[0].value.ofType(decimal)", "limit"));
  }

  @Test
  void aHundredProblemsAreListedAndThenOneThatSaysThereAreMore() {
    IntFunction<List<Problem>> withFaults =
        count ->
            mapper
                .read(
                    letterWith(
                        "'note':["
                            + String.join(",", Collections.nCopies(count, "{'text':1}"))
                            + "]"))
                .problems();

    assertThat(withFaults.apply(100))
        .hasSize(100)
        .noneMatch(problem -> problem.rule().equals("too-many-problems"));
    assertThat(withFaults.apply(101))
        .hasSize(101)
        .last()
        .extracting(Problem::rule)
        .isEqualTo("too-many-problems");
  }

  @Test
  void warningsCannotCrowdOutAnError() {
    String odd = "{'system':'" + OdsCode.SYSTEM + "','value':'?'}";
    String contained =
        "'sender':{'reference':'#o'},'contained':[{'resourceType':'Organization','id':'o','identifier':["
            + String.join(",", Collections.nCopies(150, odd))
            + "]}]";

    assertThat(mapper.read(letterWith(contained)).isValid()).isTrue();
    assertThat(mapper.read(letterWith(contained + ",'payload':[{'contentString':'a'}]")).problems())
        .hasSize(101)
        .first()
        .matches(Problem::isError);
  }

  @Test
  void longValuesComeBackFromLargeTextWhereverTheyStand() {
    String run = "QUJD".repeat(100_000);
    String div =
        "<div xmlns=\\'http://www.w3.org/1999/xhtml\\'><p title=\\'"
            + run
            + " a\\'>\\'"
            + run
            + "7\\'</p></div>";

    LetterRequest letter =
        mapper
            .read(
                letterWith(
                    "'statusReason':{'id':'"
                        + run
                        + "','text':'"
                        + run
                        + "7 é'},'text':{'status':'generated','div':'"
                        + div
                        + "'},'extension':[{'url':'urn:x:a','valueBase64Binary':'"
                        + run
                        + "'}]"))
            .orElseThrow();

    assertThat(letter.details().statusReason().flatMap(Concept::text)).contains(run + "7 é");
    RoundTripTest.assertComesBack(mapper, letter);
  }

  @Test
  void anEndlessStreamIsReadOnlyToTheLimit() throws IOException {
    InputStream endless = new org.apache.commons.io.input.NullInputStream(Long.MAX_VALUE);

    assertThat(mapper.read(endless).problems())
        .singleElement()
        .asString()
        .contains("limit of 64 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\r\\n", " ", "\\u000a"})
  void longBase64MayHaveLayoutAndEscapesInJson(String lineBreak) {
    String line = "+/" + "QUJD".repeat(18) + "AA";
    String document = letterWith("'extension':[{'url':'urn:x:a','valueBase64Binary':'DATA'}]");

    Result<LetterRequest> read =
        mapper.read(
            document.replace("DATA", (line.replace("+/", "\\u002B\\/") + lineBreak).repeat(5000)));

    assertThat(read.orElseThrow().extras().extensions().get(0).text()).contains(line.repeat(5000));
    assertThat(
            mapper
                .read(document.replace("DATA", (line + lineBreak).repeat(5000) + "?AAA"))
                .problems())
        .extracting(Problem::rule)
        .containsExactly("format");
  }

  @Test
  void aFaultAfterLongBase64IsOnItsOwnLine() {
    String xml =
        "<CommunicationRequest xmlns='http://hl7.org/fhir'><extension url='urn:x:a'><valueBase64Binary value='"
            + ("QUJD".repeat(19) + "&#13;\n").repeat(5000)
            + "'/></oops>";

    assertThat(mapper.read(xml).problems()).singleElement().asString().contains("line 5001,");
  }

  @Test
  void longTextThatOnlyLooksLikeBase64KeepsItsSpaces() {
    String samples = "1 22 333 ".repeat(50_000).strip();

    assertThat(mapper.read(letterWith("'colour':1,'note':[{'text':'" + samples + "'}]")).problems())
        .hasSize(1);
    assertThat(
            mapper
                .read(letterWith("'note':[{'text':'" + samples + "'}]"))
                .orElseThrow()
                .details()
                .note()
                .get(0)
                .text())
        .contains(samples);
  }
}
