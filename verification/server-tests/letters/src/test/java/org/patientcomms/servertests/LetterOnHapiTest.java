package org.patientcomms.servertests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.hl7.fhir.r4.model.Bundle;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;

/** All the promises, on HAPI's JPA server. */
class LetterOnHapiTest extends LetterOnAServer {
  @BeforeAll
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  static void start() throws Exception {
    server = Server.hapi();
  }

  @Test
  void anIdentifierStaysOneValueInASearch() {
    assertUsesWhatTheServerHas(number + " a&b=c|d,e+f%");
  }

  @Test
  void aLetterCanReferToAPatientByASearch() {
    assertRefersTo("Patient?identifier=" + NhsNumber.SYSTEM + "|" + number);
  }

  @Test
  void aBinaryThatIsContextIsNotAddedAgainByARetry() {
    send(withReferral());
    int versions = server.versions();

    send(withReferral());

    assertThat(server.versions()).isEqualTo(versions);
  }

  @Test
  void severalMatchesFailLoudlyAndStoreNothing() {
    store("Patient", id, nhsIdentifier);
    store("Patient", id + "-twin", nhsIdentifier);
    int versions = server.versions();

    assertThat(
            server
                .send(
                    "POST",
                    "",
                    LETTERS.toJson(
                        letter("a").addContext(resource("Patient", "p", nhsIdentifier)).build()))
                .statusCode())
        .isEqualTo(412);
    assertThat(server.versions()).isEqualTo(versions);
  }

  @Test
  void contextIsReplacedOnPurposeAndOnlyAtTheVersionThatWasRead() {
    store("Patient", id, nhsIdentifier + ",'gender':'male'");
    LetterSubmission letter =
        letter("a")
            .replaceContext(
                resource(
                    "Patient", id, nhsIdentifier + ",'meta':{'versionId':'1'},'gender':'female'"))
            .build();

    assertThat(server.follow(send(letter).get("subject")).get("gender").asString())
        .isEqualTo("female");
    assertThat(server.send("POST", "", LETTERS.toJson(letter)).statusCode()).isEqualTo(409);
  }

  @Test
  void aLetterIsRevokedWithoutItsPdfUntilItIsSentAgain() {
    LetterSubmission letter =
        letter("a").addContext(resource("Patient", "p", nhsIdentifier)).build();
    LetterRequest active = FhirMappers.letterRequest().read(send(letter).toString()).orElseThrow();
    String revocation = FhirMappers.resource(Bundle.class).toJson(letter.request().revocation());

    server.succeed("POST", "", revocation);
    LetterRequest revoked =
        FhirMappers.letterRequest().read(server.get(request).toString()).orElseThrow();

    assertThat(revocation).doesNotContain("JVBER", "Patient");
    assertThat(revoked)
        .isEqualTo(
            active.toBuilder()
                .status(LetterRequest.Status.REVOKED)
                .extras(revoked.extras())
                .build());
    assertThat(send(letter).get("status").asString()).isEqualTo("active");
  }

  @Test
  void anIdOfDigitsAloneIsRefusedByThisServer() {
    assertThat(
            server
                .send(
                    "POST",
                    "",
                    LETTERS.toJson(letter("a").request(each -> each.id("987654321")).build()))
                .statusCode())
        .isEqualTo(400);
  }
}
