package org.patientcomms.tracking.internal;

import static java.util.Objects.requireNonNull;
import static org.patientcomms.tracking.internal.Member.matching;
import static org.patientcomms.tracking.internal.Member.members;
import static org.patientcomms.tracking.internal.Member.optional;
import static org.patientcomms.tracking.internal.Member.required;

import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;

/** Maps one item of a callback to and from its JSON. */
public final class UpdateCodec {

  private static final String TYPE = "type";
  private static final String CHANNEL_STATUS_TYPE = "ChannelStatus";
  private static final String ATTRIBUTES = "attributes";
  private static final String LINKS = "links";
  private static final String META = "meta";
  private static final String KEY = "idempotencyKey";
  private static final String LINK = "message";
  private static final String ID = "messageId";
  private static final String REFERENCE = "messageReference";
  private static final String CHANNEL = "channel";
  private static final String STATUS = "channelStatus";
  private static final String TIMESTAMP = "timestamp";
  private static final String CASCADE_TYPE = "cascadeType";
  private static final String CASCADE_ORDER = "cascadeOrder";
  private static final String RETRIES = "retryCount";
  private static final String SUPPLIER_STATUS = "supplierStatus";
  private static final String REASON = "channelFailureReasonCode";
  private static final String DESCRIPTION = "channelStatusDescription";

  private static final Member.Form NOT_EMPTY = new Member.AnyText(false);
  private static final Member.Members ITEM =
      members(
          Stream.of(
              required(TYPE, Member.exactly(CHANNEL_STATUS_TYPE)),
              required(
                  ATTRIBUTES,
                  members(
                      Stream.of(
                          required(ID, matching("[A-Za-z0-9]{27}", "27 ASCII letters and digits")),
                          required(REFERENCE, Member.TEXT),
                          required(CHANNEL, NOT_EMPTY),
                          required(STATUS, NOT_EMPTY),
                          required(TIMESTAMP, Member.TEXT),
                          required(CASCADE_TYPE, NOT_EMPTY),
                          required(CASCADE_ORDER, new Member.Whole(1, Integer.MAX_VALUE)),
                          optional(RETRIES, new Member.Whole(Integer.MIN_VALUE, Integer.MAX_VALUE)),
                          optional(SUPPLIER_STATUS, Member.TEXT),
                          optional(REASON, Member.TEXT),
                          optional(DESCRIPTION, Member.TEXT)))),
              required(LINKS, members(Stream.of(required(LINK, Member.TEXT)))),
              required(META, members(Stream.of(required(KEY, NOT_EMPTY))))));

  private UpdateCodec() {}

  /** Whether an item is plainly of another type, such as {@code MessageStatus}. */
  public static boolean isOtherType(JsonValue item) {
    return item instanceof JsonObject object
        && !object.repeatedKeys().contains(TYPE)
        && Optional.ofNullable(object.string(TYPE))
            .filter(type -> !type.isBlank() && !type.strip().equalsIgnoreCase(CHANNEL_STATUS_TYPE))
            .isPresent();
  }

  /** Checks an item, and returns it or null if the log has errors. */
  public static @Nullable ChannelUpdate read(JsonValue value, ProblemLog log, Place at) {
    if (!(value instanceof JsonObject item)) {
      at.error(Rule.TYPE, JsonValue.Kind.OBJECT.insteadOf(value.kind()));
      return null;
    }
    item.checkAllKeys(at);
    MemberCheck check = new MemberCheck();
    ITEM.inOrder().forEach(member -> check.check(member, item.get(member.name()), item, at));
    JsonObject attributes = part(item, ATTRIBUTES);
    warnOfUnknownCodes(attributes, at.child(ATTRIBUTES));
    String time = attributes.string(TIMESTAMP);
    Instant timestamp = time == null ? null : Rfc3339.parse(time);
    if (time != null && timestamp == null) {
      at.child(ATTRIBUTES)
          .child(TIMESTAMP)
          .error(Rule.FORMAT, "must be a real time with seconds and an offset, as in RFC 3339");
    }
    if (log.hasErrors()) {
      return null;
    }
    return new ChannelUpdate(
        text(part(item, META), KEY),
        text(attributes, ID),
        text(attributes, REFERENCE),
        text(part(item, LINKS), LINK),
        text(attributes, CHANNEL),
        text(attributes, STATUS),
        requireNonNull(timestamp),
        text(attributes, CASCADE_TYPE),
        number(attributes, CASCADE_ORDER).orElseThrow(),
        number(attributes, RETRIES),
        Optional.ofNullable(attributes.string(SUPPLIER_STATUS)),
        Optional.ofNullable(attributes.string(REASON)),
        Optional.ofNullable(attributes.string(DESCRIPTION)),
        new JsonMembers(JsonOutput.write(unknown(item, ITEM))));
  }

