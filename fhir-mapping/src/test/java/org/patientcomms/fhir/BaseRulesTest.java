package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.letterWith;
import static org.patientcomms.fhir.Samples.quoted;

import java.net.URL;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.NhsNumber;

/** The rules of base R4, including each input of which HAPI's strict parser says nothing. */
class BaseRulesTest {

  private static final String URL = "'url':'https://example.org/e'";
  private static final String DIV = "<div xmlns=\\'http://www.w3.org/1999/xhtml\\'>";

  private final FhirMapper<LetterRequest, CommunicationRequest> mapper =
      FhirMappers.letterRequest();

  static Stream<Arguments> faultyMembers() {
    return Stream.of(
        arguments("'postage':'first'", "postage", "unknown-element"),
        arguments(
            "'subjectResource':{'reference':'Patient/1'}", "subjectResource", "unknown-element"),
        arguments("'_subject':{'id':'a'}", "_subject", "unknown-element"),
        arguments("'_status':{'foo':1}", "status.foo", "unknown-element"),
        arguments("'_status':{}", "status", "empty"),
        arguments(
            "'note':[{'authorPatient':{'display':'a'},'text':'b'}]",
            "note[0].authorPatient",
            "unknown-element"),
        arguments(
            "'occurrenceDateTime':'2026','occurrencePeriod':{'start':'2026'}",
            "occurrence",
            "cardinality"),
        arguments("'doNotPerform':'true'", "doNotPerform", "type"),
        arguments("'status':['active']", "status", "type"),
        arguments("'status':null", "status", "type"),
        arguments("'identifier':[{'value':123}]", "identifier[0].value", "type"),
        arguments("'identifier':{'value':'a'}", "identifier", "type"),
        arguments("'recipient':[null]", "recipient[0]", "type"),
        arguments("'recipient':[]", "recipient", "empty"),
        arguments("'recipient':'Patient/1'", "recipient", "type"),
        arguments("'requester':{}", "requester", "ele-1"),
        arguments("'statusReason':{'text':' '}", "statusReason.text", "empty"),
        arguments("'statusReason':{'text':'a\\u0001'}", "statusReason.text", "format"),
        arguments("'statusReason':{'text':'a\\ud800'}", "statusReason.text", "format"),
        arguments("'statusReason':{'text':'\\udc00a'}", "statusReason.text", "format"),
        arguments("'statusReason':{'text':'\\ud83d\\ude00\\ude00'}", "statusReason.text", "format"),
        arguments(
            "'statusReason':{'coding':[{'code':' a'}]}", "statusReason.coding[0].code", "format"),
        arguments(
            "'statusReason':{'coding':[{'system':'local'}]}",
            "statusReason.coding[0].system",
            "format"),
        arguments("'identifier':[{'system':'local'}]", "identifier[0].system", "format"),
        arguments("'identifier':[{'system':'urn:oid:1..2'}]", "identifier[0].system", "format"),
        arguments("'requester':{'reference':'urn:uuid:1'}", "requester.reference", "format"),
        arguments(
            "'meta':{'profile':['urn:x:a'],'_profile':[null,{'id':'b','extension':[{"
                + URL
                + ",'valueCode':'c'}]}]}",
            "meta.profile",
            "type"),
        arguments("'meta':{'lastUpdated':'2020-01-01'}", "meta.lastUpdated", "format"),
        arguments("'id':'a/_history/2'", "id", "format"),
        arguments("'id':'a b!'", "id", "format"),
        arguments("'authoredOn':'2020-01-01T10:00Z'", "authoredOn", "format"),
        arguments("'authoredOn':'２０２０'", "authoredOn", "format"),
        arguments("'_priority':{'extension':[{" + URL + ",'valueCode':'c'}]}", "priority", "code"),
        arguments(
            "'occurrencePeriod':{'start':'2026-02-03T09:00:00Z','end':'2026-02-03T09:30:00+01:00'}",
            "occurrence.ofType(Period)",
            "per-1"),
        arguments("'subject':{'reference':'Medication/1'}", "subject", "reference-target"),
        arguments("'subject':{'reference':'Group?name=a'}", "subject", "reference-target"),
        arguments(
            "'requester':{'reference':'Patient/1','type':'Device'}",
            "requester.type",
            "reference-target"),
        arguments("'requester':{'reference':'#'}", "requester", "ref-1"),
        arguments("'extension':[{" + URL + "}]", "extension[0]", "ext-1"),
        arguments("'extension':[{'url':'local','valueCode':'a'}]", "extension[0].url", "format"),
        arguments(
            "'extension':[{" + URL + ",'valueString':'a','valueCode':'a'}]",
            "extension[0].value",
            "cardinality"),
        arguments(
            "'extension':[{" + URL + ",'valuePositiveInt':0}]",
            "extension[0].value.ofType(positiveInt)",
            "format"),
        arguments(
            "'extension':[{" + URL + ",'valueInteger':1.0}]",
            "extension[0].value.ofType(integer)",
            "format"),
        arguments(
            "'extension':[{" + URL + ",'valueUri':'a b'}]",
            "extension[0].value.ofType(uri)",
            "format"),
        arguments(
            "'extension':[{" + URL + ",'valueBase64Binary':'Q'}]",
            "extension[0].value.ofType(base64Binary)",
            "format"),
        arguments(
            "'extension':[{" + URL + ",'valueBase64Binary':'-_-_'}]",
            "extension[0].value.ofType(base64Binary)",
            "format"),
        arguments(
            "'extension':[{" + URL + ",'valueAttachment':{'data':'QQ=='}}]",
            "extension[0].value.ofType(Attachment)",
            "att-1"),
        arguments(
            "'extension':[{"
                + URL
                + ",'valueAttachment':{'contentType':'text/plain','data':'QQ==','size':2}}]",
            "extension[0].value.ofType(Attachment).size",
            "attachment-size"),
        arguments("'text':{'status':'generated','div':'" + DIV + " </div>'}", "text.div", "txt-2"),
        arguments("'text':{'status':'generated','div':'<div>a</div>'}", "text.div", "txt-1"),
        arguments("'text':{'status':'generated','div':'<p>a</p>'}", "text.div", "txt-1"),
        arguments(
            "'text':{'status':'generated','div':'" + DIV + "<p onclick=\\'a()\\'>a</p></div>'}",
            "text.div",
            "txt-1"),
        arguments(
            "'text':{'status':'generated','div':'"
                + DIV
                + "<a href=\\' JavaScript:a()\\'>a</a></div>'}",
            "text.div",
            "txt-1"),
        arguments(
            "'text':{'status':'generated','div':'" + DIV + "a&nbsp;b</div>'}",
            "text.div",
            "format"),
        arguments(
            "'contained':[{'resourceType':'Pateint','id':'a'}]", "contained[0]", "resource-type"),
        arguments("'contained':[{'resourceType':'Patient','id':'a'}]", "contained[0]", "dom-3"),
        arguments(
            "'contained':[{'resourceType':'Patient','id':'a','gender':'m'}],'recipient':[{'reference':'#a'}]",
            "contained[0].gender",
            "code"));
  }

