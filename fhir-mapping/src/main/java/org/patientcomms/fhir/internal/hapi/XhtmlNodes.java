package org.patientcomms.fhir.internal.hapi;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hl7.fhir.utilities.xhtml.NodeType;
import org.hl7.fhir.utilities.xhtml.XhtmlNode;
import org.patientcomms.fhir.internal.text.Xml;
import org.patientcomms.internal.problems.Limits;

/** HAPI's narrative objects to and from text. HAPI's own methods for this rewrite the narrative. */
final class XhtmlNodes {

  private XhtmlNodes() {}

  static XhtmlNode parse(String canonical) {
    try {
      XMLStreamReader in = Xml.open(new StringReader(canonical));
      return fill(new XhtmlNode(NodeType.Element, "div").setAttribute("xmlns", Xml.XHTML), in);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(
          "A narrative that was checked is not well formed" + Xml.where(e, 0));
    }
  }

  static String toText(XhtmlNode div) {
    StringWriter out = new StringWriter();
    try {
      write(div, true, 1, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  private static XhtmlNode fill(XhtmlNode element, XMLStreamReader in) throws XMLStreamException {
    for (int i = 0; i < in.getAttributeCount(); i++) {
      element.setAttribute(
          (in.getAttributeNamespace(i).isEmpty() ? "" : "xml:") + in.getAttributeLocalName(i),
          in.getAttributeValue(i));
    }
    for (int event = in.next(); event != XMLStreamConstants.END_ELEMENT; event = in.next()) {
      element
          .getChildNodes()
          .add(
              event == XMLStreamConstants.START_ELEMENT
                  ? fill(new XhtmlNode(NodeType.Element, in.getLocalName()), in)
                  : new XhtmlNode(
                          event == XMLStreamConstants.COMMENT ? NodeType.Comment : NodeType.Text)
                      .setContent(in.getText()));
    }
    return element;
  }

  private static void write(XhtmlNode node, boolean isRoot, int depth, Writer out)
      throws IOException {
    if (depth > Limits.DEPTH + 1) {
      throw Limits.tooDeep();
    }
    NodeType kind = requireNonNullElse(node.getNodeType(), NodeType.Element);
    String name = requireNonNullElse(node.getName(), "div");
    String content = requireNonNullElse(node.getContent(), "");
    // By name, since HAPI 6 has no such constant.
    if (kind == NodeType.Text || kind.name().equals("CData")) {
      Xml.escape(content, false, out);
    } else if (kind == NodeType.Comment) {
      out.append("<!--").append(content).append("-->");
    } else if (kind == NodeType.Instruction && !isRoot) {
      out.append("<?").append(content).append("?>");
    } else if (kind == NodeType.Element) {
      out.append('<').append(name);
      Map<String, String> attributes =
          new TreeMap<>(node.hasAttributes() ? node.getAttributes() : Map.of());
      if (isRoot) {
        attributes.putIfAbsent("xmlns", Xml.XHTML);
      }
      for (Map.Entry<String, String> attribute : attributes.entrySet()) {
        Xml.attribute(attribute.getKey(), requireNonNullElse(attribute.getValue(), ""), out);
      }
      out.append('>');
    }
    if (node.hasChildren()) {
      for (XhtmlNode child : node.getChildNodes()) {
        write(child, isRoot && kind == NodeType.Document, depth + 1, out);
      }
    }
    if (kind == NodeType.Element) {
      out.append("</").append(name).append('>');
    }
  }
}
