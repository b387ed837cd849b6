package org.patientcomms.fhir.internal.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.internal.problems.ElementCounter;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * Checks a narrative's XHTML (txt-1 and txt-2), and spells it in a canonical form, so that two
 * narratives are equal if they are the same XML.
 */
public final class Narratives {

  private static final Set<String> ELEMENTS =
      words(
          """
      a abbr acronym address area b bdo big blockquote br caption cite code col colgroup dd dfn div dl
      dt em h1 h2 h3 h4 h5 h6 hr i img kbd li map ol p pre q samp small span strong sub sup table tbody
      td tfoot th thead tr tt ul var""");

  private static final Set<String> ATTRIBUTES =
      words(
          """
      abbr accesskey align alt axis bgcolor border cellhalign cellpadding cellspacing cellvalign char
      charoff charset cite class colspan compact coords dir frame headers height href hreflang hspace
      id ismap lang longdesc name nohref nowrap rel rev rowspan rules scope shape span src start style
      summary tabindex title type usemap valign value vspace width xml:lang xml:space""");

  // Browsers pass over whitespace inside a scheme.
  private static final Pattern SCRIPT_URL = Pattern.compile("(?i)(java|vb)script:");
  private static final Pattern WHITESPACE = Pattern.compile("\\s");

  private final XMLStreamReader in;
  private final Release release;
  private final ElementCounter counter;
  private final Place at;
  private final StringWriter out = new StringWriter();
  private boolean hasContent;
  private boolean isForeign;
  private boolean isActive;

  private Narratives(XMLStreamReader in, Release release, ElementCounter counter, Place at) {
    this.in = in;
    this.release = release;
    this.counter = counter;
    this.at = at;
  }

  /** Reads a narrative from the string that JSON holds, which is kept as it was spelled. */
  public static Node parse(
      String text, Release release, ElementCounter counter, int depth, Place at) {
    if (!text.codePoints().allMatch(Primitive::isCharacter)) {
      at.error(Rule.FORMAT, Primitive.STRING.wanted());
      return Node.EMPTY;
    }
    try {
      XMLStreamReader in = Xml.open(new StringReader(text));
      boolean hasNamespace = Xml.XHTML.equals(in.getNamespaceURI());
      Node narrative = read(in, release, counter, depth, at);
      Xml.finish(in);
      return hasNamespace ? Node.of(text, requireNonNull(narrative.canonical())) : narrative;
    } catch (XMLStreamException e) {
      at.error(
          Rule.FORMAT,
          "must be well-formed XHTML, without entities such as nbsp; it fails" + Xml.where(e, 0));
      return Node.EMPTY;
    }
  }

  /** Reads the {@code div} that the parser is on, up to its end. */
  static Node read(XMLStreamReader in, Release release, ElementCounter counter, int depth, Place at)
      throws XMLStreamException {
    try {
      return new Narratives(in, release, counter, at).div(depth);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Node div(int depth) throws XMLStreamException, IOException {
    boolean isDiv = in.getLocalName().equals("div");
    element(depth, true);
    String canonical = out.toString();
    if (!isDiv || isForeign) {
      at.error(Rule.TXT_1, "must be a div, with every element in the namespace " + Xml.XHTML);
    } else if (isActive) {
      at.error(
          Rule.TXT_1,
          "must have only basic HTML formatting: no scripts, forms, frames, objects or event attributes");
    } else if (!canonical.codePoints().allMatch(Primitive::isCharacter)) {
      at.error(Rule.FORMAT, Primitive.STRING.wanted());
    } else if (!hasContent) {
      at.error(Rule.TXT_2, "must have some text or an image");
    }
    return Node.of(canonical);
  }

  private void element(int depth, boolean isRoot) throws XMLStreamException, IOException {
    counter.count(depth);
    String name = in.getLocalName();
    String namespace = requireNonNullElse(in.getNamespaceURI(), "");
    // DSTU2's JSON leaves the namespace out.
    isForeign |= !namespace.equals(Xml.XHTML) && !(release == Release.DSTU2 && namespace.isEmpty());
    isActive |= !ELEMENTS.contains(name);
    out.append('<').append(name);
    if (isRoot) {
      Xml.attribute("xmlns", Xml.XHTML, out);
    }
    attributes(name);
    int event = in.next();
    out.append(event == XMLStreamConstants.END_ELEMENT ? "/>" : ">");
    if (event == XMLStreamConstants.END_ELEMENT) {
      return;
    }
    for (; event != XMLStreamConstants.END_ELEMENT; event = in.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        element(depth + 1, false);
      } else if (event == XMLStreamConstants.COMMENT) {
        out.append("<!--").append(in.getText()).append("-->");
      } else if (Xml.isText(event)) {
        hasContent |= !in.isWhiteSpace();
        Xml.escape(in.getText(), false, out);
      } else {
        isActive = true;
      }
    }
    out.append("</").append(name).append('>');
  }

  private void attributes(String element) throws IOException {
    Map<String, String> sorted = new TreeMap<>();
    for (int i = 0; i < in.getAttributeCount(); i++) {
      String namespace = in.getAttributeNamespace(i);
      String name =
          (namespace.isEmpty() ? "" : namespace.equals(XMLConstants.XML_NS_URI) ? "xml:" : "other:")
              + in.getAttributeLocalName(i);
      String value = in.getAttributeValue(i);
      boolean isLink = name.equals("href") || name.equals("src");
      isActive |=
          !ATTRIBUTES.contains(name)
              || (isLink
                  && SCRIPT_URL.matcher(WHITESPACE.matcher(value).replaceAll("")).lookingAt());
      hasContent |= element.equals("img") && name.equals("src");
      sorted.put(name, value);
    }
    for (Map.Entry<String, String> attribute : sorted.entrySet()) {
      Xml.attribute(attribute.getKey(), attribute.getValue(), out);
    }
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s"));
  }
}
