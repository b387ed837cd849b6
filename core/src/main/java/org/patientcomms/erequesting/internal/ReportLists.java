package org.patientcomms.erequesting.internal;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.Addressee;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Match;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.people.Person;
import org.patientcomms.internal.people.PostalDetail;
import org.patientcomms.internal.records.References;

/** Lists whom the requests for copies and for urgent results name, as things are at one instant. */
public final class ReportLists {
  private static final String PATIENT = "Patient";
  private static final String ROLE = "PractitionerRole";
  private static final String PROVIDER_NUMBER =
      "http://ns.electronichealth.net.au/id/medicare-provider-number";

  /** Whom to tell, and why there may be others or those may be the wrong ones. */
  public record Answer(List<Addressee> addressees, Set<Doubt> doubts) {}

  /** One request, with the kinds that it may be and whom it names. */
  private record Report(
      FiledRequest<ReportRequest> filed,
      Set<ReportRequest.Kind> kinds,
      Identity recipient,
      boolean isToPatient) {
    ReportRequest request() {
      return filed.found().value();
    }
  }

  private final OrderBook book;
  private final Set<Doubt> gaps;
  private final ZonedDateTime when;
  private final List<Report> all = new ArrayList<>();
  private final IdentityHashMap<ReportRequest, Report> byRequest = new IdentityHashMap<>();
  private final RequestIndex index;

  /** Takes the doubts that hang over all the requests, since some may not be there. */
  public ReportLists(
      OrderBook book,
      List<ParsedEntry<ReportRequest>> requests,
      Set<Doubt> gaps,
      ZonedDateTime when) {
    this.book = book;
    this.gaps = gaps;
    this.when = when;
    index = new RequestIndex(book.orders());
    requests.stream()
        .map(found -> book.orders().file(found, false))
        .filter(filed -> !filed.isSuperseded())
        .forEach(this::file);
    all.forEach(report -> byRequest.put(report.request(), report));
  }

  public Answer answer(Ref order, ReportRequest.Kind kind) {
    Order asked = book.orders().asked(order);
    if (asked.kind() == Order.Kind.TASK) {
      throw new IllegalArgumentException(
          "The order must be a ServiceRequest or a requisition number");
    }
    List<Report> near =
        index
            .near(asked)
            .distinct()
            .sorted()
            .map(all::get)
            .filter(
                report ->
                    report.kinds.contains(kind)
                        && report.filed.covers(asked, false) != Match.DIFFERENT)
            .toList();
    Grouping listed = new Grouping();
    near.stream().filter(report -> doubtsOf(report, asked).isEmpty()).forEach(listed::add);
    Set<Doubt> doubts = gapsIn(asked);
    // A sound request for someone who is listed anyway could add nobody.
    near.stream()
        .filter(report -> !report.filed.found().isSound() || listed.groupOf(report) == null)
        .forEach(report -> doubts.addAll(doubtsOf(report, asked)));
    if (listed.groups.stream()
        .map(group -> book.person(group.get(0).recipient))
        .anyMatch(person -> person.isDeceased() || person.hasEnded(when))) {
      doubts.add(Doubt.UNCLEAR_INTENT);
    }
    return new Answer(
        listed.groups.stream().map(group -> addressee(group, asked, kind)).toList(),
        Collections.unmodifiableSet(doubts));
  }

  public Optional<String> faxOf(Addressee addressee) {
    Report report = reportOf(addressee);
    Person person = book.person(report.recipient);
    String purpose = purposeOf(report.request().kind());
    return report.isToPatient
        ? person.telecom("fax", purpose, when)
        : person.workFax(purpose, when);
  }

  public List<String> postalAddressOf(Addressee addressee) {
    Report report = reportOf(addressee);
    Person person = book.person(report.recipient);
    return (report.isToPatient ? person.address(when) : person.workAddress(when))
        .map(ReportLists::envelopeOf)
        .orElse(List.of());
  }

