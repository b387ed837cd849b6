package org.patientcomms.tracking.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Moment;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;

/** Holds an event's JSON to its contract. Readers and the record's constraint both come here. */
final class EventCheck {

  private static final int LONGEST_TIME = "2026-01-01T00:00:00.000000000Z".length();
  private static final String NO_TRACE = "00-" + "0".repeat(32);

  private final Contract contract;
  private final JsonObject event;
  private final Place at;
  // The rules that span members pass over those that are faulty by themselves.
  private final Set<String> faulty = new HashSet<>();
  private @Nullable LetterStatus inType;
  private boolean schemaAgrees;
  private boolean hasUnknown;
  private final MemberCheck members = new MemberCheck();

  private EventCheck(Contract contract, JsonObject event, Place at) {
    this.contract = contract;
    this.event = event;
    this.at = at;
  }

  /** Returns whether the event has a member anywhere that its contract does not define. */
  static boolean apply(Contract contract, JsonObject event, Place at) {
    EventCheck check = new EventCheck(contract, event, at);
    check.check();
    return check.hasUnknown || check.members.hasUnknown();
  }

  /** Converts a time that has passed its check. */
  static Instant instant(String time) {
    LocalDate day =
        LocalDate.of(
            Integer.parseInt(time, 0, 4, 10),
            Integer.parseInt(time, 5, 7, 10),
            Integer.parseInt(time, 8, 10, 10));
    return day.atTime(requireNonNull(Moment.timeOfDay(time, 11, time.length() - 1)))
        .toInstant(ZoneOffset.UTC);
  }

  private void check() {
    event.checkAllKeys(at);
    int known = 0;
    for (Member member : contract.envelope.inOrder()) {
      String name = member.name();
      JsonValue value = event.get(name);
      known += value == null ? 0 : 1;
      if (event.repeatedKeys().contains(name)
          || !(isPlainlySound(member, value)
              || (members.check(member, value, event, at)
                  && checkAttribute(
                      value != null && member.form().hasFreeText() ? value.string() : null,
                      name)))) {
        faulty.add(name);
      }
    }
    if (known < event.members().size()) {
      hasUnknown = true;
      event
          .members()
          .forEach(
              (name, value) -> {
                if (!contract.envelope.byName().containsKey(name)) {
                  checkAttribute(value.string(), name);
                }
              });
    }
    JsonObject data =
        event.get(MemberNames.DATA) instanceof JsonObject object ? object : new JsonObject();
    checkStatusAndVersion(Spelling.STATUS.parse(data.string(MemberNames.STATUS)).orElse(null));
    checkSeverity();
    checkSubject(data.string(MemberNames.DOMAIN_ID));
    checkTimes();
    if (requireNonNullElse(sound(MemberNames.TRACE_PARENT), "").startsWith(NO_TRACE)) {
      at.child(MemberNames.TRACE_PARENT)
          .warn(Rule.TRACE_ID, "should have a trace id that is not all zeros");
    }
    if ("RETURNED".equals(data.string(MemberNames.STATUS))
        && (isBlank(data, MemberNames.REASON_CODE) || isBlank(data, MemberNames.REASON_TEXT))) {
      at.child(MemberNames.DATA)
          .child(
              isBlank(data, MemberNames.REASON_CODE)
                  ? MemberNames.REASON_CODE
                  : MemberNames.REASON_TEXT)
          .warn(Rule.RETURN_REASON, "should say why the letter was returned");
    }
  }

  /**
   * Whether a member is usual, or just what those already checked imply, so that its pattern need
   * not run.
   */
  private boolean isPlainlySound(Member member, @Nullable JsonValue value) {
    String text = value instanceof JsonValue.Scalar scalar ? scalar.string() : null;
    return text != null
        && switch (member.name()) {
          case MemberNames.TYPE -> {
            inType = contract.statusOfType(text);
            yield inType != null;
          }
          case MemberNames.RECORDED_TIME ->
              text.equals(sound(MemberNames.TIME)) || Usual.isTime(text);
          case MemberNames.SCHEMA -> {
            String version = sound(MemberNames.SCHEMA_VERSION);
            schemaAgrees =
                inType != null && version != null && contract.isDataSchema(text, inType, version);
            yield schemaAgrees;
          }
          // What is usual has no control character.
          default -> member.form() instanceof Member.Matching form && form.isUsual().test(text);
        };
  }

  private boolean checkAttribute(@Nullable String text, String name) {
    for (int i = 0; text != null && i < text.length(); i++) {
      if (Character.isISOControl(text.charAt(i))) {
        at.unknown(name).error(Rule.FORMAT, "must not have a control character in an attribute");
        return false;
      }
    }
    return true;
  }