  /**
   * Writes whatever an update has. An unknown member with a defined name shows as a repeated key.
   */
  public static JsonObject toJson(ChannelUpdate update) {
    JsonObject attributes =
        new JsonObject()
            .put(ID, update.messageId())
            .put(REFERENCE, update.messageReference())
            .put(CHANNEL, update.channel())
            .put(STATUS, update.channelStatus())
            .put(TIMESTAMP, update.timestamp().toString())
            .put(CASCADE_TYPE, update.cascadeType())
            .put(CASCADE_ORDER, JsonValue.of(update.cascadeOrder()));
    update.retryCount().ifPresent(count -> attributes.put(RETRIES, JsonValue.of(count)));
    update.supplierStatus().ifPresent(code -> attributes.put(SUPPLIER_STATUS, code));
    update.channelFailureReasonCode().ifPresent(code -> attributes.put(REASON, code));
    update.channelStatusDescription().ifPresent(text -> attributes.put(DESCRIPTION, text));
    JsonObject unknown = (JsonObject) JsonInput.parse(update.unknownMembers().json());
    Map<String, JsonObject> parts =
        new TreeMap<>(
            Map.of(
                ATTRIBUTES,
                attributes,
                LINKS,
                new JsonObject().put(LINK, update.messageLink()),
                META,
                new JsonObject().put(KEY, update.idempotencyKey())));
    JsonObject item = new JsonObject().put(TYPE, CHANNEL_STATUS_TYPE);
    parts.forEach(
        (name, part) -> {
          part(unknown, name).members().forEach(part::put);
          item.put(name, part);
        });
    unknown
        .members()
        .forEach(
            (name, value) -> {
              if (!(parts.containsKey(name) && value instanceof JsonObject)) {
                item.put(name, value);
              }
            });
    return item;
  }

  private static void warnOfUnknownCodes(JsonObject attributes, Place at) {
    warnUnlessIn(CallbackCodes.CHANNELS, attributes, CHANNEL, at);
    warnUnlessIn(CallbackCodes.CHANNEL_STATUSES, attributes, STATUS, at);
    warnUnlessIn(CallbackCodes.CASCADE_TYPES, attributes, CASCADE_TYPE, at);
    // The other channels' suppliers have statuses of their own, to which we give no meaning.
    if ("letter".equals(attributes.string(CHANNEL))) {
      warnUnlessIn(
          new TreeSet<>(CallbackCodes.BY_SUPPLIER_STATUS.keySet()),
          attributes,
          SUPPLIER_STATUS,
          at);
    }
  }

  private static void warnUnlessIn(
      Collection<String> known, JsonObject attributes, String name, Place at) {
    String code = attributes.string(name);
    if (code != null && !code.isEmpty() && !known.contains(code)) {
      at.child(name).warn(Rule.CODE, "is kept, but is not " + Words.either(known));
    }
  }

  private static JsonObject unknown(JsonObject object, Member.Members defined) {
    JsonObject rest = new JsonObject();
    object
        .members()
        .forEach(
            (name, value) -> {
              Member member = defined.byName().get(name);
              if (member == null) {
                rest.put(name, value);
              } else if (member.form() instanceof Member.Members inner) {
                Optional.of(unknown((JsonObject) value, inner))
                    .filter(more -> !more.members().isEmpty())
                    .ifPresent(more -> rest.put(name, more));
              }
            });
    return rest;
  }

  private static JsonObject part(JsonObject item, String name) {
    return item.get(name) instanceof JsonObject part ? part : new JsonObject();
  }

  private static String text(JsonObject object, String name) {
    return requireNonNull(object.string(name));
  }

  private static Optional<Integer> number(JsonObject object, String name) {
    return Optional.ofNullable(MemberCheck.whole(object.get(name))).map(Long::intValue);
  }
}