  /** Australia Post wants the town, the state and the postcode on one line. */
  private static List<String> envelopeOf(PostalDetail address) {
    String town =
        Stream.of("city", "state", "postalCode")
            .flatMap(part -> address.part(part).stream())
            .collect(Collectors.joining(" "));
    String street =
        address.lines().stream().flatMap(PostalDetail::piecesOf).collect(Collectors.joining());
    return Stream.concat(
            address.lines().stream().flatMap(String::lines),
            Stream.of(
                street.endsWith(PostalDetail.plain(town)) ? "" : town,
                address.part("country").orElse("")))
        .map(PostalDetail::trim)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  public Optional<String> providerNumberOf(Addressee addressee) {
    Report report = reportOf(addressee);
    if (report.recipient.isDescribed()) {
      return book.person(report.recipient).identifier(PROVIDER_NUMBER, when.toInstant());
    }
    return IdentifierValue.onlyCurrent(
        addressee.requests().stream()
            .flatMap(
                request -> References.in(Located.NONE, request.recipient()).identifiers().stream()),
        PROVIDER_NUMBER,
        when.toInstant());
  }

  /** An equal request in other Bundles may name someone else, so only the same one will do. */
  private Report reportOf(Addressee addressee) {
    return addressee.requests().stream()
        .findFirst()
        .map(byRequest::get)
        .orElseThrow(
            () ->
                new IllegalArgumentException("The addressee must be from a list of these Bundles"));
  }

  private static String purposeOf(ReportRequest.Kind kind) {
    return kind == ReportRequest.Kind.URGENT ? "clinical-emergency" : "medical-record";
  }

  private Set<Doubt> gapsIn(Order asked) {
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    doubts.addAll(gaps);
    Collection<Identity> patients =
        asked.patients().isEmpty() ? asked.claims().patients() : asked.patients();
    if (book.orders().missRequestOf(asked, patients)) {
      doubts.add(Doubt.MISSING_PAGE);
    }
    // What is missing may be why the order is, and is then the better reason to give.
    if (doubts.isEmpty() && !book.orders().isMentioned(asked)) {
      doubts.add(Doubt.UNMATCHED_REFERENCE);
    }
    return doubts;
  }

  private static Set<Doubt> doubtsOf(Report report, Order asked) {
    Set<Doubt> doubts = report.filed.doubtsFor(asked);
    if (report.filed.found().isSound() && !report.recipient.isSure()) {
      doubts.add(Doubt.UNMATCHED_REFERENCE);
    }
    return doubts;
  }

  private Addressee addressee(List<Report> reports, Order asked, ReportRequest.Kind kind) {
    Report first = reports.get(0);
    Person person = book.person(first.recipient);
    List<ReportRequest> requests = reports.stream().map(Report::request).distinct().toList();
    String purpose = purposeOf(kind);
    return new Addressee(
        first.request().recipient(),
        person
            .name(when)
            .or(
                () ->
                    requests.stream()
                        .flatMap(request -> request.recipient().display().stream())
                        .findFirst())
            .or(() -> person.label(when)),
        person.telecom("phone", purpose, when),
        person
            .telecom("email", purpose, when)
            .filter(
                unused ->
                    !first.isToPatient
                        || !book.mayProhibit(
                            new ContactQuestion(
                                first.recipient,
                                asked,
                                Medium.EMAIL,
                                when.toInstant(),
                                ContactQuestion.ANY_ZONE))),
        requests);
  }

  private void file(FiledRequest<ReportRequest> filed) {
    WhoIsWho who = book.who();
    RequestView view = new RequestView(filed.found().located());
    ReferenceView recipient = view.recipient();
    boolean isToPatient =
        filed.found().value().kind() == ReportRequest.Kind.COPY
            && !who.is(recipient, ROLE)
            && who.is(recipient, PATIENT);
    Set<ReportRequest.Kind> kinds = view.reportKinds();
    index.add(filed, all.size());
    all.add(
        new Report(
            filed,
            kinds.isEmpty() || filed.isFaulty("category")
                ? EnumSet.allOf(ReportRequest.Kind.class)
                : kinds,
            who.identify(recipient, isToPatient ? PATIENT : ROLE),
            isToPatient));
  }

  /** Gathers requests by their recipients, in the order in which those first appear. */
  private static final class Grouping {
    private final List<List<Report>> groups = new ArrayList<>();
    private final IdentityIndex<List<Report>> named = new IdentityIndex<>();

    /** Those whose recipients have nothing to go by, under how they are written. */
    private final Map<Ref, List<Report>> written = new HashMap<>();

    void add(Report report) {
      List<Report> group = groupOf(report);
      if (group == null) {
        group = new ArrayList<>();
        groups.add(group);
        if (report.recipient.hasName()) {
          named.add(report.recipient, group);
        } else {
          written.put(report.request().recipient(), group);
        }
      }
      group.add(report);
    }

    @Nullable List<Report> groupOf(Report report) {
      return report.recipient.hasName()
          ? named
              .meeting(report.recipient)
              .filter(group -> group.get(0).recipient.is(report.recipient))
              .findFirst()
              .orElse(null)
          : written.get(report.request().recipient());
    }
  }
}