  /** Blames the one of three that the other two outvote. */
  private void checkStatusAndVersion(@Nullable LetterStatus inData) {
    if (schemaAgrees && inType == inData) {
      return;
    }
    LetterStatus inSchema = null;
    Matcher schema =
        contract.schema.compiled().matcher(requireNonNullElse(sound(MemberNames.SCHEMA), ""));
    if (schema.matches()) {
      inSchema = LetterStatus.valueOf(schema.group(1));
      String version = sound(MemberNames.SCHEMA_VERSION);
      if (version != null && !version.equals(schema.group(2))) {
        at.child(MemberNames.SCHEMA_VERSION)
            .error(Rule.AGREEMENT, "must be the version in dataschema");
      }
    }
    String wanted = "must name the same status as the others of type, dataschema and data.status";
    LetterStatus agreed =
        inType == null || (inData != null && inData == inSchema) ? inData : inType;
    if (agreed == null) {
      return;
    }
    if (inType != null && inType != agreed) {
      at.child(MemberNames.TYPE).error(Rule.AGREEMENT, wanted);
    }
    if (inSchema != null && inSchema != agreed) {
      at.child(MemberNames.SCHEMA).error(Rule.AGREEMENT, wanted);
    }
    if (inData != null && inData != agreed) {
      at.child(MemberNames.DATA).child(MemberNames.STATUS).error(Rule.AGREEMENT, wanted);
    }
  }

  private void checkSeverity() {
    Long number = MemberCheck.whole(event.get(MemberNames.SEVERITY_NUMBER));
    if (number == null
        || faulty.contains(MemberNames.SEVERITY_NUMBER)
        || faulty.contains(MemberNames.SEVERITY_TEXT)) {
      return;
    }
    String text = event.string(MemberNames.SEVERITY_TEXT);
    if (text == null && number != 0) {
      at.child(MemberNames.SEVERITY_TEXT)
          .error(Rule.REQUIRED, "is required, unless severitynumber is 0");
    } else if (text != null && Spelling.SEVERITY.texts().indexOf(text) != number) {
      at.child(MemberNames.SEVERITY_NUMBER)
          .error(
              Rule.AGREEMENT,
              "must match severitytext: TRACE 0, DEBUG 1, INFO 2, WARN 3, ERROR 4, FATAL 5");
    }
  }

  private void checkSubject(@Nullable String letter) {
    String subject = sound(MemberNames.SUBJECT);
    if (subject == null) {
      return;
    }
    if (contract.format == LetterStatusEvent.Format.DRAFT) {
      if (requireNonNullElse(sound(MemberNames.SOURCE), "").startsWith(Contract.DATA_PLANE_SOURCE)
          && !Contract.CUSTOMER.compiled().matcher(subject).matches()) {
        at.child(MemberNames.SUBJECT).error(Rule.FORMAT, Contract.CUSTOMER.wanted());
      }
    } else if (letter != null && !letter.isEmpty()) {
      // The letter follows the third slash of letter-origin/<origin>/letter/.
      int start = subject.indexOf('/', subject.indexOf('/') + 1) + "/letter/".length();
      int end = start + letter.length();
      if (!subject.startsWith(letter, start)
          || (end < subject.length() && subject.charAt(end) != '/')) {
        at.child(MemberNames.SUBJECT)
            .warn(Rule.SUBJECT_LETTER, "should name the letter in data.domainId");
      }
    }
  }

  private void checkTimes() {
    String time = sound(MemberNames.TIME);
    String recorded = sound(MemberNames.RECORDED_TIME);
    checkPrecision(time, MemberNames.TIME);
    checkPrecision(recorded, MemberNames.RECORDED_TIME);
    if (time != null
        && recorded != null
        && !time.equals(recorded)
        && instant(recorded).isBefore(instant(time))) {
      at.child(MemberNames.RECORDED_TIME).warn(Rule.TIME_ORDER, "should not be before time");
    }
  }

  private void checkPrecision(@Nullable String time, String name) {
    if (time != null && time.length() > LONGEST_TIME) {
      at.child(name)
          .warn(
              Rule.TIME_PRECISION,
              "has more than nine digits of fraction, and is cut to nanoseconds");
    }
  }

  private @Nullable String sound(String name) {
    return faulty.contains(name) ? null : event.string(name);
  }

  private static boolean isBlank(JsonObject data, String name) {
    return requireNonNullElse(data.string(name), "").isBlank();
  }
}
