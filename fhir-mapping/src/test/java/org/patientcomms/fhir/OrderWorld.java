package org.patientcomms.fhir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactAnswer.Decision;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.fhir.Namer.Entry;
import tools.jackson.databind.node.ObjectNode;

/**
 * One practice: a few people, their orders and their wishes, with the true answer to every
 * question.
 */
final class OrderWorld {

  private static final String MRN = "https://example.org/id/mrn";
  private static final String NUMBERS = "https://example.org/id/order";

  /** Someone with one record, or two that are linked. */
  record Person(List<Entry> records, boolean hasDied) {}

  record Order(Person patient, String requisition, Entry entry, boolean hasStopped) {}

  record Wish(
      Person filedUnder, Order order, Medium medium, boolean prohibits, boolean isWithdrawn) {}

  /** A decision with its doubts. */
  record Verdict(Decision decision, Set<Doubt> doubts) {
    static Verdict of(ContactAnswer answer) {
      return new Verdict(answer.decision(), answer.doubts());
    }

    boolean isYes() {
      return decision == Decision.REQUESTED && doubts.isEmpty();
    }
  }

  final Namer namer;
  final List<Person> people = new ArrayList<>();
  final List<Order> orders = new ArrayList<>();
  final List<Entry> entries = new ArrayList<>();

  /** The Patients and orders that alone show no withdrawal and no shared identifier. */
  final List<Entry> dispensable = new ArrayList<>();

  private final List<Wish> wishes = new ArrayList<>();
  private final Map<Person, ObjectNode> cards = new HashMap<>();

  private final Map<String, Boolean> stoppedRequisitions = new HashMap<>();
  private final Set<Entry> withTasks = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<String, Entry> groups = new HashMap<>();

  /** What its identifiers begin with. Its ids are those of any other practice. */
  private final String prefix;

  OrderWorld(long seed) {
    this(new Namer(seed), "");
  }

  /** Returns two practices with the same ids, on two servers, or on one or none that is named. */
  static List<OrderWorld> twoPractices(long seed) {
    Namer namer = new Namer(seed);
    return Stream.of("north", "south")
        .map(
            name ->
                new OrderWorld(
                    new Namer(
                        namer.random,
                        namer.oneIn(2) ? "" : "https://" + name + ".example.org/fhir/"),
                    name))
        .toList();
  }

  private OrderWorld(Namer namer, String prefix) {
    this.namer = namer;
    this.prefix = prefix;
    int size = 2 + namer.random.nextInt(3);
    boolean hasFamily = namer.oneIn(2);
    IntStream.range(0, size).forEach(i -> addPerson(i, hasFamily && i < 2));
    for (Person person : people) {
      for (int i = namer.random.nextInt(3); i >= 0; i--) {
        addOrder(person, prefix + "R" + people.indexOf(person) + "-" + namer.random.nextInt(2));
      }
    }
    for (int i = 0; i < 2 * orders.size(); i++) {
      addWish(namer.any(orders));
    }
  }

  ObjectNode name(Person person) {
    return namer.name(namer.any(person.records));
  }

  static ObjectNode requisition(String number) {
    return Namer.object(
            "{'type':{'coding':[{'system':'http://terminology.hl7.org/CodeSystem/v2-0203','code':'PGN'}]}}")
        .put("system", NUMBERS)
        .put("value", number);
  }

  /** Answers from the wishes themselves, about any of some orders. */
  Verdict truth(Person person, Predicate<Order> asked, Medium medium) {
    List<Wish> about =
        wishes.stream().filter(wish -> asked.test(wish.order) && wish.medium == medium).toList();
    List<Wish> own = about.stream().filter(wish -> wish.filedUnder.equals(person)).toList();
    if (own.stream().anyMatch(Wish::prohibits)) {
      return new Verdict(Decision.PROHIBITED, Set.of());
    }
    Set<Doubt> doubts = new HashSet<>();
    if (about.stream().anyMatch(Wish::prohibits)) {
      doubts.add(Doubt.UNMATCHED_REFERENCE);
    }
    if (person.hasDied) {
      doubts.add(Doubt.UNCLEAR_INTENT);
    }
    if (own.stream().anyMatch(wish -> !wish.isWithdrawn)) {
      return new Verdict(Decision.REQUESTED, doubts);
    }
    if (!own.isEmpty()) {
      doubts.add(Doubt.UNCLEAR_INTENT);
    }
    return new Verdict(Decision.NOT_STATED, doubts);
  }

