package org.patientcomms.fhir.internal.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.tree.Node;

/** Writes a checked tree as FHIR XML. */
final class XmlWriter {

  private final Definitions definitions;
  private final Writer out;

  private XmlWriter(Definitions definitions, Writer out) {
    this.definitions = definitions;
    this.out = out;
  }

  static void write(Node resource, Definitions definitions, Writer out) throws IOException {
    TypeDef type = definitions.typeOf(resource);
    new XmlWriter(definitions, out).element(type.name(), resource, type, true);
  }

  private void element(String name, Node node, TypeDef type, boolean isRoot) throws IOException {
    out.append('<').append(name);
    if (isRoot) {
      Xml.attribute("xmlns", Xml.FHIR, out);
    }
    List<ElementDef> children = new ArrayList<>();
    for (ElementDef child : type.elementsOf(node)) {
      if (child.isAttribute()) {
        Xml.attribute(child.name(), requireNonNull(node.text(child.name())), out);
      } else {
        children.add(child);
      }
    }
    if (node.value() != null) {
      Xml.attribute("value", node.value(), out);
    }
    if (children.isEmpty()) {
      out.append("/>");
      return;
    }
    out.append('>');
    for (ElementDef child : children) {
      for (Node item : node.all(child.name())) {
        child(child, item);
      }
    }
    out.append("</").append(name).append('>');
  }

  private void child(ElementDef element, Node item) throws IOException {
    switch (element.type().kind()) {
      case XHTML -> out.write(requireNonNull(item.canonical()));
      case ANY_RESOURCE -> {
        TypeDef type = definitions.typeOf(item);
        out.append('<').append(element.name()).append('>');
        element(type.name(), item, type, false);
        out.append("</").append(element.name()).append('>');
      }
      default -> element(element.name(), item, element.type(), false);
    }
  }
}
