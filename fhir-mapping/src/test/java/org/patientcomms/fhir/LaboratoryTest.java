package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.Addressee;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.ListedOrder;
import org.patientcomms.erequesting.OrderContacts;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.erequesting.ReportRequest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a laboratory reads from an order with no HAPI code. */
class LaboratoryTest {

  private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
  private static final String PROVIDER =
      "http://ns.electronichealth.net.au/id/medicare-provider-number";

  private static String order(String id, String patient) {
    return "{'resourceType':'ServiceRequest','id':'"
        + id
        + "','status':'active','intent':'order','subject':{'reference':'"
        + patient
        + "'}}";
  }

  private static String copy(String id, String order, String patient, Ref to) {
    return FhirMappers.reportRequest(Edition.V1_0_0)
        .toJson(
            ReportRequest.builder()
                .id(id)
                .copyTo(to)
                .patient(Ref.of(patient))
                .addOrder(Ref.of("ServiceRequest/" + order))
                .requisition("https://example.org/requisition", order)
                .requester(Ref.of("PractitionerRole/gp"))
                .authoredOn(FhirDateTime.parse("2026-01-01"))
                .build());
  }

  private static PatientRequests bundle(String server, String... resources) {
    return OrderBundles.read(
        Stream.of(resources)
            .map(text -> text.replace('\'', '"'))
            .map(
                json -> {
                  JsonNode resource = JsonMapper.shared().readTree(json);
                  return "{\"fullUrl\":\"https://"
                      + server
                      + "/fhir/"
                      + resource.get("resourceType").asString()
                      + "/"
                      + resource.get("id").asString()
                      + "\",\"resource\":"
                      + json
                      + "}";
                })
            .collect(
                Collectors.joining(
                    ",",
                    "{\"resourceType\":\"Bundle\",\"type\":\"collection\",\"entry\":[",
                    "]}")));
  }

  private static ListedOrder listed(String order, String patient) {
    return new ListedOrder(Ref.of(order), Optional.ofNullable(patient).map(Ref::of));
  }

  private static OrderContacts at(String location, String practitioner) {
    return OrderContacts.from(
        bundle(
            "a.example",
            order("1", "Patient/p"),
            copy("c", "1", "Patient/p", Ref.of("PractitionerRole/r")),
            "{'resourceType':'PractitionerRole','id':'r','practitioner':{'reference':'Practitioner/d'},'location':[{'reference':'Location/l'}]}",
            "{'resourceType':'Practitioner','id':'d'," + practitioner + "}",
            "{'resourceType':'Location','id':'l'," + location + "}"),
        NOW);
  }

  private static OrderContacts clinic(String role, String practitioner) {
    return OrderContacts.from(
        bundle(
            "a.example",
            order("1", "Patient/p"),
            copy("c", "1", "Patient/p", Ref.of("PractitionerRole/r")),
            "{'resourceType':'PractitionerRole','id':'r','practitioner':{'reference':'Practitioner/d'},'organization':{'reference':'Organization/o'}"
                + role
                + "}",
            "{'resourceType':'Practitioner','id':'d'" + practitioner + "}",
            "{'resourceType':'Location','id':'l','address':{'line':['3 Branch St']}}",
            "{'resourceType':'Organization','id':'o','name':'Clinic','telecom':[{'system':'fax','value':'(02) 5550 0199'}],'address':[{'line':['1 Main St'],'city':'Exampleton','state':'NSW','postalCode':'2999'}]}"),
        NOW);
  }

  private static Addressee only(OrderContacts contacts) {
    return contacts.copiesFor(contacts.orders().get(0).order()).get(0);
  }

  @Test
  void eachOrderIsListedOnceWithItsPatientWhetherItIsHeldOrOnlyNamed() {
    Ref role = Ref.of("PractitionerRole/r");
    PatientRequests page =
        bundle(
            "a.example",
            order("1", "Patient/p"),
            order("2", "Patient/q"),
            copy("c", "1", "Patient/p", role),
            copy("d", "3", "Patient/r", role),
            copy("e", "3", "Patient/r", role));

    assertThat(OrderContacts.from(List.of(page, page), NOW).orders())
        .containsExactly(
            listed("ServiceRequest/1", "Patient/p"),
            listed("ServiceRequest/2", "Patient/q"),
            listed("ServiceRequest/3", "Patient/r"));
  }

  @Test
  void anOrderHasNoPatientIfItsRequestsDisagreeOrItsSubjectIsNoPatient() {
    Ref role = Ref.of("PractitionerRole/r");

    assertThat(
            OrderContacts.from(
                    bundle(
                        "a.example",
                        order("1", "Group/g"),
                        copy("d", "3", "Patient/p", role),
                        copy("e", "3", "Patient/q", role)),
                    NOW)
                .orders())
        .containsExactly(listed("ServiceRequest/1", null), listed("ServiceRequest/3", null));
  }

