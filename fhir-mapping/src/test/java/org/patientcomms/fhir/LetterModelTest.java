package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hl7.fhir.r4.model.Bundle;
import org.junit.jupiter.api.Test;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.fhir.Namer.Entry;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import tools.jackson.databind.node.ObjectNode;

/** Letters in which each part names its patient in a random way. */
class LetterModelTest {

  enum Stray {
    NOTHING,
    DOCUMENT,
    PATIENT,
    APPOINTMENT
  }

  private static final String NUMBER = "9990548609";

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void aSoundLetterHasNoProblemAndGivesTheCurrentNumber(@ForAll long seed) {
    Result<LetterSubmission> read =
        FhirMappers.letterSubmission().read(letter(seed, Stray.NOTHING));

    assertThat(read.problems()).isEmpty();
    assertThat(read.orElseThrow().nhsNumber()).contains(new NhsNumber(NUMBER));
  }

  @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
  void theSameLetterIsRefusedOnceAPartIsAnotherPatients(@ForAll long seed) {
    for (Stray stray : List.of(Stray.DOCUMENT, Stray.PATIENT, Stray.APPOINTMENT)) {
      String letter = letter(seed, stray);

      assertThat(FhirMappers.letterSubmission().read(letter).problems())
          .as(letter)
          .isNotEmpty()
          .allMatch(problem -> problem.isError() && problem.rule().equals("wrong-patient"));
      assertThat(
              Samples.json(
                  FhirMappers.resource(Bundle.class)
                      .toJson(FhirMappers.resource(Bundle.class).read(letter).orElseThrow())))
          .isEqualTo(Samples.json(letter));
    }
  }

  @Test
  void aLinkToAPatientShowsThatTheSendersServerIsNoMereDirectory() {
    String letter =
        """
      {'resourceType':'Bundle','type':'collection','entry':[
      {'resource':{'resourceType':'CommunicationRequest','status':'active',
        'subject':{'reference':'Patient/p'},'recipient':[{'reference':'Patient/p'}],
        'requester':{'reference':'Organization/o'},
        'payload':[{'contentReference':{'reference':'DocumentReference/d'}}]}},
      {'resource':{'resourceType':'Patient','id':'p'}},
      {'resource':{'resourceType':'DocumentReference','id':'d','status':'current',
        'content':[{'attachment':{'url':'Binary/b'}}]}},
      {'resource':{'resourceType':'Binary','id':'b','contentType':'application/pdf','data':'JVBERi0lJUVPRg=='}},
      {'resource':{'resourceType':'Appointment','id':'a','status':'proposed',
        'participant':[{'status':'accepted','actor':{'reference':'https://a.example.org/Patient/z'}}]}},
      {'fullUrl':'https://a.example.org/Organization/o','resource':{'resourceType':'Organization','id':'o','name':'Example'}}]}
      """;

    assertThat(FhirMappers.letterSubmission().read(Samples.quoted(letter)).problems())
        .extracting(Problem::rule)
        .containsExactly("wrong-patient");
    assertThat(
            FhirMappers.letterSubmission()
                .read(Samples.quoted(letter.replace("Patient/z", "Patient/p")))
                .problems())
        .isEmpty();
  }

  private static String letter(long seed, Stray stray) {
    Namer namer = new Namer(seed);
    Entry patient =
        namer.entry(
            "Patient",
            "p",
            "",
            List.of(
                Namer.identifier(NhsNumber.SYSTEM, NUMBER),
                Namer.identifier(NhsNumber.SYSTEM, "9990000018").put("use", "old"),
                Namer.identifier("https://example.org/id/mrn", "1")));
    // One who may be left out of the Bundle cannot show what server it is on.
    Entry other =
        new Namer(namer.random, Namer.SERVER)
            .entry("Patient", "z", "", List.of(Namer.identifier(NhsNumber.SYSTEM, "9993142719")));
    List<Entry> records =
        namer.oneIn(2) ? List.of(patient) : List.of(patient, mergedInto(patient, namer));

    Entry binary =
        namer.entry(
            "Binary", "b", "'contentType':'application/pdf','data':'JVBERi0lJUVPRg=='", List.of());
    Entry sender = namer.entry("Organization", "o", "'name':'Example Hospital'", List.of());
    Entry document =
        namer.entry(
            "DocumentReference",
            "d",
            "'status':'current','content':[{'attachment':{'url':'Binary/b'}}]",
            List.of());
    Entry appointment = namer.entry("Appointment", "a", "'status':'proposed'", List.of());
    Entry request =
        namer.entry(
            "CommunicationRequest",
            "r",
            "'status':'active','requester':{'reference':'Organization/o'},'about':[{'reference':'Appointment/a'}],'payload':[{'contentReference':{'reference':'DocumentReference/d'}}]",
            List.of());

    ObjectNode subject;
    do {
      subject = namer.name(namer.any(records));
    } while (!subject.at("/identifier/system").asString(NhsNumber.SYSTEM).equals(NhsNumber.SYSTEM));
    request
        .resource()
        .set("subject", subject)
        .withArray("recipient")
        .add(namer.name(namer.any(records), request.resource()));
    document
        .resource()
        .set(
            "subject",
            stray == Stray.DOCUMENT
                ? plainly(namer, other)
                : namer.name(namer.any(records), document.resource()));
    appointment
        .resource()
        .withArray("participant")
        .addObject()
        .put("status", "accepted")
        .set(
            "actor",
            stray == Stray.APPOINTMENT
                ? plainly(namer, other)
                : namer.name(namer.any(records), appointment.resource()));

    List<Entry> entries = new ArrayList<>(List.of(request, document, binary, sender, appointment));
    entries.addAll(records);
    if (stray == Stray.PATIENT) {
      entries.add(other);
    }
    return Namer.bundle("collection", namer.shuffled(entries)).toString();
  }

  private static Entry mergedInto(Entry patient, Namer namer) {
    Entry merged =
        namer.entry(
            "Patient",
            "merged",
            "",
            List.of(
                Namer.identifier(NhsNumber.SYSTEM, "9990000026")
                    .set("period", Namer.object("{'end':'2020'}"))));
    merged
        .resource()
        .withArray("link")
        .addObject()
        .put("type", "replaced-by")
        .set("other", namer.name(patient));
    return merged;
  }

  /** Names someone who is not in the Bundle, in any way but by a UUID, which would say nothing. */
  private static ObjectNode plainly(Namer namer, Entry other) {
    return namer.name(
        new Entry(
            other.type(),
            other.id(),
            namer.knownServer() + other.address(),
            other.resource(),
            other.identifiers()));
  }
}
