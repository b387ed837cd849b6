package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.fhir.OrderWorld.Order;
import org.patientcomms.fhir.OrderWorld.Person;
import org.patientcomms.fhir.OrderWorld.Verdict;
import tools.jackson.databind.JsonNode;

/** Contact answers against generated worlds, in which everyone is named in random ways. */
@Tag("slow")
class ContactModelTest {

  private static Verdict ask(
      ContactPreferences preferences, JsonNode patient, JsonNode order, Medium medium) {
    return Verdict.of(
        preferences.answer(Namer.ref(patient), Namer.ref(order), medium, Instant.EPOCH));
  }

  /** Puts every question, about each order and about its requisition, under fresh names. */
  private static void forEachAnswer(
      OrderWorld world, ContactPreferences preferences, BiConsumer<Verdict, Verdict> givenAndTrue) {
    for (Person person : world.people) {
      for (Order order : world.orders) {
        for (Medium medium : Medium.values()) {
          givenAndTrue.accept(
              ask(preferences, world.name(person), world.namer.name(order.entry()), medium),
              world.truth(person, order::equals, medium));
          givenAndTrue.accept(
              ask(
                  preferences,
                  world.name(person),
                  Namer.object("{}").set("identifier", OrderWorld.requisition(order.requisition())),
                  medium),
              world.truth(
                  person, other -> other.requisition().equals(order.requisition()), medium));
        }
      }
    }
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void withEveryonePresentTheAnswerIsExact(@ForAll long seed) {
    OrderWorld world = new OrderWorld(seed);

    forEachAnswer(
        world, world.search(world.entries), (given, truth) -> assertThat(given).isEqualTo(truth));
  }

  @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
  void withPatientsOrOrdersLeftOutThereIsNoWrongYes(@ForAll long seed) {
    OrderWorld world = new OrderWorld(seed);

    forEachAnswer(
        world,
        world.search(someOf(world)),
        (given, truth) -> {
          if (given.isYes()) {
            assertThat(truth).isEqualTo(given);
          }
        });
  }

  @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
  void anotherOrderOfEntriesOrSplitIntoPagesChangesNothing(@ForAll long seed) {
    OrderWorld world = new OrderWorld(seed);
    List<Namer.Entry> present = someOf(world);
    ContactPreferences one = world.search(present);
    ContactPreferences other = world.search(present);

    for (Order order : world.orders) {
      JsonNode who = world.name(order.patient());
      JsonNode what = world.namer.name(order.entry());
      assertThat(ask(one, who, what, Medium.SMS)).isEqualTo(ask(other, who, what, Medium.SMS));
    }
  }

  @Property(tries = 100, seed = "4", shrinking = ShrinkingMode.OFF)
  void anotherPracticeWithTheSameIdsChangesNoAnswerAndAnIdAloneGivesNoYes(@ForAll long seed) {
    List<OrderWorld> practices = OrderWorld.twoPractices(seed);
    ContactPreferences both =
        ContactPreferences.from(
            practices.stream().flatMap(world -> world.pages(world.entries).stream()).toList());

    for (OrderWorld world : practices) {
      for (Order order : world.orders) {
        JsonNode what = world.namer.nameAmongOthers(order.entry());
        for (Person person : world.people) {
          JsonNode who = world.namer.nameAmongOthers(world.namer.any(person.records()));
          assertThat(ask(both, who, what, Medium.SMS))
              .isEqualTo(world.truth(person, order::equals, Medium.SMS));
        }
        assertThat(ask(both, Namer.object("{'reference':'Patient/p0'}"), what, Medium.SMS).isYes())
            .isFalse();
      }
    }
  }

  @Property(tries = 100, seed = "5", shrinking = ShrinkingMode.OFF)
  void anOrderThatIsAnotherPatientsGivesNoYes(@ForAll long seed) {
    OrderWorld world = new OrderWorld(seed);
    Order order = world.namer.any(world.orders);
    Person stranger =
        world.namer.any(
            world.people.stream().filter(person -> !person.equals(order.patient())).toList());
    order.entry().resource().set("subject", world.name(stranger));
    ContactPreferences preferences = world.search(world.entries);

    for (Person person : world.people) {
      for (Medium medium : Medium.values()) {
        assertThat(
                ask(preferences, world.name(person), world.namer.name(order.entry()), medium)
                    .isYes())
            .isFalse();
      }
    }
  }

  private static List<Namer.Entry> someOf(OrderWorld world) {
    return world.entries.stream()
        .filter(entry -> !world.dispensable.contains(entry) || world.namer.oneIn(2))
        .toList();
  }
}
