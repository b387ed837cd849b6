package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.patientcomms.fhir.FhirVersions.Version.DSTU2;
import static org.patientcomms.fhir.FhirVersions.Version.R5;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.quoted;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.FhirVersionEnum;
import ca.uhn.fhir.parser.StrictErrorHandler;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hl7.fhir.r4.model.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.fhir.FhirVersions.Version;
import org.patientcomms.letter.LetterRequest;
import tools.jackson.databind.JsonNode;

class FhirVersionsTest implements Records {

  private static final String R5_REQUEST =
      "'resourceType':'CommunicationRequest','status':'active','intent':'order'";
  private static final String R4_REQUEST =
      "'resourceType':'CommunicationRequest','status':'active'";
  private static final String DSTU2_REQUEST = "'resourceType':'CommunicationRequest'";
  private static final String SERVICE = "'resourceType':'HealthcareService'";
  private static final String DSTU2_SERVICE = SERVICE + ",'location':{'reference':'Location/1'}";
  private static final String R4_SERVICE = SERVICE + ",'location':[{'reference':'Location/1'}]";

  @Property(tries = 60, seed = "1")
  void aLetterRequestComesBackTheSame(
      @ForAll("letters") LetterRequest letter, @ForAll Version version) {
    assertThereAndBack(
        FhirMappers.letterRequest()
            .toJson(
                version == R5
                    ? letter
                    : letter.toBuilder()
                        .doNotPerform(letter.doNotPerform().map(unused -> false))
                        .build()),
        version);
  }

  @Property(tries = 60, seed = "2")
  void aPatientRequestComesBackTheSame(
      @ForAll("patientRequests") PatientCommunicationRequest request, @ForAll Version version) {
    assertThereAndBack(
        FhirMappers.patientCommunicationRequest()
            .toJson(version == R5 ? request : request.toBuilder().doNotPerform(false).build()),
        version);
  }

  @Property(tries = 80, seed = "3")
  void aServiceComesBackTheSame(@ForAll("services") CareService service, @ForAll Version version) {
    assertThereAndBack(FhirMappers.careService().toJson(service), version);
  }

