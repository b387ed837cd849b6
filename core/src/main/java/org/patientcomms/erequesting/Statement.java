package org.patientcomms.erequesting;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.internal.binding.Binder;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Identity.Match;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.tree.Node;

/** One request with its references worked out, which can say whether it applies to a question. */
final class Statement {

  /**
   * What is asked.
   *
   * @param zones the zones in which a date might be meant, from east to west
   */
  record Question(
      Identity patient,
      Identity order,
      Optional<BusinessId> requisition,
      Medium medium,
      Instant when,
      List<ZoneId> zones) {}

  private final PatientCommunicationRequest request;
  private final Identity subject;
  private final Identity recipient;
  private final List<Identity> orders;

  Statement(PatientCommunicationRequest request, Scope scope) {
    this.request = request;
    this.subject = Identity.of(Binder.write(request.subject()), scope);
    this.recipient = Identity.of(Binder.write(request.recipient()), scope);
    this.orders =
        request.about().stream().map(order -> Identity.of(Binder.write(order), scope)).toList();
  }

  PatientCommunicationRequest request() {
    return request;
  }

  /** Returns nothing if the request surely does not apply, and no doubts if it surely does. */
  Optional<Set<Doubt>> doubtsAbout(Question question) {
    Match patient = patient(question.patient);
    Match order = order(question);
    Match time = time(question);
    if (!request.media().contains(question.medium)
        || List.of(patient, order, time).contains(Match.DIFFERENT)) {
      return Optional.empty();
    }
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    if (patient == Match.UNKNOWN || order == Match.UNKNOWN) {
      doubts.add(Doubt.UNMATCHED_REFERENCE);
    }
    if (time == Match.UNKNOWN) {
      doubts.add(Doubt.UNCLEAR_TIME);
    }
    if (isWithheld(request.doNotPerform(), request.extras(), "doNotPerform")) {
      doubts.add(Doubt.UNCLEAR_INTENT);
    }
    return Optional.of(doubts);
  }

  /** A prohibition covers both of two different patients; a request is sure of neither. */
  private Match patient(Identity patient) {
    Set<Match> matches = EnumSet.of(subject.compare(patient), recipient.compare(patient));
    if (matches.contains(Match.SAME)) {
      return matches.contains(Match.DIFFERENT) && !request.isProhibition()
          ? Match.UNKNOWN
          : Match.SAME;
    }
    return matches.contains(Match.UNKNOWN) ? Match.UNKNOWN : Match.DIFFERENT;
  }

  private Match order(Question question) {
    Match listed =
        orders.stream()
            .map(about -> order(about, question.order))
            .min(Comparator.naturalOrder())
            .orElse(Match.UNKNOWN);
    Match grouped = question.requisition.map(this::requisition).orElse(Match.UNKNOWN);
    if (listed == Match.SAME || grouped == Match.SAME) {
      return Match.SAME;
    }
    return grouped == Match.DIFFERENT && question.order.type() == null ? Match.DIFFERENT : listed;
  }

  /** A Task stands for a group of orders, so only the requisition can tie it to one of them. */
  private Match order(Identity about, Identity order) {
    Match match = about.compare(order);
    boolean group =
        "Task".equals(about.type())
            || "Task".equals(order.type())
            || (about.type() == null && request.edition() != Edition.V1_0_0);
    if (match == Match.SAME || !group) {
      return match;
    }
    Node requisition =
        order.resource().one(order.resource().is("Task") ? "groupIdentifier" : "requisition");
    Match byRequisition = requisition(Binder.read(BusinessId.class, requisition));
    return byRequisition == Match.SAME && about.type() == null ? Match.UNKNOWN : byRequisition;
  }

  private Match requisition(BusinessId other) {
    BusinessId own = request.groupIdentifier();
    if (own.system().isEmpty()
        || !own.system().equals(other.system())
        || own.value().isEmpty()
        || other.value().isEmpty()) {
      return Match.UNKNOWN;
    }
    return own.value().equals(other.value()) ? Match.SAME : Match.DIFFERENT;
  }

  private Match time(Question question) {
    RequestDetails details = request.details();
    if (isWithheld(details.occurrenceDateTime(), request.extras(), "occurrenceDateTime")) {
      return Match.UNKNOWN;
    }
    TimeSpan span =
        details
            .occurrencePeriod()
            .or(() -> details.occurrenceDateTime().map(time -> TimeSpan.of(time, time)))
            .orElse(null);
    if (span == null) {
      return Match.SAME;
    }
    // The earliest start is in the east and the latest end in the west.
    ZoneId east = question.zones.get(0);
    ZoneId west = question.zones.get(question.zones.size() - 1);
    if (span.start().filter(start -> question.when.isBefore(start.firstInstant(east))).isPresent()
        || span.end().filter(end -> question.when.isAfter(end.lastInstant(west))).isPresent()) {
      return Match.DIFFERENT;
    }
    boolean withheld =
        isWithheld(span.start(), span.extras(), "start")
            || isWithheld(span.end(), span.extras(), "end")
            || (span.start().isEmpty() && span.end().isEmpty());
    return !withheld && span.contains(question.when, east) && span.contains(question.when, west)
        ? Match.SAME
        : Match.UNKNOWN;
  }

  private static boolean isWithheld(Optional<?> value, Extras extras, String element) {
    return value.isEmpty() && !extras.on(element).isEmpty();
  }
}
