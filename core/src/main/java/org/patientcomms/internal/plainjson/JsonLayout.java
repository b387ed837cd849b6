package org.patientcomms.internal.plainjson;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.records.Component;
import org.patientcomms.internal.records.RecordShape;

/**
 * Declares a record's members, in the order in which they are written. Reading, checking, writing,
 * keeping unknown members and the schema all follow from it, through {@link JsonBinder}.
 *
 * <p>An {@code Optional} component that is given no member is one that this layout has no room for.
 * Not thread-safe.
 *
 * @param <T> the record
 */
public final class JsonLayout<T extends Record> {

  /**
   * One member.
   *
   * @param slot where a reading keeps its value: its component's place, or one after them all
   * @param form null for an object whose members are the record's own
   * @param inner those members
   */
  record Member<T>(
      String name,
      boolean isRequired,
      int slot,
      Function<T, @Nullable Object> getter,
      @Nullable ValueForm<Object> form,
      List<Member<T>> inner) {}

  /** The component that keeps unknown members, which it takes and gives as one object's text. */
  record Others<T>(int slot, Function<String, ?> parse, Function<T, @Nullable String> text) {}

  final Class<T> type;
  final RecordShape shape;

  /** For each slot, its value where the JSON gives none. */
  final List<@Nullable Object> defaults = new ArrayList<>();

  /** The components that have no member, each with its name. */
  final Map<String, Function<T, @Nullable Object>> unbound = new LinkedHashMap<>();

  List<Member<T>> members = new ArrayList<>();
  @Nullable Others<T> others;
  BiConsumer<JsonReading, Place> rules = (reading, at) -> {};

  private JsonLayout(Class<T> type) {
    this.type = type;
    shape = RecordShape.of(type);
    for (Component component : shape.components()) {
      defaults.add(component.arity() == Component.Arity.OPTIONAL ? Optional.empty() : null);
      unbound.put(
          component.name(),
          record ->
              component.arity() == Component.Arity.LIST
                  ? component.get(record)
                  : component.held(record));
    }
  }

  public static <T extends Record> JsonLayout<T> of(Class<T> type) {
    return new JsonLayout<>(type);
  }

  /**
   * Adds the member for the component of its name, in any case. It is required unless that is an
   * {@code Optional}.
   */
  public JsonLayout<T> member(String name, ValueForm<?> form) {
    return member(name, name, form);
  }

  /** Does the same for a component of another name. */
  public JsonLayout<T> member(String name, String component, ValueForm<?> form) {
    return bind(name, component, form, false);
  }

  /** Adds a member that is required, though its component is an {@code Optional}. */
  public JsonLayout<T> required(String name, String component, ValueForm<?> form) {
    return bind(name, component, form, true);
  }

  public JsonLayout<T> required(String name, ValueForm<?> form) {
    return required(name, name, form);
  }

  /** Adds a required member that has no component, since it follows from the others. */
  public <V> JsonLayout<T> derived(String name, ValueForm<V> form, Function<T, V> value) {
    return add(name, true, newSlot(), value::apply, form, List.of());
  }

  /** Adds a required member that has one value. */
  public JsonLayout<T> fixed(String name, String text) {
    return derived(name, ValueForms.exactly(text), record -> text);
  }

  /** Adds a required object, whose members are this record's own. */
  public JsonLayout<T> group(String name, Consumer<JsonLayout<T>> declare) {
    return addGroup(name, true, declare);
  }

  /**
   * Adds such an object that may be left out, in a layout that keeps unknown members. One that is
   * there stays, even if it is empty.
   */
  public JsonLayout<T> optionalGroup(String name, Consumer<JsonLayout<T>> declare) {
    return addGroup(name, false, declare);
  }

  private JsonLayout<T> addGroup(String name, boolean isRequired, Consumer<JsonLayout<T>> declare) {
    List<Member<T>> outer = members;
    List<Member<T>> inner = new ArrayList<>();
    members = inner;
    declare.accept(this);
    members = outer;
    return add(name, isRequired, newSlot(), record -> record, null, inner);
  }

  /** Gives a component that is not in the JSON the value that it is read with. */
  public JsonLayout<T> given(String component, Object value) {
    int slot = slotOf(component);
    claim(slot);
    defaults.set(slot, value);
    return this;
  }

  /**
   * Keeps unknown members in a component, and takes null for an optional member as its absence.
   * Without this the object is closed, and both are refused.
   */
  public <U> JsonLayout<T> keepingOthers(
      String component, Class<U> holder, Function<String, U> parse, Function<U, String> text) {
    int slot = slotOf(component);
    Function<T, @Nullable Object> getter = claim(slot);
    defaults.set(slot, parse.apply("{}"));
    others =
        new Others<>(
            slot,
            parse,
            record ->
                Optional.ofNullable(getter.apply(record)).map(holder::cast).map(text).orElse(null));
    return this;
  }

  /** Adds the rules that span members. They run whatever faults the members have. */
  public JsonLayout<T> checkedBy(BiConsumer<JsonReading, Place> rules) {
    this.rules = rules;
    return this;
  }

  /**
   * Returns the binder.
   *
   * @throws IllegalStateException if a component that is no {@code Optional} has been left out
   */
  public JsonBinder<T> binder() {
    for (String name : unbound.keySet()) {
      if (defaults.get(slotOf(name)) == null) {
        throw new IllegalStateException(type.getSimpleName() + "." + name + " has no member");
      }
    }
    return new JsonBinder<>(this);
  }

  private JsonLayout<T> bind(String name, String component, ValueForm<?> form, boolean isRequired) {
    int slot = slotOf(component);
    return add(name, isRequired || defaults.get(slot) == null, slot, claim(slot), form, List.of());
  }

  @SuppressWarnings("unchecked") // A form of the wrong type fails the first round trip.
  private JsonLayout<T> add(
      String name,
      boolean isRequired,
      int slot,
      Function<T, @Nullable Object> getter,
      @Nullable ValueForm<?> form,
      List<Member<T>> inner) {
    members.add(new Member<>(name, isRequired, slot, getter, (ValueForm<Object>) form, inner));
    return this;
  }

  private int newSlot() {
    defaults.add(null);
    return defaults.size() - 1;
  }

  private int slotOf(String component) {
    return shape.components().stream()
        .filter(each -> each.name().equalsIgnoreCase(component))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(type + " has no component " + component))
        .index();
  }

  private Function<T, @Nullable Object> claim(int slot) {
    return requireNonNull(
        unbound.remove(shape.components().get(slot).name()), "A component has two members");
  }
}
