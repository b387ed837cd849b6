package org.patientcomms.fhir.internal.checks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.ElementCounter;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/** Holds one document's tree to its definitions and to the invariants of base FHIR. */
public final class StructureCheck {

  private final Definitions definitions;
  private final boolean standsAlone;
  private final Predicate<Node> hasKnownModifiers;
  private final ElementCounter counter = new ElementCounter();
  private Container container = new Container(Located.NONE, true);

  /** The scope of the Bundle entry that is being checked, if one is. */
  private @Nullable Located entry;

  /**
   * Makes a check for one document.
   *
   * @param standsAlone false if the resource is yet to be contained, so that {@code #id} may lead
   *     out of it
   */
  public StructureCheck(
      Definitions definitions, boolean standsAlone, Predicate<Node> hasKnownModifiers) {
    this.hasKnownModifiers = hasKnownModifiers;
    this.definitions = definitions;
    this.standsAlone = standsAlone;
  }

  public void check(Located resource, Place at) {
    counter.count(1);
    resource(resource, at, 1);
  }

  private void resource(Located scope, Place at, int depth) {
    Node node = scope.resource();
    Container outer = container;
    Located outerEntry = entry;
    container = new Container(scope, standsAlone || depth > 1 || node.has("contained"));
    entry = null;
    children(node, definitions.typeOf(node), at, depth);
    container.checkContained(at);
    if (node.is("Bundle")) {
      BundleRules.check(node, at);
    }
    container = outer;
    entry = outerEntry;
  }

  private void children(Node node, TypeDef type, Place at, int depth) {
    List<String> choices = List.of();
    for (int slot = 0; slot < node.size(); slot++) {
      ElementDef element = type.element(node.name(slot));
      if (element == null) {
        type.refuse(node.name(slot), slot + 1, at);
        continue;
      }
      if (element.isChoice()) {
        if (choices.contains(element.baseName())) {
          BaseRules.twoVariants(at.child(element.baseName()));
        }
        choices = choices.isEmpty() ? new ArrayList<>(2) : choices;
        choices.add(element.baseName());
      }
      if (element.isModifier() && (element.primitive() != null || !hasKnownModifiers.test(node))) {
        at.child(element.name(), 0)
            .error(
                Rule.MODIFIER,
                "must be left out, since it may change the meaning in a way that cannot be known");
      }
      items(node, slot, element, type, at, depth + 1);
    }
    List<List<ElementDef>> required = type.required();
    for (int i = 0; i < required.size(); i++) {
      ElementDef first = required.get(i).get(0);
      if (!node.has(first.name()) && !choices.contains(first.baseName())) {
        at.child(first.baseName()).required();
      }
    }
  }

  private void items(
      Node parent, int slot, ElementDef element, TypeDef owner, Place at, int depth) {
    String name = element.name();
    int count = parent.count(slot);
    if (count > 1 && !element.repeats()) {
      BaseRules.repeated(at.child(name));
    }
    List<Located> entries =
        parent.is("Bundle") && name.equals("entry") ? container.entries() : List.of();
    for (int i = 0; i < count; i++) {
      counter.count(depth);
      entry = entries.isEmpty() ? entry : entries.get(i);
      Node item = parent.child(slot, i);
      if (!isPlainValue(item, element)) {
        item(item, element, owner, i, at.child(name, i), depth);
      }
    }
  }

  /** Most elements are a sound value and no more, and then need no place of their own. */
  private static boolean isPlainValue(Node node, ElementDef element) {
    String text = node.value();
    Primitive form = element.primitive();
    return form != null
        && text != null
        && node.size() == 0
        && form.isSound(text)
        && text.charAt(0) != '#'
        && (element.codes().isEmpty() || element.codes().contains(text));
  }

  private void item(Node node, ElementDef element, TypeDef owner, int index, Place at, int depth) {
    TypeDef type = element.type();
    if (type.kind() == TypeDef.Kind.ANY_RESOURCE) {
      nested(node, element, index, at, depth);
    } else if (node.value() == null && (node.size() == 0 || (node.size() == 1 && node.has("id")))) {
      BaseRules.emptyElement(at);
    } else if (element.primitive() != null) {
      primitive(node, element, element.primitive(), at);
      if (node.size() > 0) {
        children(node, type, at, depth);
      }
    } else if (type.kind() != TypeDef.Kind.XHTML) {
      children(node, type, at, depth);
      datatype(node, element, owner, at);
    }
  }

  private void nested(Node node, ElementDef element, int index, Place at, int depth) {
    if (definitions.resource(node.resourceType()) == null) {
      at.error(
          Rule.RESOURCE_TYPE,
          "must be a resource of a type that FHIR " + definitions.release() + " has");
    } else if (element.name().equals("contained")) {
      container.within(index, () -> children(node, definitions.typeOf(node), at, depth));

      if (node.is("Bundle")) {
        BundleRules.check(node, at);
      }
    } else if (entry == null) {
      resource(Located.of(node), at, depth);
    } else {
      resource(entry.beside(node), at, depth);
    }
  }

  private void primitive(Node node, ElementDef element, Primitive form, Place at) {
    String text = node.value();
    if (element.isAttribute() && node.size() > 0) {
      at.error(Rule.UNKNOWN_ELEMENT, "can have no id or extension of its own");
    }
    if (text != null && !form.check(text, at)) {
      return;
    }
    Set<String> codes = element.codes();
    if (!codes.isEmpty() && !codes.contains(text)) {
      at.error(
          Rule.CODE,
          codes.size() > 15
              ? "must be a code of its required value set"
              : "must be " + Words.either(codes));
    }
    if (text != null
        && text.startsWith("#")
        && (form == Primitive.URI || form == Primitive.REFERENCE)) {
      container.noteMention(text);
    }
  }

  private void datatype(Node node, ElementDef element, TypeDef owner, Place at) {
    switch (element.type().name()) {
      case "Reference" -> container.checkReference(node, element.targets(), at);
      case "Period" -> BaseRules.period(node, at);
      case "Attachment" -> BaseRules.attachment(node, at);
      case "Extension" -> extension(node, owner, at);
      case "Meta" -> securityLabels(node.all("security"), at);
      default -> {}
    }
  }

  private static void securityLabels(List<Node> labels, Place meta) {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < labels.size(); i++) {
      if (labels.get(i).text("code") != null
          && !seen.add(labels.get(i).text("system") + " " + labels.get(i).text("code"))) {
        meta.child("security", i).error(Rule.CARDINALITY, "must not repeat a security label");
      }
    }
  }

  private static void extension(Node node, TypeDef owner, Place at) {
    boolean hasValue = false;
    for (int slot = 0; slot < node.size(); slot++) {
      hasValue |= node.name(slot).startsWith("value");
    }
    if (hasValue == node.has("extension")) {
      at.error(Rule.EXT_1, "must have either a value or extensions, and not both");
    }
    String url = node.text("url");
    if (url != null && !owner.name().equals("Extension") && Primitive.URI.accepts(url)) {
      Primitive.ABSOLUTE_URI.check(url, at.child("url"));
    }
  }
}
