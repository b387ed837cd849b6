package org.patientcomms.jackson.internal;

import java.util.List;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonDocument;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.notify.BatchReply;
import org.patientcomms.notify.ErrorReply;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.MessageSent;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.notify.internal.NewsForms;
import org.patientcomms.notify.internal.ReplyForms;
import org.patientcomms.notify.internal.RequestForms;
import org.patientcomms.tracking.CallbackItem;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.MessageUpdate;
import org.patientcomms.tracking.RecipientResponse;
import org.patientcomms.tracking.ReturnedMail;
import org.patientcomms.tracking.internal.contract.CallbackForms;
import org.patientcomms.tracking.internal.contract.Schemas;
import org.patientcomms.tracking.json.LetterEvents;
import org.patientcomms.tracking.json.LetterHistories;

/** Every record whose JSON is not FHIR, for Jackson, Spring and the tests that each must pass. */
public final class PlainCatalogue {
  public static final List<JsonForm<?>> ALL =
      List.of(
          new JsonForm<>(
              LetterStatusEvent.class,
              Limits.EVENT_BYTES,
              LetterEvents::toJson,
              LetterEvents::read,
              Schemas::anyEvent),
          new JsonForm<>(
              LetterHistory.class,
              Limits.DOCUMENT_BYTES,
              LetterHistories::toJson,
              LetterHistories::read,
              () -> history("events", Schemas.anyEvent())),
          RequestForms.MESSAGE.toJsonForm(),
          RequestForms.BATCH.toJsonForm(),
          ReplyForms.ANY.toJsonForm(),
          of(MessageReply.class, ReplyForms.MESSAGE),
          of(BatchReply.class, ReplyForms.BATCH),
          of(ErrorReply.class, ReplyForms.ERROR),
          of(CallbackItem.class, CallbackForms.ITEM),
          of(ChannelUpdate.class, CallbackForms.CHANNEL_UPDATE),
          of(MessageUpdate.class, CallbackForms.MESSAGE_UPDATE),
          of(ReturnedMail.class, CallbackForms.RETURNED_MAIL),
          of(RecipientResponse.class, CallbackForms.RECIPIENT_RESPONSE),
          of(MessageSent.class, NewsForms.SENT),
          NewsForms.ACKNOWLEDGEMENT.toJsonForm(),
          of(ReportRow.class, NewsForms.ROW),
          new JsonForm<>(
              MessageHistory.class,
              Limits.DOCUMENT_BYTES,
              MessageHistory::toJson,
              MessageHistory::read,
              () -> history("news", NewsForms.ANY.schema(false))));

  private PlainCatalogue() {}

  private static JsonObject history(String member, JsonObject item) {
    return new JsonObject()
        .put("type", "object")
        .put("required", JsonValue.of(List.of("version", member)))
        .put(
            "properties",
            new JsonObject()
                .put("version", new JsonObject().put("type", "integer"))
                .put(member, new JsonObject().put("type", "array").put("items", item)));
  }

  private static <T> JsonForm<T> of(Class<T> type, ValueForm<T> form) {
    return new JsonDocument<>(type, form, Limits.WRAPPER_BYTES).toJsonForm();
  }
}
