package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Builders;
import net.jqwik.api.Combinators;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.LetterStatusEvent.Format;
import org.patientcomms.tracking.ReturnReason;
import org.patientcomms.tracking.json.EventSchemas;

/** Generators of status changes and their events. */
final class Events {

  private Events() {}

  static Arbitrary<LetterStatusChange> changes() {
    return Builders.withBuilder(LetterStatusChange::builder)
        .use(anyText().filter(id -> !id.isEmpty()))
        .in(LetterStatusChange.Builder::domainId)
        .use(Arbitraries.of(LetterStatus.class))
        .in(LetterStatusChange.Builder::status)
        .use(anyText().optional(0.5))
        .in(LetterStatusChange.Builder::reasonCode)
        .use(anyText().optional(0.5))
        .in(LetterStatusChange.Builder::reasonText)
        .use(anyText().optional(0.5))
        .in(LetterStatusChange.Builder::sourceSubject)
        .use(origins().optional(0.5))
        .in(LetterStatusChange.Builder::origin)
        .use(anyText().optional(0.5))
        .in(LetterStatusChange.Builder::specificationId)
        .use(anyText().optional(0.5))
        .in(LetterStatusChange.Builder::billingRef)
        .use(anyText().optional(0.5))
        .in(LetterStatusChange.Builder::supplierId)
        .use(anyText().optional(0.5))
        .in(LetterStatusChange.Builder::groupId)
        .use(anyText().optional(0.5))
        .in(LetterStatusChange.Builder::specificationBillingId)
        .use(unknownMembers())
        .in(LetterStatusChange.Builder::unknownMembers)
        .build(LetterStatusChange.Builder::build);
  }

  static Arbitrary<LetterStatusEvent> events(Format format) {
    Arbitrary<String> ids = Arbitraries.longs().withoutEdgeCases().map(Events::uuid);
    return Builders.withBuilder(
            () ->
                LetterStatusEvent.builder()
                    .format(format)
                    .source("/data-plane/supplier-api/example/update-status"))
        .use(changesOf(format))
        .in(LetterStatusEvent.Builder::data)
        .use(ids)
        .in(
            (event, id) ->
                event.id(id).traceParent("00-" + id.replace("-", "") + "-00f067aa0ba902b7-01"))
        .use(Parts.instants())
        .in(LetterStatusEvent.Builder::time)
        .use(Arbitraries.of(LetterStatusEvent.Severity.class).optional())
        .in(LetterStatusEvent.Builder::severity)
        .use(Arbitraries.of("1.0.0", "1.12.7"))
        .withProbability(0.3)
        .in(LetterStatusEvent.Builder::dataSchemaVersion)
        .use(Parts.ids())
        .withProbability(0.3)
        .in(LetterStatusEvent.Builder::traceState)
        .use(ids)
        .withProbability(0.3)
        .in(LetterStatusEvent.Builder::partitionKey)
        .use(Arbitraries.longs().between(1, Integer.MAX_VALUE))
        .withProbability(0.3)
        .in((event, rate) -> event.sampledRate(rate.longValue()))
        .use(Arbitraries.strings().numeric().ofLength(20))
        .withProbability(0.3)
        .in(LetterStatusEvent.Builder::sequence)
        .use(Arbitraries.of(LetterStatusEvent.Classification.class))
        .withProbability(0.3)
        .in(LetterStatusEvent.Builder::dataClassification)
        .use(Arbitraries.of(LetterStatusEvent.Regulation.class))
        .withProbability(0.3)
        .in(LetterStatusEvent.Builder::dataRegulation)
        .use(Arbitraries.of(LetterStatusEvent.Category.class))
        .withProbability(0.3)
        .in(LetterStatusEvent.Builder::dataCategory)
        .use(Arbitraries.just(new JsonMembers("{\"region\":\"north\"}")))
        .withProbability(0.3)
        .in(LetterStatusEvent.Builder::unknownMembers)
        .build(LetterStatusEvent.Builder::build);
  }

  private static Arbitrary<LetterStatusChange> changesOf(Format format) {
    return Combinators.combine(
            Arbitraries.longs().withoutEdgeCases(),
            Arbitraries.of(EventSchemas.statuses(format)),
            anyText(),
            origins(),
            unknownMembers(),
            Arbitraries.of(ReturnReason.class))
        .as(
            (seed, status, text, origin, unknown, reason) -> {
              LetterStatusChange.Builder change =
                  LetterStatusChange.builder()
                      .domainId("ltr-" + uuid(seed))
                      .status(status)
                      .unknownMembers(unknown);
              if (status == LetterStatus.RETURNED) {
                change.reason(reason);
              }
              return format == Format.DRAFT
                  ? change.sourceSubject("customer/" + uuid(seed + 1) + "/letter-request/1").build()
                  : change
                      .origin(origin)
                      .specificationId(text)
                      .billingRef(text)
                      .supplierId("example-print")
                      .groupId(text)
                      .build();
            });
  }

  private static Arbitrary<LetterStatusChange.Origin> origins() {
    return Combinators.combine(anyText(), anyText(), anyText(), anyText(), unknownMembers())
        .as(LetterStatusChange.Origin::new);
  }

  private static Arbitrary<JsonMembers> unknownMembers() {
    return Arbitraries.of(
            "{}",
            "{}",
            "{\"pages\":4.10}",
            "{\"inserts\":[null,{\"b\":1e3,\"a\":\"\\u0000\\u0085\"}]}")
        .map(JsonMembers::new);
  }

  /**
   * Includes what FHIR cannot hold: nothing, blanks, control characters and half a surrogate pair.
   */
  private static Arbitrary<String> anyText() {
    return Arbitraries.oneOf(
        Parts.ids(),
        Parts.texts(),
        Arbitraries.of("a", " ", "\u00a0", "\u2003", "\n", "\0", "\u0085", "\ud83d", "\uffff")
            .list()
            .ofMaxSize(4)
            .map(pieces -> String.join("", pieces)));
  }

  private static String uuid(long seed) {
    return UUID.nameUUIDFromBytes(Long.toString(seed).getBytes(UTF_8)).toString();
  }
}
