package org.patientcomms.notify.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonDocument;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Check;
import org.patientcomms.internal.tree.Alphabet;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;

/**
 * The rules of a request that span its members. They read the JSON as it was written, so that one
 * fault hides no other.
 */
public final class MessageRules {
  private static final String PERSONALISATION = "personalisation";
  private static final String MESSAGES = "messages";
  private static final String FREE_TEXT_PLAN = "00000000-0000-0000-0000-00000000000";
  private static final int LONGEST = 100_000;

  private record Wanted(String name, int longest) {}

  private static final Wanted APP = new Wanted("nhsapp_body", 5_000);
  private static final Wanted SMS = new Wanted("sms_body", 918);
  private static final Wanted SUBJECT = new Wanted("email_subject", LONGEST);
  private static final Wanted EMAIL = new Wanted("email_body", LONGEST);

  private static final Pattern NO_PART_OF_A_NAME = Pattern.compile("[^\\p{L}\\p{N}_]");

  private static final Map<String, String> RESERVED =
      Stream.concat(
              Stream.of(
                  "fullName firstName middleNames lastName namePrefix nameSuffix nhsNumber date emailAddress phoneNumber clientRef recipientContactValue template"
                      .split(" ")),
              IntStream.rangeClosed(1, 7).mapToObj(line -> "addressLine" + line))
          .collect(Collectors.toMap(name -> name.toLowerCase(Locale.ROOT), name -> name));
  private static final Alphabet LETTERS = new Alphabet("A-Za-z0-9_");

  private MessageRules() {}

  static void checkReachable(JsonObject recipient, Place at) {
    if (!recipient.has("nhsNumber")
        && Stream.of("email", "sms", "address")
            .noneMatch(recipient.object("contactDetails")::has)) {
      at.error(
          Rule.REQUIRED,
          "must have an NHS number, or an email address, a mobile number or a postal address");
    }
  }

  static void checkMessages(JsonObject batch, RequestForms.Names names, Place at) {
    List<JsonValue> messages = batch.items(MESSAGES);
    Map<String, Integer> firsts = new HashMap<>(2 * messages.size());
    List<Wanted> wanted = wantedBy(batch.string(names.plan()));
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i) instanceof JsonObject message) {
        Place place = at.child(MESSAGES, i);
        checkDistinct(message.string(names.message()), i, firsts, place.child(names.message()));
        checkPersonalisation(wanted, message, place);
      }
    }
  }

  /** Takes the place of the first message with each reference so far. */
  static void checkDistinct(
      @Nullable String reference, int index, Map<String, Integer> firsts, Place at) {
    Integer first =
        reference == null || reference.isBlank() ? null : firsts.putIfAbsent(reference, index);
    if (first != null) {
      at.error(Rule.DUPLICATE_ENTRY, "must differ from the reference of messages[" + first + "]");
    }
  }

  static void checkOnePlan(List<NotifyMessage> messages, Place batch) {
    for (int i = 0; i < messages.size(); i++) {
      String plan = messages.get(i).routingPlan();
      if (plan == null || !plan.equalsIgnoreCase(messages.get(0).routingPlan())) {
        batch
            .child(MESSAGES, i)
            .error(
                Rule.AGREEMENT,
                "must have the same routing plan as the first message; NotifyBatch.split sorts messages by plan");
      }
    }
  }

  static void checkPersonalisation(@Nullable String plan, JsonObject message, Place owner) {
    checkPersonalisation(wantedBy(plan), message, owner);
  }

  private static void checkPersonalisation(List<Wanted> wanted, JsonObject message, Place owner) {
    JsonValue given = message.get(PERSONALISATION);
    if (given != null && given.kind() != JsonValue.Kind.OBJECT) {
      return;
    }
    JsonObject values = message.object(PERSONALISATION);
    Place at = owner.child(PERSONALISATION);
    for (Wanted each : wanted) {
      String text = values.string(each.name);
      if (text == null || text.isBlank()) {
        at.child(each.name)
            .error(Rule.REQUIRED, "must be text that is not blank, for this free-text plan");
      } else {
        checkLength(text, each.longest, at.child(each.name));
      }
    }
    values.forEach(
        (name, value) -> {
          if (wanted.isEmpty() || wanted.stream().noneMatch(each -> each.name.equals(name))) {
            checkLengths(value, at.unknown(name));
          }
          String plain =
              LETTERS.spells(name, 0, name.length())
                  ? name
                  : NO_PART_OF_A_NAME.matcher(name).replaceAll("");
          String reserved = RESERVED.get(plain.toLowerCase(Locale.ROOT));
          if (reserved != null) {
            at.unknown(name)
                .warn(
                    Rule.RESERVED_NAME,
                    "should not use the name "
                        + reserved
                        + ", which Notify fills in by itself; rename it, in the template too");
          }
        });
  }

  private static List<Wanted> wantedBy(@Nullable String plan) {
    return switch (plan != null && plan.startsWith(FREE_TEXT_PLAN)
        ? plan.substring(FREE_TEXT_PLAN.length())
        : "") {
      case "1" -> List.of(new Wanted("body", APP.longest));
      case "2" -> List.of(SUBJECT, EMAIL);
      case "3" -> List.of(SMS);
      case "4", "5" -> List.of(APP, SUBJECT, EMAIL);
      case "6", "7" -> List.of(APP, SMS);
      default -> List.of();
    };
  }

  private static void checkLengths(JsonValue value, Place at) {
    if (value instanceof JsonValue.Scalar scalar) {
      checkLength(scalar.text(), LONGEST, at);
    } else {
      (value instanceof JsonObject object
              ? object.members().values()
              : ((JsonValue.Items) value).values())
          .forEach(inner -> checkLengths(inner, at));
    }
  }

  private static void checkLength(String text, int longest, Place at) {
    if (text.length() > longest && text.codePointCount(0, text.length()) > longest) {
      at.error(Rule.LIMIT, String.format(Locale.ROOT, "must have at most %,d characters", longest));
    }
  }

  /** A message is valid if its JSON would be. Its faults go by the names of its components. */
  public static final class OfMessage implements Check<NotifyMessage> {
    private static final ValueForm<NotifyMessage> FORM =
        RequestForms.message(RequestForms.Names.IN_JAVA);

    @Override
    public void check(NotifyMessage message, Place at) {
      checkAs(FORM, RequestForms.MESSAGE, message, at);
    }
  }

  /** The same for a batch. */
  public static final class OfBatch implements Check<NotifyBatch> {
    private static final ValueForm<NotifyBatch> FORM =
        RequestForms.batch(RequestForms.Names.IN_JAVA);

    @Override
    public void check(NotifyBatch batch, Place at) {
      checkAs(FORM, RequestForms.BATCH, batch, at);
    }
  }

  private static <T> void checkAs(ValueForm<T> inJava, JsonDocument<T> wire, T value, Place at) {
    inJava.read(inJava.write(value, at), at);
    wire.checkLimits(wire.form().write(value, new ProblemLog().root()), at);
  }
}