  ContactPreferences search(List<Entry> present) {
    return ContactPreferences.from(pages(present));
  }

  /** Shuffles some entries, and reads them as the pages of one search. */
  List<PatientRequests> pages(List<Entry> present) {
    List<Entry> rest = namer.shuffled(present);
    List<PatientRequests> pages = new ArrayList<>();
    while (!rest.isEmpty()) {
      List<Entry> some = rest.subList(0, 1 + namer.random.nextInt(rest.size()));
      ObjectNode page = Namer.bundle("searchset", some);
      some.clear();
      page.withArray("link")
          .addObject()
          .put("relation", "self")
          .put("url", Namer.SERVER + prefix + "s?a=1&page=" + pages.size());
      if (!rest.isEmpty()) {
        page.withArray("link")
            .addObject()
            .put("relation", "next")
            .put("url", Namer.SERVER + prefix + "s?page=" + (pages.size() + 1) + "&a=1");
      }
      pages.add(OrderBundles.read(page.toString()));
    }
    return pages;
  }

  private void addPerson(int n, boolean hasFamilyCard) {
    List<ObjectNode> numbers = new ArrayList<>(List.of(Namer.identifier(MRN, prefix + "M" + n)));
    if (namer.oneIn(2)) {
      numbers.add(Namer.identifier(MRN, prefix + "old+" + n).put("use", "old"));
    }
    if (namer.oneIn(2)) {
      numbers.add(Namer.identifier("https://example.org/id/ihi", prefix + "I" + n));
    }
    List<Entry> records = new ArrayList<>(List.of(namer.entry("Patient", "p" + n, "", numbers)));
    if (namer.oneIn(3)) {
      records.add(
          namer.entry(
              "Patient", "merged" + n, "", List.of(Namer.identifier(MRN, prefix + "merged" + n))));
      List<Entry> pair = namer.shuffled(records);
      pair.get(0)
          .resource()
          .withArray("link")
          .addObject()
          .put("type", namer.any(List.of("replaced-by", "replaces", "refer", "seealso")))
          .set("other", namer.name(pair.get(1)));
    }
    ObjectNode card = Namer.identifier("https://example.org/id/card", prefix + "family");
    if (hasFamilyCard) {
      records.get(0).resource().withArray("identifier").add(card);
    }
    Person person = new Person(records, namer.oneIn(8));
    people.add(person);
    entries.addAll(records);
    Entry any = namer.any(records);
    boolean hasVersions = namer.oneIn(4);
    if (hasVersions) {
      entries.add(
          Namer.earlierVersion(
              any,
              "'deceasedBoolean':"
                  + !person.hasDied
                  + ",'telecom':[{'system':'sms','value':'0'}]"));
    }
    if (person.hasDied) {
      any.resource()
          .setAll(
              Namer.object(
                  namer.any(List.of("{'deceasedBoolean':true}", "{'deceasedDateTime':'1969'}"))));
    }
    if (hasFamilyCard) {
      cards.put(person, card);
    } else if (!person.hasDied && !hasVersions) {
      dispensable.addAll(records);
    }
  }

  private void addOrder(Person patient, String requisition) {
    boolean isRevoked = namer.oneIn(8);
    String id = "o" + orders.size();
    Entry entry =
        namer.entry(
            "ServiceRequest",
            id,
            "'intent':'order'",
            List.of(Namer.identifier(NUMBERS, requisition + "-" + id)));
    entry
        .resource()
        .put("status", isRevoked ? namer.any(List.of("revoked", "entered-in-error")) : "active")
        .set("requisition", requisition(requisition))
        .set("subject", name(patient));
    entries.add(entry);
    boolean hasVersions = namer.oneIn(6);
    if (hasVersions) {
      entries.add(
          Namer.earlierVersion(entry, "'status':'" + (isRevoked ? "active" : "revoked") + "'"));
    }
    if (!stoppedRequisitions.containsKey(requisition)) {
      stoppedRequisitions.put(requisition, addTasks(null, requisition, List.of()));
    }
    boolean hasStopped =
        addTasks(entry, requisition, List.of())
            || stoppedRequisitions.get(requisition)
            || isRevoked;
    orders.add(new Order(patient, requisition, entry, hasStopped));
    if (!hasStopped && !hasVersions && !withTasks.contains(entry)) {
      dispensable.add(entry);
    }
  }