  /** Members of another version's resource, and members that R4's own elements must then have. */
  static Stream<Arguments> intoR4() {
    return Stream.of(
        arguments(R5, R5_REQUEST.replace("'order'", "'filler-order'"), "'status':'active'"),
        arguments(
            R5,
            R5_REQUEST
                + ",'informationProvider':[{'reference':'Endpoint/e'},{'reference':'Device/a'},{'reference':'Device/b'}]",
            "'sender':{'reference':'Device/a'}"),
        arguments(
            R5,
            R5_REQUEST + ",'recipient':[{'reference':'Endpoint/e'},{'reference':'Patient/a'}]",
            "'recipient':[{'reference':'Patient/a'}]"),
        arguments(
            R5,
            R5_REQUEST
                + ",'reason':[{'reference':{'reference':'Condition/c'}},{'concept':{'text':'a'},'reference':{'reference':'Procedure/p'}}]",
            "'reasonCode':[{'text':'a'}],'reasonReference':[{'reference':'Condition/c'}]"),
        arguments(
            R5,
            R5_REQUEST + ",'payload':[{'contentCodeableConcept':{'text':'Fast'}}]",
            "'payload':[{'contentString':'Fast'}]"),
        arguments(
            R5,
            R5_REQUEST
                + ",'payload':[{'contentCodeableConcept':{'coding':[{'system':'urn:x:a','code':'f','display':'Fast'}]}},{'contentCodeableConcept':{'coding':[{'system':'urn:x:a'}]}}]",
            "'status':'active'"),
        arguments(
            R5,
            R5_REQUEST
                + ",'payload':[{'contentAttachment':{'url':'urn:x:a','size':'5000000000','pages':3}}]",
            "'status':'active'"),
        arguments(
            R5,
            R5_REQUEST
                + ",'extension':[{'url':'urn:x:a','valueInteger64':'1'},{'url':'urn:x:b','valueCodeableReference':{'concept':{'text':'a'}}}]",
            "'status':'active'"),
        arguments(
            R5,
            SERVICE
                + ",'availability':[{'availableTime':[{'daysOfWeek':['mon'],'allDay':true}],'notAvailableTime':[{'description':'Easter'}]}]",
            "'availableTime':[{'daysOfWeek':['mon'],'allDay':true}],'notAvailable':[{'description':'Easter'}]"),
        arguments(
            R5,
            SERVICE
                + ",'availability':[{'availableTime':[{'allDay':true}]},{'id':'b','notAvailableTime':[{'during':{'start':'2026'}}]}]",
            "'availableTime':[{'allDay':true}]"),
        arguments(
            R5,
            SERVICE
                + ",'offeredIn':[{'reference':'HealthcareService/a'}],'contact':[{'purpose':{'text':'Billing'},'telecom':[{'system':'phone','value':'1'}]},{'name':[{'text':'Desk'}]}]",
            "'telecom':[{'system':'phone','value':'1'}]"),
        arguments(
            R5,
            SERVICE
                + ",'location':[{'reference':'#l'}],'contained':[{'resourceType':'Location','id':'l','form':{'text':'Room'}}]",
            "'contained':[{'resourceType':'Location','id':'l','physicalType':{'text':'Room'}}]"),
        arguments(DSTU2, DSTU2_REQUEST, "'status':'unknown'"),
        arguments(
            DSTU2,
            DSTU2_REQUEST
                + ",'status':'rejected','requestedOn':'2026','scheduledPeriod':{'end':'2027'},'reason':[{'text':'a'}],'category':{'text':'b'}",
            "'status':'revoked','authoredOn':'2026','occurrencePeriod':{'end':'2027'},'reasonCode':[{'text':'a'}],'category':[{'text':'b'}]"),
        arguments(
            DSTU2,
            DSTU2_REQUEST
                + ",'priority':{'coding':[{'system':'http://hl7.org/fhir/diagnostic-order-priority','code':'stat'}]}",
            "'priority':'stat'"),
        arguments(
            DSTU2,
            DSTU2_REQUEST
                + ",'priority':{'text':'Soon'},'id':'a','meta':{'versionId':'1'},'extension':[{'id':'e','url':'urn:x:a','valueCode':'b'}]",
            "'id':'a','meta':{'versionId':'1'}"),
        arguments(
            DSTU2,
            DSTU2_SERVICE
                + ",'serviceName':'Lab','serviceCategory':{'text':'a'},'publicKey':'k','programName':['p'],'eligibilityNote':'n','serviceType':[{'type':{'text':'t'}},{'type':{'text':'u'},'specialty':[{'text':'s'}]}]",
            "'name':'Lab','category':[{'text':'a'}],'type':[{'text':'t'},{'text':'u'}],'specialty':[{'text':'s'}],'program':[{'text':'p'}],'eligibility':[{'comment':'n'}]"));
  }

  @ParameterizedTest
  @MethodSource("intoR4")
  void anotherVersionsElementsReachTheirCounterpartsAndComeBack(
      Version version, String source, String expected) {
    assertHas(assertBackAndThere(object(source), version), expected);
  }

  static Stream<Arguments> outOfR4() {
    return Stream.of(
        arguments(
            R5,
            R4_REQUEST + ",'doNotPerform':true,'sender':{'display':'a'}",
            "'intent':'order','doNotPerform':true,'informationProvider':[{'display':'a'}]"),
        arguments(
            R5,
            R4_SERVICE + ",'availableTime':[{'allDay':true}],'availabilityExceptions':'a'",
            "'availability':[{'availableTime':[{'allDay':true}]}]"),
        arguments(
            DSTU2,
            R4_SERVICE + ",'telecom':[{'system':'sms','value':'1'}]",
            "'location':{'reference':'Location/1'}"),
        arguments(
            R5,
            R4_REQUEST
                + ",'payload':[{'contentString':'Fast','extension':[{'url':'http://hl7.org/fhir/5.0/StructureDefinition/extension-CommunicationRequest.payload.content','valueCodeableConcept':{'coding':[{'code':'f'}]}}]}]",
            "'intent':'order'"),
        arguments(
            DSTU2,
            R4_REQUEST
                + ",'doNotPerform':false,'basedOn':[{'display':'a'}],'note':[{'text':'b'}],'reasonReference':[{'display':'c'}],'category':[{'text':'d'},{'text':'e'}]",
            "'status':'requested','category':{'text':'d'}"),
        arguments(
            DSTU2,
            SERVICE
                + ",'name':'Lab','active':true,'category':[{'text':'a'}],'type':[{'text':'t'}],'location':[{'display':'1'},{'display':'2'}]",
            "'serviceName':'Lab','serviceCategory':{'text':'a'},'serviceType':[{'type':{'text':'t'}}],'location':{'display':'1'}"));
  }

