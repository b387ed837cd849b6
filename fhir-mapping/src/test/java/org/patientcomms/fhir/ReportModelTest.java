package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.Addressee;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.OrderContacts;
import org.patientcomms.erequesting.ReportRequest.Kind;
import org.patientcomms.fhir.Namer.Entry;
import org.patientcomms.fhir.OrderWorld.Order;
import org.patientcomms.fhir.OrderWorld.Person;
import tools.jackson.databind.node.ObjectNode;

/** An order's contacts against generated worlds, in which everyone is named in random ways. */
@Tag("slow")
class ReportModelTest {

  /** Someone who can be told, with the true details. */
  private record Contact(List<Entry> records, String name, String phone, boolean isGone) {}

  private record Asked(
      Order order, Kind kind, Contact contact, boolean isWithdrawn, boolean isFaulty, String task) {
    boolean stands() {
      return !isWithdrawn && !isFaulty;
    }
  }

  private static final class World {
    final OrderWorld orders;
    final Namer namer;
    final List<Contact> clinicians = new ArrayList<>();
    final Map<Person, Contact> patients = new HashMap<>();
    final List<Asked> asked = new ArrayList<>();

    World(long seed) {
      this(new OrderWorld(seed));
    }

    World(OrderWorld orders) {
      this.orders = orders;
      namer = orders.namer;
      IntStream.range(0, 3).forEach(this::addClinician);
      orders.people.forEach(this::addPatient);
      IntStream.range(0, 3 * orders.orders.size()).forEach(i -> ask(namer.any(orders.orders)));
      // What only stands in for a newer request is nobody's request here.
      orders.entries.stream()
          .map(Entry::resource)
          .filter(resource -> resource.has("replaces"))
          .forEach(
              resource ->
                  resource
                      .withObject("meta")
                      .withArray("profile")
                      .add("https://example.org/nhsnotify-letter-communicationrequest"));
    }

    private void addPatient(Person person) {
      Contact contact =
          new Contact(
              person.records(),
              "Patient " + patients.size(),
              "04" + namer.random.nextInt(1_000_000),
              person.hasDied());
      // A merged record has the same details, and a number that the other has ended.
      for (Entry record : person.records()) {
        boolean isMerged = record.id().startsWith("merged");
        record
            .resource()
            .setAll(
                Namer.object(
                    "{'name':[{'text':'"
                        + contact.name
                        + "'}],'telecom':[{'system':'phone','use':'"
                        + (isMerged ? "mobile','value':'0 0" : "old','value':'00")
                        + "'},"
                        + "{'system':'phone','use':'mobile','value':'"
                        + contact.phone
                        + "'}]}"));
      }
      patients.put(person, contact);
    }

    private void addClinician(int n) {
      String number = "02" + namer.random.nextInt(1_000_000);
      String phone = "'telecom':[{'system':'phone','value':'" + number + "'}]";
      String wrong = "'telecom':[{'system':'phone','value':'switchboard'}]";
      int holder = namer.random.nextInt(3);
      Entry role = orders.numbered("PractitionerRole", holder == 0 ? phone : "");
      Entry practitioner =
          orders.numbered(
              "Practitioner",
              "'name':[{'family':'Doctor"
                  + n
                  + "'}]"
                  + (holder == 2 ? "" : "," + (holder == 1 ? phone : wrong)));
      Entry practice =
          orders.numbered("Organization", "'name':'Practice'," + (holder == 2 ? phone : wrong));
      role.resource()
          .set("practitioner", namer.name(practitioner))
          .set("organization", namer.name(practice));
      int fate = namer.random.nextInt(12);
      switch (fate) {
        case 0 -> role.resource().put("active", false);
        case 1 -> role.resource().putObject("period").put("end", "1969");
        case 2 -> practitioner.resource().put("active", false);
        case 3 -> orders.entries.add(Namer.earlierVersion(role, "'active':false," + wrong));
        case 4 -> role.resource().putObject("period").put("start", "1969").put("end", "1971");
        default -> {}
      }
      clinicians.add(new Contact(List.of(role), "Doctor" + n, number, fate < 3));
    }

    private void ask(Order order) {
      Kind kind = namer.any(List.of(Kind.values()));
      Contact contact =
          kind == Kind.COPY && namer.oneIn(3)
              ? patients.get(order.patient())
              : namer.any(clinicians);
      Entry request = orders.numbered("CommunicationRequest", "");
      ObjectNode json = request.resource();
      json.setAll(
          Samples.json(
                  Case.named(
                          kind == Kind.URGENT
                              ? "urgent"
                              : namer.any(List.of("copy", "copy-ballot")))
                      .input())
              .without("id"));
      json.set("groupIdentifier", OrderWorld.requisition(order.requisition()))
          .set("subject", orders.name(order.patient()));
      json.putArray("about").add(namer.name(order.entry()));
      json.putArray("recipient").add(namer.name(namer.any(contact.records)));
      boolean isFaulty = namer.oneIn(12);
      if (isFaulty) {
        json.remove(namer.any(List.of("authoredOn", "requester", "recipient", "status")));
      }
      Entry task = orders.numbered("Task", "");
      task.resource()
          .setAll(Samples.json(Case.named("task").input()).without(List.of("id", "for")));
      task.resource().set("focus", namer.name(request)).set("for", orders.name(order.patient()));
      asked.add(
          new Asked(
              order,
              kind,
              contact,
              orders.mayWithdraw(request, order, List.of(task)),
              isFaulty,
              task.id()));
    }