  private void addWish(Order order) {
    boolean prohibits = namer.oneIn(3);
    Person filedUnder = prohibits && namer.oneIn(5) ? namer.any(people) : order.patient;
    Medium medium = namer.any(List.of(Medium.values()));
    Entry request = numbered("CommunicationRequest", "");
    ObjectNode json = request.resource();
    json.setAll(
        Samples.json(Samples.patientRequest())
            .retain("status", "category", "authoredOn", "requester"));
    json.put("doNotPerform", prohibits).set("groupIdentifier", requisition(order.requisition));
    json.withArray("medium")
        .addObject()
        .withArray("coding")
        .addObject()
        .put("system", medium.toCode().system().orElseThrow())
        .put("code", medium.toCode().code().orElseThrow());
    json.set("subject", nameIn(json, filedUnder));
    json.withArray("recipient").add(nameIn(json, filedUnder));
    json.withArray("about").add(namer.name(order.entry));
    wishes.add(
        new Wish(filedUnder, order, medium, prohibits, mayWithdraw(request, order, List.of())));
  }

  private ObjectNode nameIn(ObjectNode request, Person person) {
    Entry record = namer.any(person.records);
    return cards.containsKey(person) && namer.oneIn(4)
        ? Namer.object("{}")
            .put("reference", namer.url(record))
            .set("identifier", cards.get(person))
        : namer.name(record, request);
  }

  /**
   * Returns whether a request, which may have some Tasks already, has been withdrawn in any way.
   */
  boolean mayWithdraw(Entry request, Order order, List<Entry> tasks) {
    boolean isReplaced = namer.oneIn(10);
    if (isReplaced) {
      numbered(
              "CommunicationRequest",
              "'status':'active','recipient':[{'reference':'Practitioner/gp'}]")
          .resource()
          .withArray("replaces")
          .add(namer.name(request));
    }
    return addTasks(request, order.requisition, tasks) || isReplaced || order.hasStopped;
  }

  /**
   * Gives a request, an order or else a requisition some Tasks, and returns whether all have
   * stopped.
   */
  private boolean addTasks(Entry focus, String requisition, List<Entry> present) {
    int way = namer.random.nextInt(16);
    String stopped =
        "'status':'" + namer.any(List.of("cancelled", "rejected", "entered-in-error")) + "'";
    String standing = "'status':'" + namer.any(List.of("requested", "completed", "failed")) + "'";
    boolean haveStopped = way < 2;
    if (haveStopped) {
      present.forEach(task -> task.resource().put("status", "cancelled"));
    }
    switch (way) {
      case 0 -> addTask(focus, requisition, stopped);
      case 1 -> entries.add(Namer.earlierVersion(addTask(focus, requisition, stopped), standing));
      case 2 -> entries.add(Namer.earlierVersion(addTask(focus, requisition, standing), stopped));
      case 3 -> {
        addTask(focus, requisition, stopped);
        addTask(focus, requisition, standing);
      }
      case 4, 5, 6 -> addTask(focus, requisition, standing);
      default -> {}
    }
    return haveStopped;
  }

  private Entry addTask(Entry focus, String requisition, String status) {
    Entry task = numbered("Task", "'intent':'order'," + status);
    task.resource().set("groupIdentifier", requisition(requisition));
    if (focus == null) {
      groups.put(requisition, task);
      return task;
    }
    withTasks.add(focus);
    task.resource().set("focus", namer.name(focus));
    if (groups.containsKey(requisition) && namer.oneIn(2)) {
      task.resource().withArray("partOf").add(namer.name(groups.get(requisition)));
    }
    return task;
  }

  Entry numbered(String type, String members) {
    String id = "n" + entries.size();
    Entry entry = namer.entry(type, id, members, List.of(Namer.identifier(NUMBERS, prefix + id)));
    entries.add(entry);
    return entry;
  }
}
