package org.patientcomms.fhir.internal.definitions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.NameIndex;
import org.patientcomms.internal.tree.Node;

/** A FHIR type, backbone element or resource. Its elements are worked out when first asked for. */
public final class TypeDef {

  /** What an instance looks like. */
  public enum Kind {
    PRIMITIVE,
    XHTML,
    DATATYPE,
    BACKBONE,
    RESOURCE,
    /** The place for a resource of any type. */
    ANY_RESOURCE
  }

  private record Elements(
      List<ElementDef> inOrder, NameIndex<ElementDef> byName, List<List<ElementDef>> required) {}

  private final String name;
  private final Kind kind;
  private final Supplier<List<ElementDef>> source;
  private volatile @Nullable Elements elements;

  TypeDef(String name, Kind kind, Supplier<List<ElementDef>> source) {
    this.name = name;
    this.kind = kind;
    this.source = source;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the element with a name on the wire, such as {@code occurrencePeriod}. */
  public @Nullable ElementDef element(String wireName) {
    return load().byName.get(wireName);
  }

  /** Says that it has no element of a name, given which of its members that is. */
  public void refuse(String unknown, int position, Place at) {
    Place place = at.unknown(unknown);
    place.error(
        Rule.UNKNOWN_ELEMENT,
        (place.isNamed()
                ? "is not an element "
                : "has as member " + position + " something that is not an element ")
            + (kind == Kind.BACKBONE ? "here" : "of " + name)
            + hintFor(unknown));
  }

  /**
   * Returns the end of a message that names the element which an unknown name is, but for its case.
   */
  private String hintFor(String unknown) {
    String name = unknown.startsWith("_") ? unknown.substring(1) : unknown;
    return elements().stream()
        .map(ElementDef::name)
        .filter(own -> own.equalsIgnoreCase(name) && !own.equals(name))
        .findFirst()
        .map(own -> "; it differs only in letter case from " + own)
        .orElse("");
  }

  /** Returns every element in its order, with one for each type of a choice. */
  public List<ElementDef> elements() {
    return load().inOrder;
  }

  /** Returns the variants of each required element. */
  public List<List<ElementDef>> required() {
    return load().required;
  }

  /** Returns the definitions of a sound node's children, in the order in which they are written. */
  public List<ElementDef> elementsOf(Node node) {
    List<ElementDef> present = new ArrayList<>(node.size());
    for (int slot = 0; slot < node.size(); slot++) {
      present.add(requireNonNull(element(node.name(slot))));
    }
    present.sort(ElementDef.ORDER);
    return present;
  }

  private Elements load() {
    Elements loaded = elements;
    if (loaded == null) {
      List<ElementDef> all = source.get();
      Map<String, List<ElementDef>> required = new LinkedHashMap<>();
      for (ElementDef element : all) {
        if (element.isRequired()) {
          required.computeIfAbsent(element.baseName(), unused -> new ArrayList<>()).add(element);
        }
      }
      // Two threads may both get here, and make equal values.
      loaded =
          new Elements(all, new NameIndex<>(all, ElementDef::name), List.copyOf(required.values()));
      elements = loaded;
    }
    return loaded;
  }
}