    /**
     * Puts every question, about each order and about its requisition, with the requests that truly
     * bear on it.
     */
    void forEachQuestion(BiConsumer<Ref, List<Asked>> question) {
      for (Order order : orders.orders) {
        question.accept(
            Namer.ref(namer.name(order.entry())),
            asked.stream().filter(each -> each.order.equals(order)).toList());
        question.accept(
            Namer.ref(
                Namer.object("{}").set("identifier", OrderWorld.requisition(order.requisition()))),
            asked.stream()
                .filter(each -> each.order.requisition().equals(order.requisition()))
                .toList());
      }
    }
  }

  private static List<Addressee> listed(OrderContacts contacts, Ref order, Kind kind) {
    return kind == Kind.COPY ? contacts.copiesFor(order) : contacts.urgentFor(order);
  }

  private static Set<Doubt> doubts(OrderContacts contacts, Ref order, Kind kind) {
    return kind == Kind.COPY
        ? contacts.doubtsAboutCopies(order)
        : contacts.doubtsAboutUrgent(order);
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void withEveryonePresentTheListsTheirDoubtsAndTheirTasksAreExact(
      @ForAll long seed, @ForAll Kind kind) {
    World world = new World(seed);
    OrderContacts contacts =
        OrderContacts.from(world.orders.pages(world.orders.entries), Instant.EPOCH);

    world.forEachQuestion(
        (order, all) -> {
          List<Asked> asked = all.stream().filter(each -> each.kind == kind).toList();
          Set<Contact> told =
              asked.stream().filter(Asked::stands).map(Asked::contact).collect(Collectors.toSet());

          assertThat(listed(contacts, order, kind))
              .extracting(each -> each.name().orElseThrow() + each.phone().orElseThrow())
              .containsExactlyInAnyOrderElementsOf(
                  told.stream().map(each -> each.name + each.phone).toList());
          assertThat(doubts(contacts, order, kind))
              .isEqualTo(
                  asked.stream()
                      .filter(
                          each ->
                              each.isFaulty || !told.contains(each.contact) || each.contact.isGone)
                      .map(each -> each.isFaulty ? Doubt.FAULTY_REQUEST : Doubt.UNCLEAR_INTENT)
                      .collect(Collectors.toSet()));
          assertThat(
                  listed(contacts, order, kind).stream()
                      .flatMap(each -> each.requests().stream())
                      .flatMap(request -> contacts.tasksOf(request).stream())
                      .map(task -> task.id().orElseThrow()))
              .containsExactlyInAnyOrderElementsOf(
                  asked.stream().filter(Asked::stands).map(Asked::task).toList());
        });
    world.patients.forEach(
        (person, contact) ->
            assertThat(contacts.addressOf(Namer.ref(world.orders.name(person)), Medium.SMS))
                .contains(contact.phone));
  }

  @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
  void anotherPracticeWithTheSameIdsLendsNobodyANumber(@ForAll long seed) {
    List<World> practices = OrderWorld.twoPractices(seed).stream().map(World::new).toList();
    OrderContacts contacts =
        OrderContacts.from(
            practices.stream()
                .flatMap(world -> world.orders.pages(world.orders.entries).stream())
                .toList(),
            Instant.EPOCH);

    assertThat(contacts.addressOf(Ref.of("Patient/p0"), Medium.SMS)).isEmpty();
    for (World world : practices) {
      world.patients.forEach(
          (person, contact) ->
              assertThat(
                      contacts.addressOf(
                          Namer.ref(world.namer.nameAmongOthers(world.namer.any(person.records()))),
                          Medium.SMS))
                  .contains(contact.phone));
      for (Order order : world.orders.orders) {
        assertThat(contacts.urgentFor(Namer.ref(world.namer.nameAmongOthers(order.entry()))))
            .extracting(each -> each.phone().orElseThrow())
            .containsExactlyInAnyOrderElementsOf(
                world.asked.stream()
                    .filter(
                        each ->
                            each.order.equals(order) && each.kind == Kind.URGENT && each.stands())
                    .map(each -> each.contact.phone)
                    .distinct()
                    .toList());
      }
    }
  }

  @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
  void withPatientsOrOrdersLeftOutNobodyIsWronglyToldOrUntoldInSilence(@ForAll long seed) {
    World world = new World(seed);
    OrderContacts contacts =
        OrderContacts.from(
            world.orders.pages(
                world.orders.entries.stream()
                    .filter(
                        entry -> !world.orders.dispensable.contains(entry) || world.namer.oneIn(2))
                    .toList()),
            Instant.EPOCH);

    world.forEachQuestion(
        (order, all) -> {
          List<String> truth =
              all.stream()
                  .filter(each -> each.kind == Kind.URGENT && each.stands())
                  .map(each -> each.contact.phone)
                  .toList();
          List<String> given =
              contacts.urgentFor(order).stream().map(each -> each.phone().orElseThrow()).toList();

          assertThat(given).allMatch(truth::contains);
          assertThat(given.containsAll(truth) || !contacts.doubtsAboutUrgent(order).isEmpty())
              .isTrue();
        });
  }
}