  @Test
  void twoPracticesOrdersWithTheSameIdsAreNamedApart() {
    List<PatientRequests> pages =
        Stream.of("a.example", "b.example")
            .map(
                server ->
                    bundle(server, order("1", "Patient/p"), "{'resourceType':'Patient','id':'p'}"))
            .toList();

    assertThat(OrderContacts.from(pages, NOW).orders())
        .containsExactly(
            listed("https://a.example/fhir/ServiceRequest/1", "https://a.example/fhir/Patient/p"),
            listed("https://b.example/fhir/ServiceRequest/1", "https://b.example/fhir/Patient/p"));
  }

  @Test
  void aCliniciansReportGoesToWhereTheyWorkAndNeverToTheirHome() {
    OrderContacts contacts =
        clinic(
            ",'identifier':[{'system':'"
                + PROVIDER
                + "','value':'0000001X','use':'old'},{'system':'"
                + PROVIDER
                + "','value':'0000002Y'}]",
            ",'address':[{'use':'home','line':['9 Home Rd']}]");

    assertThat(contacts.faxOf(only(contacts))).contains("(02) 5550 0199");
    assertThat(contacts.postalAddressOf(only(contacts)))
        .containsExactly("1 Main St", "Exampleton NSW 2999");
    assertThat(contacts.providerNumberOf(only(contacts))).contains("0000002Y");
  }

  @Test
  void theRolesOwnDetailsComeFirst() {
    OrderContacts contacts =
        clinic(
            ",'location':[{'reference':'Location/l'}],'telecom':[{'system':'fax','value':'(02) 5550 0101'}]",
            ",'address':[{'use':'work','line':['2 Rooms St']}]");

    assertThat(contacts.faxOf(only(contacts))).contains("(02) 5550 0101");
    assertThat(contacts.postalAddressOf(only(contacts))).containsExactly("3 Branch St");
    assertThat(contacts.providerNumberOf(only(contacts))).isEmpty();
  }

  @Test
  void aFaxGoesWhereThePostDoesAndNeverToAHomeOrAPlaceThatHasClosed() {
    String branch = "'telecom':[{'system':'fax','value':'1'}],'address':{'line':['3 Branch St']}";
    OrderContacts open = at(branch, "'telecom':[{'system':'fax','use':'work','value':'2'}]");
    OrderContacts closed =
        at(
            "'status':'inactive'," + branch,
            "'telecom':[{'system':'fax','use':'home','value':'3'}]");

    assertThat(open.faxOf(only(open))).contains("1");
    assertThat(closed.faxOf(only(closed))).isEmpty();
    assertThat(closed.postalAddressOf(only(closed))).isEmpty();
  }

  @Test
  void anEnvelopeHasItsTownOnceAndNoStrayCommas() {
    OrderContacts contacts =
        at(
            "'address':{'text':' 3 Branch St, Exampleton NSW 2999, ','city':'Exampleton','state':'NSW','postalCode':'2999'}",
            "'active':true");

    assertThat(contacts.postalAddressOf(only(contacts)))
        .containsExactly("3 Branch St, Exampleton NSW 2999");
  }

  @Test
  void anAbsentRolesProviderNumberComesFromAnyRequestThatGivesIt() {
    Ref bare = Ref.of("PractitionerRole/r");

    assertThat(
            List.of(
                List.of(bare, bare.withIdentifier(BusinessId.of(PROVIDER, "0000002Y"))),
                List.of(
                    Ref.of("PractitionerRole?identifier=" + PROVIDER + "|0000002Y"),
                    Ref.of(BusinessId.of(PROVIDER, "0000002Y")))))
        .allSatisfy(
            names -> {
              OrderContacts contacts =
                  OrderContacts.from(
                      bundle(
                          "a.example",
                          order("1", "Patient/p"),
                          copy("c", "1", "Patient/p", names.get(0)),
                          copy("d", "1", "Patient/p", names.get(1))),
                      NOW);

              assertThat(contacts.providerNumberOf(only(contacts))).contains("0000002Y");
            });
  }

  @Test
  void anAddresseeFromOtherBundlesIsRefusedThoughTheIdsAreTheSame() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> clinic("", "").faxOf(only(clinic("", ""))));
  }

  @Test
  void aFaultyRequestDoesNotGiveAnOrderItsPatient() {
    Ref role = Ref.of("PractitionerRole/r");
    String faulty = copy("d", "3", "Patient/q", role).replace("2026-01-01", "soon");

    assertThat(
            OrderContacts.from(bundle("a.example", faulty, copy("e", "3", "Patient/p", role)), NOW)
                .orders())
        .containsExactly(listed("ServiceRequest/3", null));
  }
}
