package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Builders;
import net.jqwik.api.Combinators;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirAttachment;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.datatypes.Message;
import org.patientcomms.datatypes.Note;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.datatypes.TimeSpan;

/** Generators of the datatypes. */
final class Parts {

  private static final String SYSTEM = "https://example.org/fhir/";

  private Parts() {}

  static <T> Arbitrary<List<T>> few(Arbitrary<T> items) {
    return items.list().ofMaxSize(2);
  }

  static <T> Arbitrary<List<T>> some(Arbitrary<T> items) {
    return items.list().ofMinSize(1).ofMaxSize(2);
  }

  static Arbitrary<Boolean> flags() {
    return Arbitraries.of(false, true);
  }

  static Arbitrary<String> ids() {
    return Arbitraries.strings()
        .alpha()
        .numeric()
        .withChars("-.")
        .ofMaxLength(20)
        .map(tail -> "t" + tail);
  }

  static Arbitrary<String> texts() {
    return Arbitraries.of(
            "a", "Z", "7", " ", "\n", "\r", "\t", "&", "< ", ">", "\"", "'", "\\", "é", "ŵ", "ش",
            "語", "💌")
        .list()
        .ofMaxSize(8)
        .map(pieces -> "x" + String.join("", pieces) + "y");
  }

  static Arbitrary<Instant> instants() {
    return Combinators.combine(
            Arbitraries.longs().between(1_700_000_000L, 1_900_000_000L),
            Arbitraries.of(0, 120_000_000, 123_456_789))
        .as(Instant::ofEpochSecond);
  }

  static Arbitrary<FhirDateTime> dateTimes() {
    Arbitrary<ZoneOffset> offsets =
        Arbitraries.of("Z", "+01:00", "+10:30", "-08:00").map(ZoneOffset::of);
    Arbitrary<FhirDateTime> exact =
        Combinators.combine(instants(), offsets).as(Instant::atOffset).map(FhirDateTime::from);
    return Combinators.combine(exact, Arbitraries.of(0, 0, 4, 7, 10))
        .as(
            (time, length) ->
                length == 0 ? time : FhirDateTime.parse(time.text().substring(0, length)));
  }

  static Arbitrary<TimeSpan> spans() {
    return Arbitraries.oneOf(
        dateTimes().map(TimeSpan::startingAt),
        dateTimes().map(TimeSpan::endingAt),
        instants()
            .map(
                start ->
                    TimeSpan.of(
                        FhirDateTime.from(start), FhirDateTime.from(start.plusSeconds(86_400)))));
  }

  static Arbitrary<Concept> concepts() {
    Arbitrary<Code> codes = ids().map(code -> Code.of(SYSTEM + "codes", code));
    return Arbitraries.oneOf(
        codes.map(Concept::of),
        texts().map(Concept::ofText),
        Combinators.combine(codes, codes, texts())
            .as((one, other, text) -> Concept.of(one.withDisplay(text), other).withText(text)));
  }

  static Arbitrary<BusinessId> identifiers() {
    return Combinators.combine(
            Arbitraries.of(BusinessId.Use.class).optional(0.3),
            texts(),
            spans().optional(0.2),
            texts().map(Ref::ofDisplay).optional(0.2),
            extras())
        .as(
            (use, value, period, assigner, extras) ->
                new BusinessId(
                    use,
                    Optional.empty(),
                    Optional.of(SYSTEM + "ids"),
                    Optional.of(value),
                    period,
                    assigner,
                    extras));
  }

  static Arbitrary<Ref> refs(String... types) {
    return Combinators.combine(Arbitraries.of(types), ids(), texts())
        .flatAs(
            (type, id, text) ->
                Arbitraries.of(
                    Ref.of(type + "/" + id),
                    Ref.of(type + "/" + id + "/_history/2").withDisplay(text),
                    Ref.of(SYSTEM + type + "/" + id).withType(type),
                    Ref.of("urn:uuid:" + UUID.nameUUIDFromBytes(id.getBytes(UTF_8))),
                    Ref.of(BusinessId.of(SYSTEM + "ids", id)).withType(type),
                    Ref.ofDisplay(text)));
  }

  static Arbitrary<FhirAttachment> attachments() {
    return Arbitraries.oneOf(
        texts().map(text -> FhirAttachment.of("text/plain", Bytes.from(text.getBytes(UTF_8)))),
        ids().map(id -> FhirAttachment.ofUrl("image/png", "https://example.org/files/" + id)));
  }

  static Arbitrary<Message> messages() {
    return Arbitraries.oneOf(
        texts().map(Message::ofText),
        attachments().map(Message::of),
        refs("DocumentReference").map(Message::of));
  }

  static Arbitrary<Extras> extras() {
    String url = SYSTEM + "StructureDefinition/extra";
    Arbitrary<FhirExtension> simple =
        Arbitraries.oneOf(
            texts().map(text -> FhirExtension.of(url, "string", text)),
            Arbitraries.of("1.50", "0.00000010", "-3")
                .map(digits -> FhirExtension.of(url, "decimal", digits)),
            ids().map(id -> FhirExtension.of(url, "url", SYSTEM + id)),
            concepts().map(concept -> FhirExtension.of(url, concept)));
    Arbitrary<FhirExtension> any =
        Arbitraries.oneOf(simple, some(simple).map(parts -> FhirExtension.of(url, parts)));
    return any.optional(0.3).map(extension -> extension.map(Extras::of).orElse(Extras.none()));
  }

  static Arbitrary<RequestDetails> details() {
    Arbitrary<Note> notes =
        Combinators.combine(refs("Practitioner").optional(0.3), dateTimes().optional(0.5), texts())
            .as(
                (author, time, text) ->
                    new Note(author, Optional.empty(), time, Optional.of(text), Extras.none()));
    return Builders.withBuilder(RequestDetails::builder)
        .use(refs("CarePlan", "ServiceRequest"))
        .withProbability(0.3)
        .in(RequestDetails.Builder::addBasedOn)
        .use(refs("CommunicationRequest"))
        .withProbability(0.3)
        .in(RequestDetails.Builder::addReplaces)
        .use(concepts())
        .withProbability(0.3)
        .in(RequestDetails.Builder::statusReason)
        .use(Arbitraries.of(RequestDetails.Priority.class))
        .withProbability(0.3)
        .in(RequestDetails.Builder::priority)
        .use(refs("Encounter"))
        .withProbability(0.3)
        .in(RequestDetails.Builder::encounter)
        .use(dateTimes())
        .withProbability(0.3)
        .in(RequestDetails.Builder::occurrenceDateTime)
        .use(spans())
        .withProbability(0.3)
        .in((details, span) -> details.occurrenceDateTime(Optional.empty()).occurrencePeriod(span))
        .use(refs("Condition", "Observation"))
        .withProbability(0.3)
        .in(RequestDetails.Builder::addReasonReference)
        .use(notes)
        .withProbability(0.3)
        .in(RequestDetails.Builder::addNote)
        .build(RequestDetails.Builder::build);
  }
}
