package org.patientcomms.notify.internal;

import static org.patientcomms.internal.plainjson.ValueForms.NOT_BLANK;
import static org.patientcomms.internal.plainjson.ValueForms.TEXT;
import static org.patientcomms.internal.plainjson.ValueForms.matching;

import java.util.List;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonDocument;
import org.patientcomms.internal.plainjson.JsonLayout;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Opaque;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.internal.NotifyAddress;
import org.patientcomms.letter.internal.TextValidators;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessage.ContactDetails;
import org.patientcomms.notify.NotifyMessage.Name;
import org.patientcomms.notify.NotifyMessage.Originator;
import org.patientcomms.notify.Personalisation;
import org.patientcomms.tracking.internal.contract.NotifyForms;

/** The JSON of a message and of a batch. Every object is closed, but for the personalisation. */
public final class RequestForms {
  public static final int MOST_BYTES = 5_200_000;
  static final int MOST_MESSAGES = 45_000;

  private static final Opaque<Personalisation, JsonObject> VALUES =
      new Opaque<>(Personalisation.class, JsonObject.class);

  public static final ValueForm<Personalisation> PERSONALISATION =
      new ValueForm<>(
          JsonValue.Kind.OBJECT,
          (json, at) -> {
            json.checkAllKeys(at);
            return VALUES.wrap((JsonObject) json);
          },
          (values, at) -> VALUES.unwrap(values),
          JsonObject::new);

  private static final ValueForm<NhsNumber> NHS_NUMBER =
      ValueForms.string(
          digits -> NhsNumberFormat.isSound(digits) ? new NhsNumber(digits) : null,
          Rule.NHS_NUMBER,
          NhsNumberFormat.WANTED,
          NhsNumber::digits,
          () -> ValueForms.schemaOf("[0-9]{10}"));

  private static final ValueForm<OdsCode> ODS_CODE =
      ValueForms.string(
          code -> TextValidators.isOdsCode(code) ? new OdsCode(code) : null,
          Rule.ODS_CODE,
          "must be " + TextValidators.ODS_FORM,
          OdsCode::code,
          () -> ValueForms.schemaOf("[A-Za-z0-9]{1,12}"));

  private static final String NO_SPACE =
      "[^@\\u0000-\\u0020\\u007f-\\u00a0\\u1680\\u2000-\\u200b\\u2028\\u2029\\u202f\\u205f\\u3000]";

  private static final ValueForm<Name> NAME =
      JsonLayout.of(Name.class)
          .member("prefix", TEXT)
          .member("firstName", TEXT)
          .member("middleNames", TEXT)
          .member("lastName", NOT_BLANK)
          .member("suffix", TEXT)
          .binder()
          .form();

  private static final ValueForm<ContactDetails> CONTACT_DETAILS =
      JsonLayout.of(ContactDetails.class)
          .member(
              "email",
              matching(
                  "(?=.{6,90}$)" + NO_SPACE + "*[A-Za-z0-9._%+-]@[A-Za-z0-9.-]+\\.[A-Za-z]{2,}",
                  "an email address of 6 to 90 characters, with one @ and no spaces"))
          .member(
              "sms",
              matching(
                  "\\+?[ ()-]*(?:[0-9][ ()-]*){7,17}",
                  "7 to 17 digits, with only spaces, hyphens, round brackets and a + first"))
          .member("address", NotifyAddress.FORM)
          .member("name", NAME)
          .binder()
          .form();

  private static final ValueForm<NotifyMessage.Recipient> RECIPIENT =
      JsonLayout.of(NotifyMessage.Recipient.class)
          .member("nhsNumber", NHS_NUMBER)
          .member("contactDetails", CONTACT_DETAILS)
          .checkedBy((reading, at) -> MessageRules.checkReachable(reading.json(), at))
          .binder()
          .form();

  private static final ValueForm<Originator> ORIGINATOR =
      JsonLayout.of(Originator.class).member("odsCode", ODS_CODE).binder().form();

  /** What the members that differ from their components are called. */
  record Names(String plan, String message, String batch) {
    static final Names ON_THE_WIRE =
        new Names("routingPlanId", "messageReference", "messageBatchReference");
    static final Names IN_JAVA = new Names("routingPlan", "reference", "reference");
  }

  /** A batch as it is written, with its plan given once. */
  record Planned(String routingPlan, String reference, List<NotifyMessage> messages) {
    static Planned of(NotifyBatch batch) {
      return new Planned(
          batch.messages().stream()
              .flatMap(message -> Stream.ofNullable(message.routingPlan()))
              .findFirst()
              .orElse(new java.util.UUID(0, 0).toString()),
          batch.reference(),
          batch.messages());
    }

    NotifyBatch toBatch() {
      return new NotifyBatch(
          reference,
          messages.stream()
              .map(
                  each ->
                      new NotifyMessage(
                          routingPlan,
                          each.reference(),
                          each.recipient(),
                          each.billingReference(),
                          each.originator(),
                          each.personalisation()))
              .toList());
    }
  }

  record Body(Object attributes) {}

  public static final JsonDocument<NotifyMessage> MESSAGE =
      document(NotifyMessage.class, "Message", message(Names.ON_THE_WIRE));
  public static final JsonDocument<NotifyBatch> BATCH =
      document(NotifyBatch.class, "MessageBatch", batch(Names.ON_THE_WIRE));

  private RequestForms() {}

  static ValueForm<NotifyMessage> message(Names names) {
    return members(
            JsonLayout.of(NotifyMessage.class).member(names.plan, "routingPlan", NotifyForms.UUID),
            names)
        .checkedBy(
            (reading, at) ->
                MessageRules.checkPersonalisation(
                    reading.json().string(names.plan), reading.json(), at))
        .binder()
        .form();
  }

  /** A message in a batch, whose plan is the batch's. */
  static ValueForm<NotifyMessage> batched(Names names) {
    return members(JsonLayout.of(NotifyMessage.class).given("routingPlan", ""), names)
        .binder()
        .form();
  }

  static ValueForm<NotifyBatch> batch(Names names) {
    ValueForm<Planned> planned =
        JsonLayout.of(Planned.class)
            .member(names.plan, "routingPlan", NotifyForms.UUID)
            .member(names.batch, "reference", NOT_BLANK)
            .member("messages", batched(names).list(1, MOST_MESSAGES))
            .checkedBy((reading, at) -> MessageRules.checkMessages(reading.json(), names, at))
            .binder()
            .form();
    return new ValueForm<>(
        planned.kind(),
        planned.map((body, at) -> body.toBatch(), Planned::of).reader(),
        (batch, at) -> {
          MessageRules.checkOnePlan(batch.messages(), at);
          return planned.write(Planned.of(batch), at);
        },
        planned.keywords());
  }

  private static JsonLayout<NotifyMessage> members(JsonLayout<NotifyMessage> message, Names names) {
    return message
        .member(names.message, "reference", NOT_BLANK)
        .member("recipient", RECIPIENT)
        .member("billingReference", TEXT)
        .member("originator", ORIGINATOR)
        .member("personalisation", PERSONALISATION);
  }

  private static <T> JsonDocument<T> document(Class<T> type, String name, ValueForm<T> attributes) {
    ValueForm<Body> body =
        JsonLayout.of(Body.class)
            .group("data", data -> data.fixed("type", name).member("attributes", attributes))
            .binder()
            .form();
    return new JsonDocument<>(
        type, body.map((own, at) -> type.cast(own.attributes), Body::new), MOST_BYTES);
  }
}
