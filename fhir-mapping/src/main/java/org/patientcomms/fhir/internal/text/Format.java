package org.patientcomms.fhir.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.apache.commons.io.output.StringBuilderWriter;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.internal.tree.Node;

/** The two ways to write a checked tree as text. */
public enum Format {
  JSON,
  XML;

  public String write(Node resource, Definitions definitions) {
    Writer text =
        new StringBuilderWriter() {
          // A builder takes an array one character at a time, and a string all at once.
          @Override
          public void write(char[] chars, int from, int length) {
            write(new String(chars, from, length));
          }
        };
    try {
      write(resource, definitions, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes UTF-8, and leaves the stream open. */
  public void write(Node resource, Definitions definitions, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    write(resource, definitions, text);
    text.flush();
  }

  private void write(Node resource, Definitions definitions, Writer out) throws IOException {
    if (this == JSON) {
      JsonWriter.write(resource, definitions, out);
    } else {
      XmlWriter.write(resource, definitions, out);
    }
  }
}
