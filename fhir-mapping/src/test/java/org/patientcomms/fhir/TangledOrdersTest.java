package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.patientcomms.erequesting.ContactAnswer.Decision.PROHIBITED;
import static org.patientcomms.fhir.Samples.quoted;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;

/** Orders whose links, Tasks or requisition numbers are at odds. */
class TangledOrdersTest {

  private static final String SMS =
      Samples.with(
          Samples.json(Samples.patientRequest()).without("id").toString(),
          "'groupIdentifier':" + OrderWorld.requisition("G1"));
  private static final String NO_SMS = Samples.with(SMS, "'doNotPerform':true");
  private static final String ORDER =
      quoted(
          "{'resourceType':'ServiceRequest','id':'lipids-3','identifier':[{'system':'https://example.org/id/order','value':'G1-1'}],'requisition':"
              + OrderWorld.requisition("G1")
              + "}");
  private static final Ref LIPIDS = Ref.of("ServiceRequest/lipids-3");

  private static ContactAnswer ask(Ref order, String... resources) {
    String bundle =
        Stream.of(resources)
            .map(resource -> "{\"resource\":" + resource + "}")
            .collect(
                Collectors.joining(
                    ",", quoted("{'resourceType':'Bundle','type':'collection','entry':["), "]}"));
    return ContactPreferences.from(OrderBundles.read(bundle))
        .answer(Ref.of("Patient/tamsin"), order, Medium.SMS, Instant.EPOCH);
  }

  private static String number(String system, String value) {
    return "{'system':'https://example.org/" + system + "','value':'" + value + "'}";
  }

  private static String patient(String id, String ihi, String link) {
    return quoted(
        "{'resourceType':'Patient','id':'"
            + id
            + "','identifier':["
            + number("ihi", ihi)
            + "]"
            + (link.isEmpty() ? "" : ",'link':[{'type':'seealso','other':{" + link + "}}]")
            + "}");
  }

  private static String aboutTask(String members) {
    return Samples.with(
        Case.named("au-ballot-minimal").input(),
        "'subject':{'reference':'Patient/tamsin'},'recipient':[{'reference':'Patient/tamsin'}],'about':[{'reference':'Task/t'}],"
            + members);
  }

  @Test
  void aLinkThatConflictsTiesNothing() {
    String forOther = SMS.replace("tamsin", "other");
    String mrn = ",'identifier':" + number("mrn", "1");

    assertThat(
            List.of(
                ask(
                    LIPIDS,
                    forOther,
                    patient("tamsin", "1", "'reference':'Patient/a'" + mrn),
                    patient("other", "2", "'reference':'Patient/b'" + mrn)),
                ask(
                    LIPIDS,
                    forOther,
                    patient(
                        "tamsin",
                        "1",
                        "'reference':'Patient/tamsin','identifier':" + number("ihi", "2")),
                    patient("other", "2", "")),
                ask(
                    LIPIDS,
                    forOther,
                    patient(
                        "tamsin",
                        "1",
                        "'reference':'Patient/other','identifier':" + number("ihi", "1")),
                    patient("other", "2", ""))))
        .noneMatch(ContactAnswer::mayContact);
  }

  @Test
  void aLinkMayGiveTheNumberThatBothRecordsHave() {
    String link = "'reference':'Patient/other','identifier':" + number("ihi", "1");

    assertThat(
            ask(LIPIDS, SMS.replace("tamsin", "other"), patient("tamsin", "1", link)).mayContact())
        .isTrue();
    assertThat(
            ask(
                    LIPIDS,
                    SMS.replace("tamsin", "third"),
                    patient("tamsin", "1", link),
                    patient("other", "1", ""),
                    patient("third", "3", "'identifier':" + number("ihi", "1")))
                .mayContact())
        .isTrue();
  }

  @Test
  void aProhibitionThatARequestContainsIsNotOverlooked() {
    String holding =
        Samples.with(
            SMS,
            "'basedOn':[{'reference':'#n'}],'contained':["
                + Samples.with(NO_SMS, "'id':'n'")
                + "]");

    assertThat(ask(LIPIDS, holding).doubts()).containsExactly(Doubt.FAULTY_REQUEST);
  }

  @Test
  void aSearchForTheRequisitionNumberMayMeanAnyOfItsOrders() {
    String searched =
        NO_SMS.replace(
            "ServiceRequest/lipids-3", "ServiceRequest?identifier=https://example.org/id/order|G1");

    assertThat(ask(LIPIDS, SMS, searched, ORDER).doubts())
        .containsExactly(Doubt.UNMATCHED_REFERENCE);
  }

  @Test
  void aProhibitionHoldsForItsOrdersWhateverRequisitionNumberItGives() {
    String task =
        quoted(
            "{'resourceType':'Task','id':'t','groupIdentifier':"
                + OrderWorld.requisition("G1")
                + "}");

    assertThat(
            ask(
                    LIPIDS,
                    SMS,
                    ORDER,
                    task,
                    aboutTask(
                        "'doNotPerform':true,'groupIdentifier':" + OrderWorld.requisition("G2")))
                .decision())
        .isEqualTo(PROHIBITED);
    assertThat(
            ask(
                    Ref.of(BusinessId.of("https://example.org/id/order", "G1")),
                    SMS,
                    NO_SMS.replace("G1", "G2"))
                .decision())
        .isEqualTo(PROHIBITED);
  }

  @Test
  void aRequestAboutATaskOfACancelledGroupMayHaveBeenWithdrawn() {
    assertThat(
            ask(
                    LIPIDS,
                    ORDER,
                    aboutTask("'groupIdentifier':" + OrderWorld.requisition("G1")),
                    quoted("{'resourceType':'Task','id':'t','partOf':[{'reference':'Task/g'}]}"),
                    quoted("{'resourceType':'Task','id':'g','status':'cancelled'}"))
                .doubts())
        .containsExactly(Doubt.UNCLEAR_INTENT);
  }

  @Test
  void anotherPatientsProhibitionOfAnotherOrderTakesAwayNoYesThoughItLacksARecipient() {
    String faulty =
        Samples.json(NO_SMS.replace("tamsin", "other").replace("lipids", "other"))
            .without("recipient")
            .toString();

    assertThat(ask(LIPIDS, SMS, faulty).mayContact()).isTrue();
  }
}