  @ParameterizedTest
  @MethodSource("outOfR4")
  void r4sElementsReachTheirCounterpartsAndComeBack(
      Version version, String source, String expected) {
    assertHas(assertThereAndBack(object(source), version), expected);
  }

  @ParameterizedTest
  @CsvSource({
    "proposed,draft",
    "planned,draft",
    "requested,active",
    "received,active",
    "accepted,active",
    "in-progress,active",
    "completed,completed",
    "suspended,on-hold",
    "rejected,revoked",
    "failed,revoked"
  })
  void eachDstu2StatusKeepsItsMeaningAndComesBack(String dstu2, String r4) {
    assertHas(
        assertBackAndThere(object(DSTU2_REQUEST + ",'status':'" + dstu2 + "'"), DSTU2),
        "'status':'" + r4 + "'");
  }

  @Test
  void anOrderNeedsNoExtensionAndAnotherKindOfOrderUsesHl7s() {
    assertThat(FhirVersions.toR4(object(R5_REQUEST), R5).orElseThrow())
        .isEqualTo(object(R4_REQUEST));
    assertHas(
        FhirVersions.toR4(object(R5_REQUEST.replace("'order'", "'reflex-order'")), R5)
            .orElseThrow(),
        "'extension':[{'url':'http://hl7.org/fhir/5.0/StructureDefinition/extension-CommunicationRequest.intent','valueCode':'reflex-order'}]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"proposal", "plan"})
  void anR5ProposalOrPlanGoesToR4AsAModifierThatOnlyTheWayBackAccepts(String intent) {
    String r5 = object(R5_REQUEST.replace("order", intent));

    Result<String> r4 = FhirVersions.toR4(r5, R5);

    assertThat(faults(r4)).containsExactly(tuple("CommunicationRequest.intent", "changes-meaning"));
    assertThat(Samples.json(r4.orElseThrow()))
        .isEqualTo(
            Samples.json(
                object(
                    R4_REQUEST
                        + ",'modifierExtension':[{'url':'http://hl7.org/fhir/5.0/StructureDefinition/extension-CommunicationRequest.intent','valueCode':'"
                        + intent
                        + "'}]")));
    assertThat(Samples.json(FhirVersions.fromR4(r4.orElseThrow(), R5).orElseThrow()))
        .isEqualTo(Samples.json(r5));
    assertThat(
            List.of(
                FhirMappers.resource(Resource.class).read(r4.orElseThrow()),
                FhirVersions.fromR4(r4.orElseThrow(), DSTU2),
                FhirVersions.fromR4(r4.orElseThrow().replace(intent, "option"), R5)))
        .allSatisfy(
            refused ->
                assertThat(refused.problems())
                    .extracting(Problem::rule)
                    .containsExactly("modifier"));
  }

  @Test
  void dstu2sCommentsAreReadAndLeftOutWithAWarning() {
    String comments = "'fhir_comments':[' a remark ']";
    String members =
        DSTU2_REQUEST
            + ","
            + comments
            + ",'status':'requested','_status':{"
            + comments
            + "},'subject':{"
            + comments
            + ",'display':'a'}";

    Result<String> r4 = FhirVersions.toR4(object(members), DSTU2);

    assertThat(r4.problems())
        .extracting(Problem::rule)
        .containsExactly("dropped", "dropped", "dropped");
    assertThat(Samples.json(r4.orElseThrow()))
        .isEqualTo(Samples.json(object(R4_REQUEST + ",'subject':{'display':'a'}")));
    assertThat(FhirVersions.fromR4(object(R4_REQUEST + "," + comments), DSTU2).isValid()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"directive", "option"})
  void anyOtherR5RequestThatIsNoOrderCannotGoToR4(String intent) {
    assertThat(faults(FhirVersions.toR4(object(R5_REQUEST.replace("order", intent)), R5)))
        .containsExactly(tuple("CommunicationRequest.intent", "changes-meaning"));
  }

  @Test
  void aProhibitionCannotGoToDstu2EvenWhenContained() {
    String prohibition = R4_REQUEST + ",'doNotPerform':true";

    assertThat(faults(FhirVersions.fromR4(object(prohibition), DSTU2)))
        .containsExactly(tuple("CommunicationRequest.doNotPerform", "changes-meaning"));
    assertThat(
            faults(
                FhirVersions.fromR4(
                    object(
                        R4_REQUEST
                            + ",'replaces':[{'reference':'#a'}],'contained':[{'id':'a',"
                            + prohibition
                            + "}]"),
                    DSTU2)))
        .containsExactly(
            tuple("CommunicationRequest.contained[0].doNotPerform", "changes-meaning"));
  }

  @Test
  void whatTheTargetRequiresAndTheSourceLacksIsNamed() {
    assertThat(faults(FhirVersions.fromR4(object(SERVICE), DSTU2)))
        .containsExactly(tuple("HealthcareService.location", "not-convertible"));
  }

  @Test
  void aContainedResourceOfAnotherTypeTravelsOnlyIfItIsValidAsItStands() {
    String request =
        R4_REQUEST
            + ",'subject':{'reference':'#p'},'contained':[{'resourceType':'Patient','id':'p',%s}]";

    assertThat(faults(FhirVersions.fromR4(object(request.replace("%s", "'active':true")), DSTU2)))
        .containsExactly(tuple("CommunicationRequest.contained[0]", "carried-unchanged"));
    assertThat(
            faults(
                FhirVersions.fromR4(
                    object(request.replace("%s", "'name':[{'family':'A'}]")), DSTU2)))
        .containsExactly(tuple("CommunicationRequest.contained[0]", "not-convertible"));
  }

  @Test
  void anEditInTheOtherVersionWinsOverWhatAnExtensionRemembers() {
    String inR4 =
        FhirVersions.toR4(object(DSTU2_REQUEST + ",'status':'received'"), DSTU2).orElseThrow();

    Result<String> back = FhirVersions.fromR4(inR4.replace("\"active\"", "\"revoked\""), DSTU2);

    assertHas(back.orElseThrow(), "'status':'rejected'");
    assertThat(back.orElseThrow()).contains("received");
    assertThat(back.problems()).extracting(Problem::rule).containsExactly("carried-unchanged");
  }

  @Test
  void dstu2sOwnElementsSayNothingThatR4DidNot() {
    JsonNode dstu2 =
        Samples.json(
            assertThereAndBack(
                object(
                    R4_SERVICE
                        + ",'telecom':[{'system':'sms','value':'1'}],'eligibility':[{'code':{'text':'Adults'}},{'comment':'With a parent'}]"),
                DSTU2));

    assertThat(dstu2.has("eligibilityNote")).isFalse();
    assertThat(dstu2.at("/telecom/0/system").asString()).isEqualTo("other");
  }

  @Test
  void aDstu2NarrativeGainsTheNamespace() {
    assertThat(
            FhirVersions.toR4(
                    object(DSTU2_REQUEST + ",'text':{'status':'generated','div':'<div>a</div>'}"),
                    DSTU2)
                .orElseThrow())
        .contains("<div xmlns=\\\"http://www.w3.org/1999/xhtml\\\">a</div>");
  }

  @Test
  void theSourceIsCheckedAgainstItsOwnVersion() {
    assertThat(faults(FhirVersions.toR4(object(DSTU2_REQUEST + ",'status':'bogus'"), DSTU2)))
        .containsExactly(tuple("CommunicationRequest.status", "code"));
    assertThat(faults(FhirVersions.toR4(object(R4_REQUEST), R5)))
        .containsExactly(tuple("CommunicationRequest.intent", "required"));
    assertThat(faults(FhirVersions.fromR4(object("'resourceType':'Patient'"), R5)))
        .containsExactly(tuple("", "resource-type"));
  }

  static String assertThereAndBack(String r4, Version version) {
    String there = FhirVersions.fromR4(r4, version).orElseThrow();
    String back = FhirVersions.toR4(there, version).orElseThrow();

    assertThat(Samples.json(back)).as(there).isEqualTo(Samples.json(r4));
    assertThat(FhirVersions.fromR4(back, version).orElseThrow()).isEqualTo(there);
    assertThat(
            FhirContext.forCached(FhirVersionEnum.valueOf(version.name()))
                .newJsonParser()
                .setParserErrorHandler(new StrictErrorHandler())
                .parseResource(there))
        .isNotNull();
    return there;
  }

  static String assertBackAndThere(String other, Version version) {
    String r4 = FhirVersions.toR4(other, version).orElseThrow();

    assertThat(Samples.json(FhirVersions.fromR4(r4, version).orElseThrow()))
        .as(r4)
        .isEqualTo(Samples.json(other));
    assertThat(Hl7Validator.base().errors(r4)).as(r4).isEmpty();
    return r4;
  }

  private static void assertHas(String document, String members) {
    Samples.json(object(members))
        .forEachEntry(
            (name, value) ->
                assertThat(Samples.json(document).get(name)).as(document).isEqualTo(value));
  }

  private static String object(String members) {
    return quoted("{" + members + "}");
  }
}
