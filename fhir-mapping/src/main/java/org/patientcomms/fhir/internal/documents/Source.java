package org.patientcomms.fhir.internal.documents;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.hapi.HapiReader;
import org.patientcomms.fhir.internal.text.JsonReader;
import org.patientcomms.fhir.internal.text.XmlReader;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.internal.tree.Node;

/** One document, from whichever door, that can be turned into a tree. */
public interface Source {

  /**
   * Reports what is wrong with the document's form, and throws {@link Unreadable} if it has no
   * tree.
   */
  Node parse(Definitions definitions, Place at);

  static Source of(String text) {
    requireNonNull(text, "text");
    return (definitions, at) -> parse(Text.of(text, Limits.DOCUMENT_BYTES), definitions, at);
  }

  static Source of(byte[] text) {
    requireNonNull(text, "text");
    return (definitions, at) -> parse(Text.of(text, Limits.DOCUMENT_BYTES), definitions, at);
  }

  static Source of(InputStream text) throws IOException {
    return of(text.readNBytes(Limits.DOCUMENT_BYTES + 1));
  }

  static Source of(Resource resource) {
    requireNonNull(resource, "resource");
    return (definitions, at) -> new HapiReader().read(resource, at);
  }

  private static Node parse(Text text, Definitions definitions, Place at) {
    if (text.isXml()) {
      return XmlReader.read(text, definitions.inXml(), at);
    }
    if (!text.isJson()) {
      throw new Unreadable(Rule.SYNTAX, "is neither JSON nor XML: it must begin with { or <");
    }
    return JsonReader.read(text, definitions, at);
  }
}
