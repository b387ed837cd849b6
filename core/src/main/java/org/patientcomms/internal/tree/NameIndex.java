package org.patientcomms.internal.tree;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A few fixed things by their names. Every element of a document is looked up several times, and a
 * {@code HashMap}, which must take any kind of key, is slower at it.
 *
 * @param <T> what is named
 */
public final class NameIndex<T> {

  // Names and their values in turn, with most places empty so that a search ends soon.
  private final @Nullable Object[] slots;

  public NameIndex(List<T> values, Function<T, String> names) {
    slots = new Object[16 * Integer.highestOneBit(values.size() + 1)];
    for (T value : values) {
      String name = names.apply(value);
      int slot = slotOf(name);
      slots[slot] = name;
      slots[slot + 1] = value;
    }
  }

  @SuppressWarnings("unchecked") // Only the constructor fills the array.
  public @Nullable T get(String name) {
    return (T) slots[slotOf(name) + 1];
  }

  private int slotOf(String name) {
    int slot = (2 * name.hashCode()) & (slots.length - 1);
    while (slots[slot] != null && !name.equals(slots[slot])) {
      slot = (slot + 2) & (slots.length - 1);
    }
    return slot;
  }
}
