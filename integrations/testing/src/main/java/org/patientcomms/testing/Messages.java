package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Builders;
import net.jqwik.api.Combinators;
import org.patientcomms.letter.PostalAddress;
import org.patientcomms.notify.ErrorReply;
import org.patientcomms.notify.LetterAcknowledgement;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.MessageSent;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.notify.NotifyReply;
import org.patientcomms.notify.Personalisation;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.MessageUpdate;
import org.patientcomms.tracking.RecipientResponse;
import org.patientcomms.tracking.ReturnReason;
import org.patientcomms.tracking.ReturnedMail;

/** Generators of Notify's requests, replies and news. */
final class Messages {
  private static final String REFERENCE = "appt-41";
  private static final String ID = NotifySamples.messageId(REFERENCE);

  private Messages() {}

  static Arbitrary<NotifyMessage> messages() {
    return plans().flatMap(Messages::messagesOf);
  }

  static Arbitrary<NotifyBatch> batches() {
    return plans()
        .flatMap(
            plan ->
                Combinators.combine(
                        Parts.texts(),
                        messagesOf(plan)
                            .list()
                            .ofMinSize(1)
                            .ofMaxSize(4)
                            .uniqueElements(NotifyMessage::reference))
                    .as(
                        (reference, messages) ->
                            NotifyBatch.builder().reference(reference).messages(messages).build()));
  }

  static Arbitrary<NotifyReply> replies() {
    Arbitrary<ErrorReply.Item> errors =
        Combinators.combine(
                Arbitraries.of(
                    "400 CM_INVALID_VALUE",
                    "422 CM_DUPLICATE_REQUEST",
                    "429 CM_QUOTA",
                    "403 CM_FORBIDDEN"),
                Parts.texts().optional(0.5),
                Arbitraries.of("/data/attributes/messages/0/recipient").optional(0.5),
                others())
            .as(
                (error, text, pointer, others) ->
                    new ErrorReply.Item(
                        Integer.parseInt(error.substring(0, 3)),
                        Optional.of(error.substring(4)),
                        text,
                        text,
                        text,
                        pointer,
                        Optional.empty(),
                        others));
    return Arbitraries.<NotifyReply>oneOf(
        messageReplies(),
        batches()
            .map(batch -> NotifyMessages.readReply(NotifySamples.created(batch)).orElseThrow()),
        Combinators.combine(Parts.some(errors), others()).as(ErrorReply::new));
  }

  static Arbitrary<List<MessageNews>> news() {
    Arbitrary<MessageNews> sent = times().map(time -> MessageSent.of(REFERENCE, time));
    return Arbitraries.oneOf(
        Arbitraries.<MessageNews>oneOf(
                sent,
                messageReplies(),
                channelUpdates(),
                channelUpdates(),
                messageUpdates(),
                Arbitraries.<MessageNews>oneOf(returns(), answers()))
            .list()
            .ofMinSize(1)
            .ofMaxSize(7),
        Arbitraries.<MessageNews>oneOf(sent, acknowledgements(), rows(), rows())
            .list()
            .ofMinSize(1)
            .ofMaxSize(6));
  }

  private static Arbitrary<String> plans() {
    return Arbitraries.oneOf(
        Parts.ids().map(name -> UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString()),
        Arbitraries.longs().between(1, 7).map(number -> new UUID(0, number).toString()));
  }

  private static Arbitrary<NotifyMessage> messagesOf(String plan) {
    return Builders.withBuilder(() -> NotifyMessage.builder().routingPlan(plan))
        .use(Parts.texts())
        .in(NotifyMessage.Builder::reference)
        .use(Generators.nhsNumbers())
        .in(NotifyMessage.Builder::patient)
        .use(Parts.texts())
        .withProbability(plan.startsWith("00000000") ? 1 : 0.5)
        .in(
            (message, text) -> {
              List.of("body", "nhsapp_body", "sms_body", "email_subject", "email_body")
                  .forEach(name -> message.personalise(name, text));
              return message;
            })
        .use(Arbitraries.of("{}", "{\"minutes\":1.50,\"bring\":[\"glasses\",null]}"))
        .withProbability(0.3)
        .in((message, json) -> message.personalise(Personalisation.parse(json)))
        .use(Arbitraries.of("pat@example.com", "o'brien+1@mail.example.org"))
        .withProbability(0.3)
        .in(NotifyMessage.Builder::email)
        .use(Arbitraries.of("07700 900123", "+44 (0)7700-900456"))
        .withProbability(0.3)
        .in(NotifyMessage.Builder::sms)
        .use(Parts.ids())
        .withProbability(0.3)
        .in(
            (message, street) ->
                message.address(PostalAddress.of(List.of("1 " + street), "Exampleton", "ZZ1 1ZZ")))
        .use(Parts.texts())
        .withProbability(0.3)
        .in((message, name) -> message.name(NotifyMessage.Name.of(name, "Example")))
        .use(Parts.texts())
        .withProbability(0.3)
        .in(NotifyMessage.Builder::billingReference)
        .use(Generators.odsCodes())
        .withProbability(0.3)
        .in(NotifyMessage.Builder::originator)
        .build(NotifyMessage.Builder::build);
  }