  @ParameterizedTest
  @MethodSource("faultyMembers")
  void oneFaultGivesOneProblemAtItsPath(String members, String path, String rule) {
    String document =
        Samples.json(Samples.letter())
            .without(Samples.json(quoted("{" + members + "}")).propertyNames())
            .toString();

    Result<LetterRequest> result =
        mapper.read(document.substring(0, document.length() - 1) + "," + quoted(members) + "}");

    assertThat(faults(result)).containsExactly(tuple("CommunicationRequest." + path, rule));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <status value="active"/>  | <status>active</status>                             | status  | xml-text
      <status value="active"/>  | <status xmlns="u:other" value="active"/>            | status  | xml-namespace
      <status value="active"/>  | <priority value="stat"/><status value="active"/>    | status  | xml-order
      <status value="active"/>  | <status value="active" colour="red"/>               | status  | unknown-element
      <status value="active"/>  | <status value="active"/><status value="active"/>    | status  | cardinality
      <status value="active"/>  | <status value="active"><id value="a"/></status>     | status.id | unknown-element
      <subject>                 | <subject value="a">                                 | subject | unknown-element
      """)
  void xmlHasRulesOfItsOwn(String sound, String faulty, String path, String rule) {
    String xml = mapper.toXml(mapper.read(Samples.letter()).orElseThrow());

    assertThat(faults(mapper.read(xml.replace(sound, faulty))))
        .containsExactly(tuple("CommunicationRequest." + path, rule));
  }

  @Test
  void everyFaultIsReportedAtOnce() {
    String document =
        letterWith(
            "'status':'posted','authoredOn':'today','postage':1,'requester':{'reference':'Location/1'},"
                + "'subject':{'display':'','identifier':{'system':'"
                + NhsNumber.SYSTEM
                + "','value':'9990548600'}}");

    assertThat(faults(mapper.read(document)))
        .containsExactlyInAnyOrder(
            tuple("CommunicationRequest.status", "code"),
            tuple("CommunicationRequest.authoredOn", "format"),
            tuple("CommunicationRequest.postage", "unknown-element"),
            tuple("CommunicationRequest.requester", "reference-target"),
            tuple("CommunicationRequest.subject.display", "empty"),
            tuple("CommunicationRequest.subject.identifier.value", "nhs-number"));
  }

  @Test
  void theProfilesNarrowerMessageWinsOverR4s() {
    assertThat(mapper.read(letterWith("'subject':{'reference':'Medication/1'}")).problems())
        .extracting(Problem::message)
        .containsExactly(
            "must refer to a resource of type Patient (wanted by the NHS Notify letter request profile)");
  }

  @Test
  void aKeyGivenTwiceIsRefusedAtItsPath() {
    assertThat(faults(mapper.read(Samples.letter().replaceFirst("\\{", "{\"status\":\"active\","))))
        .containsExactly(tuple("CommunicationRequest.status", "duplicate-key"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\n\n 'status':1}",
        "{\n\n \"a\":+1.5}",
        "{\n\n \"a\":01}",
        "{}\n\n{}",
        "\n\n<Task xmlns='http://hl7.org/fhir'></b>"
      })
  void aSyntaxErrorGivesItsLineAndColumn(String text) {
    assertThat(mapper.read(text).problems())
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.rule()).isEqualTo("syntax");
              assertThat(problem.message()).containsPattern("line 3, column \\d+");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0e2", "1.50", "0.00000010", "-0.0", "1E+999"})
  void aDecimalKeepsItsTextThroughEveryDoor(String digits) {
    LetterRequest letter =
        mapper
            .read(
                letterWith("'extension':[{" + URL + ",'valueDecimal':77777}]")
                    .replace("77777", digits))
            .orElseThrow();

    assertThat(letter.extras().extensions().get(0).text()).contains(digits);
    RoundTripTest.assertComesBack(mapper, letter);
  }

  @Test
  void theSpareBitsOfBase64AreOnlyLayout() {
    Function<String, LetterRequest> with =
        data ->
            mapper
                .read(letterWith("'extension':[{" + URL + ",'valueBase64Binary':'" + data + "'}]"))
                .orElseThrow();

    assertThat(with.apply("Ce==")).isEqualTo(with.apply("CQ=="));
    RoundTripTest.assertComesBack(mapper, with.apply("Ce=="));
  }

  @Test
  void aNarrativeKeepsItsSpellingInJsonAndIsComparedAsXml() {
    String div = DIV + "<!--c--><p title=\\'t\\' class=\\'c\\'>&#174;\\n <br></br></p></div>";
    String document = letterWith("'text':{'status':'generated','div':'" + div + "'}");
    LetterRequest letter = mapper.read(document).orElseThrow();

    assertThat(Samples.json(mapper.toJson(letter))).isEqualTo(Samples.json(document));
    RoundTripTest.assertComesBack(mapper, letter);
  }

  @Test
  void whatHapisEncoderDropsIsWrittenBack() {
    String document =
        letterWith(
            "'_status':{'id':'s'},'meta':{'versionId':'2','_versionId':{'extension':[{"
                + URL
                + ",'valueCode':'a'}]},'tag':[{'display':'x'}]}");
    LetterRequest letter = mapper.read(document).orElseThrow();

    assertThat(Samples.json(mapper.toJson(letter))).isEqualTo(Samples.json(document));
    RoundTripTest.assertComesBack(mapper, letter);
  }

  @Test
  void extensionsSurviveOnTypesWhoseChildrenMethodOmitsThem() {
    RoundTripTest.assertComesBack(
        mapper,
        mapper
            .read(
                letterWith(
                    "'extension':[{"
                        + URL
                        + ",'valueTiming':{'id':'t','extension':[{"
                        + URL
                        + ",'valueCode':'a'}],'repeat':{'when':['MORN']}}}]"))
            .orElseThrow());
  }
}
