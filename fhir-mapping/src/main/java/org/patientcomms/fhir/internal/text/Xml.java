package org.patientcomms.fhir.internal.text;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;

/** The XML parser, set never to fetch or expand anything, and the escaping of what we write. */
public final class Xml {

  static final String FHIR = "http://hl7.org/fhir";
  public static final String XHTML = "http://www.w3.org/1999/xhtml";

  private static final XMLInputFactory FACTORY = new WstxInputFactory();

  static {
    FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    FACTORY.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    FACTORY.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    FACTORY.setProperty(XMLInputFactory2.P_PRESERVE_LOCATION, false);
    FACTORY.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Limits.DOCUMENT_BYTES);
  }

  private Xml() {}

  /** Opens a document at its root element. */
  public static XMLStreamReader open(Reader text) throws XMLStreamException {
    XMLStreamReader in = FACTORY.createXMLStreamReader(text);
    while (in.next() != XMLStreamConstants.START_ELEMENT) {
      if (in.getEventType() == XMLStreamConstants.DTD) {
        throw "html".equalsIgnoreCase(((XMLStreamReader2) in).getDTDInfo().getDTDRootName())
            ? Text.html()
            : new Unreadable(
                Rule.LIMIT, "has a DOCTYPE, which is past the limits of what is read; remove it");
      }
    }
    return in;
  }

  /** Reads what follows the root element, which may be malformed too. */
  static void finish(XMLStreamReader in) throws XMLStreamException {
    while (in.hasNext()) {
      in.next();
    }
    in.close();
  }

  static boolean isText(int event) {
    return event == XMLStreamConstants.CHARACTERS
        || event == XMLStreamConstants.CDATA
        || event == XMLStreamConstants.SPACE;
  }

  /** Says where parsing failed. The parser's own message quotes the input, so it is not used. */
  public static String where(XMLStreamException e, int linesBefore) {
    Location at = e.getLocation();
    return at == null
        ? ""
        : " at line " + (linesBefore + at.getLineNumber()) + ", column " + at.getColumnNumber();
  }

  /** Escapes text so that a parser gives it back, line breaks and tabs included. */
  public static void escape(String text, boolean inAttribute, Writer out) throws IOException {
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      String escape =
          switch (text.charAt(i)) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '\r' -> "&#13;";
            case '"' -> inAttribute ? "&quot;" : null;
            case '\n' -> inAttribute ? "&#10;" : null;
            case '\t' -> inAttribute ? "&#9;" : null;
            default -> null;
          };
      if (escape != null) {
        out.write(text, from, i - from);
        out.write(escape);
        from = i + 1;
      }
    }
    out.write(text, from, text.length() - from);
  }

  public static void attribute(String name, String value, Writer out) throws IOException {
    out.append(' ').append(name).append("=\"");
    escape(value, true, out);
    out.append('"');
  }
}
