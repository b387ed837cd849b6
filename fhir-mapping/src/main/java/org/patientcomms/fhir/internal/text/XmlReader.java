package org.patientcomms.fhir.internal.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.problems.ElementCounter;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.internal.tree.Node;

/** Turns one FHIR XML document into a tree. */
public final class XmlReader {

  private final Definitions definitions;
  private final XMLStreamReader in;
  private final LongValues lifted;
  private final ElementCounter counter = new ElementCounter();

  private XmlReader(Definitions definitions, XMLStreamReader in, LongValues lifted) {
    this.lifted = lifted;
    this.definitions = definitions;
    this.in = in;
  }

  public static Node read(Text whole, Definitions definitions, Place at) {
    return LongValues.read(whole, at, (text, lifted) -> read(text, lifted, definitions, at));
  }

  private static Node read(Text text, LongValues lifted, Definitions definitions, Place at) {
    try {
      XMLStreamReader in = Xml.open(text.trimmedReader());
      Node root = new XmlReader(definitions, in, lifted).root(at);
      Xml.finish(in);
      return root;
    } catch (XMLStreamException e) {
      throw new Unreadable(Rule.SYNTAX, "is not well-formed XML" + Xml.where(e, text.blankLines()));
    }
  }

  private Node root(Place at) throws XMLStreamException {
    if (in.getLocalName().equalsIgnoreCase("html")) {
      throw Text.html();
    }
    if (!Xml.FHIR.equals(in.getNamespaceURI())) {
      throw new Unreadable(
          Rule.XML_NAMESPACE, "must have its root element in the namespace " + Xml.FHIR);
    }
    TypeDef type = definitions.resource(in.getLocalName());
    if (type == null) {
      throw new Unreadable(
          Rule.RESOURCE_TYPE,
          "must have as its root a resource type that FHIR " + definitions.release() + " has");
    }
    counter.count(1);
    return content(type, null, at, 1);
  }

  /** Reads the attributes and children of the element that the parser is on, up to its end. */
  private Node content(TypeDef type, @Nullable ElementDef self, Place at, int depth)
      throws XMLStreamException {
    Node.Builder node = self == null ? Node.resource(type.name()) : Node.builder();
    attributes(type, self, node, at, depth);
    int position = in.getAttributeCount();
    ElementDef previous = null;
    int greatest = -1;
    while (nextChild(at)) {
      position++;
      ElementDef element = type.element(in.getLocalName());
      if (element == null || element.isAttribute()) {
        type.refuse(in.getLocalName(), position, at);
        skip(depth + 1);
        continue;
      }
      int count = element.order() > greatest ? 0 : node.count(element.name());
      greatest = Math.max(greatest, element.order());
      Place place = at.child(element.name(), count);
      // Compared with the one before and not the greatest, so that one stray is one fault.
      if (previous != null && element.order() < previous.order()) {
        place.error(
            Rule.XML_ORDER,
            "must come before "
                + firstAfter(element, type, node)
                + ", in the order that FHIR defines");
      }
      previous = element;
      Node child = child(element, place, depth + 1);
      if (count == 0) {
        node.addNew(element.name(), child);
      } else {
        node.add(element.name(), child);
      }
    }
    return node.build();
  }

  /** Returns the first of the elements read so far that should have followed one. */
  private static String firstAfter(ElementDef stray, TypeDef type, Node.Builder read) {
    return type.elements().stream()
        .filter(
            other ->
                other.order() > stray.order()
                    && !other.isAttribute()
                    && read.count(other.name()) > 0)
        .findFirst()
        .orElseThrow()
        .name();
  }

  private void attributes(
      TypeDef type, @Nullable ElementDef self, Node.Builder node, Place at, int depth) {
    for (int i = 0; i < in.getAttributeCount(); i++) {
      String name = in.getAttributeLocalName(i);
      String namespace = in.getAttributeNamespace(i);
      if (namespace.isEmpty() && self != null && self.primitive() != null && name.equals("value")) {
        node.value(lifted.valueOf(self, in.getAttributeValue(i)));
        continue;
      }
      ElementDef element = type.element(name);
      if (namespace.isEmpty() && element != null && element.isAttribute()) {
        counter.count(depth + 1);
        node.add(element.name(), lifted.valueOf(element, in.getAttributeValue(i)));
      } else if (!namespace.equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
          || !name.equals("schemaLocation")) {
        at.error(
            Rule.UNKNOWN_ELEMENT,
            "has as attribute " + (i + 1) + " one that FHIR does not allow here");
      }
    }
  }

  private Node child(ElementDef element, Place at, int depth) throws XMLStreamException {
    TypeDef type = element.type();
    if (type.kind() == TypeDef.Kind.XHTML) {
      return Node.of(
          lifted.valueOf(
              element,
              requireNonNull(
                  Narratives.read(in, definitions.release(), counter, depth, at).value())));
    }
    counter.count(depth);
    if (!Xml.FHIR.equals(in.getNamespaceURI())) {
      at.error(Rule.XML_NAMESPACE, "must be in the namespace " + Xml.FHIR);
      skip(depth);
      return Node.EMPTY;
    }
    return type.kind() == TypeDef.Kind.ANY_RESOURCE
        ? wrapped(element, at, depth)
        : content(type, element, at, depth);
  }

  /** Reads an element such as {@code contained}, whose one child is a resource. */
  private Node wrapped(ElementDef wrapper, Place at, int depth) throws XMLStreamException {
    attributes(wrapper.type(), wrapper, Node.builder(), at, depth);
    Node resource = null;
    while (nextChild(at)) {
      TypeDef type =
          Xml.FHIR.equals(in.getNamespaceURI()) ? definitions.resource(in.getLocalName()) : null;
      if (resource != null) {
        at.error(Rule.CARDINALITY, "must hold only one resource");
      }
      if (resource == null && type != null) {
        resource = content(type, null, at, depth);
      } else {
        skip(depth);
        resource = requireNonNullElse(resource, Node.EMPTY);
      }
    }
    return requireNonNullElse(resource, Node.EMPTY);
  }

  private boolean nextChild(Place at) throws XMLStreamException {
    for (int event = in.next(); event != XMLStreamConstants.END_ELEMENT; event = in.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (Xml.isText(event) && !in.isWhiteSpace()) {
        at.error(Rule.XML_TEXT, "must have no text content; a value goes in the value attribute");
      }
    }
    return false;
  }

  private void skip(int depth) throws XMLStreamException {
    counter.count(depth);
    for (int open = 1; open > 0; ) {
      int event = in.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        counter.count(depth + open++);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open--;
      }
    }
  }
}