  private static Arbitrary<MessageReply> messageReplies() {
    Arbitrary<MessageReply.Timestamps> timestamps =
        Combinators.combine(times(), times().optional(0.4), times().optional(0.4))
            .as(
                (created, delivered, failed) ->
                    new MessageReply.Timestamps(
                        created, Optional.empty(), delivered, failed, JsonMembers.none()));
    Arbitrary<MessageReply.Channel> channels =
        Combinators.combine(channelUpdates(), timestamps)
            .as(
                (own, times) ->
                    new MessageReply.Channel(
                        own.channel(),
                        own.cascadeType(),
                        own.cascadeOrder(),
                        own.channelStatus(),
                        own.supplierStatus(),
                        own.retryCount(),
                        own.channelFailureReasonCode(),
                        own.channelStatusDescription(),
                        times,
                        new UUID(0, 0).toString(),
                        "original",
                        own.unknownMembers()));
    return Combinators.combine(
            messageUpdates(),
            timestamps,
            Parts.few(channels).optional(0.7),
            Arbitraries.just(ID).optional(0.3))
        .as(
            (own, times, tried, batch) ->
                new MessageReply(
                    ID,
                    REFERENCE,
                    NotifySamples.LINK + ID,
                    own.messageStatus(),
                    own.messageFailureReasonCode(),
                    own.messageStatusDescription(),
                    times,
                    own.routingPlan(),
                    tried,
                    batch,
                    own.unknownMembers()));
  }

  private static Arbitrary<ChannelUpdate> channelUpdates() {
    return Combinators.combine(
            channels(),
            Arbitraries.of("created", "sending", "delivered", "failed", "failed", "skipped"),
            times(),
            Arbitraries.of("primary", "primary", "secondary"),
            Arbitraries.of("accepted", "received", "returned", "cancelled", "validation_failed")
                .optional(0.5),
            codes(),
            Parts.texts().optional(0.3),
            others())
        .as(
            (channel, status, time, cascade, supplier, code, text, others) ->
                new ChannelUpdate(
                    key(channel, status, cascade, supplier, code, text),
                    ID,
                    REFERENCE,
                    NotifySamples.LINK + ID,
                    channel,
                    status,
                    time,
                    cascade,
                    channel.length() - 2,
                    Optional.of(0),
                    supplier,
                    code,
                    text,
                    others));
  }

  private static Arbitrary<MessageUpdate> messageUpdates() {
    Arbitrary<MessageUpdate.Channel> tried =
        Combinators.combine(channels(), Arbitraries.of("delivered", "failed"), others())
            .as(MessageUpdate.Channel::new);
    return Combinators.combine(
            Arbitraries.of("created", "sending", "delivered", "failed"),
            times(),
            codes(),
            Parts.texts().optional(0.3),
            Parts.few(tried).optional(0.5),
            others())
        .as(
            (status, time, code, text, channels, others) ->
                new MessageUpdate(
                    key(status, code, text),
                    ID,
                    REFERENCE,
                    time,
                    text.map(unused -> NotifySamples.LINK + ID),
                    status,
                    code,
                    text,
                    channels,
                    NotifySamples.plan(new UUID(0, 0).toString()),
                    others));
  }

  private static Arbitrary<ReturnedMail> returns() {
    return Combinators.combine(Arbitraries.of(ReturnReason.class), times())
        .as((reason, time) -> NotifySamples.returnedMail(REFERENCE, reason, time));
  }

  private static Arbitrary<RecipientResponse> answers() {
    return Combinators.combine(Parts.ids(), times(), others())
        .as(
            (code, time, others) ->
                new RecipientResponse(
                    key(code),
                    ID,
                    REFERENCE,
                    time,
                    "nhsapp",
                    "primary",
                    "delivered",
                    Optional.empty(),
                    code,
                    new UUID(0, 1).toString(),
                    time,
                    others));
  }

  private static Arbitrary<LetterAcknowledgement> acknowledgements() {
    return Combinators.combine(
            Parts.ids(), Arbitraries.of("DL_CLIV_004", "DL_CLIV_005").optional(0.6), others())
        .as(
            (id, code, others) ->
                new LetterAcknowledgement(
                    id,
                    Optional.of("trust_" + REFERENCE),
                    code,
                    code.map(unused -> "Refused"),
                    Optional.empty(),
                    others));
  }

  private static Arbitrary<ReportRow> rows() {
    return Combinators.combine(
            times(),
            Arbitraries.of(
                "Digital Read",
                "Digital Unread",
                "Digital Failed",
                "Print Dispatched",
                "Print Rejected",
                "Print Failed",
                "Print Returned"),
            codes(),
            Parts.texts().optional(0.3))
        .as(
            (time, event, code, text) ->
                new ReportRow(
                    REFERENCE,
                    time,
                    event.substring(0, event.indexOf(' ')),
                    event.substring(event.indexOf(' ') + 1),
                    code,
                    text));
  }

  private static Arbitrary<String> channels() {
    return Arbitraries.of("sms", "email", "nhsapp", "letter", "letter");
  }

  private static Arbitrary<Optional<String>> codes() {
    return Arbitraries.of("R01", "CFR_SUPE_0007", "MFR_PDSV_0112").optional(0.4);
  }

  /** Few, so that ties are common. */
  private static Arbitrary<Instant> times() {
    return Arbitraries.longs()
        .between(0, 3)
        .map(hours -> Instant.parse("2026-03-02T09:00:00.125Z").plusSeconds(3600 * hours));
  }

  private static Arbitrary<JsonMembers> others() {
    return Arbitraries.of("{}", "{}", "{\"region\":[1.50,{}]}").map(JsonMembers::new);
  }

  private static String key(Object... content) {
    return NotifySamples.hash(Arrays.toString(content));
  }
}
