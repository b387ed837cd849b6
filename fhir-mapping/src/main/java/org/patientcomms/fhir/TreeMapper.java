package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.Result;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.documents.Document;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.fhir.internal.hapi.HapiWriter;
import org.patientcomms.fhir.internal.mappings.Mapping;
import org.patientcomms.fhir.internal.text.JsonWriter;
import org.patientcomms.fhir.internal.text.XmlWriter;
import org.patientcomms.internal.tree.Node;

/** Joins one mapping to every door, so that the doors cannot disagree. */
final class TreeMapper<T, R extends Resource> implements FhirMapper<T, R> {

  private interface Format {
    void write(Node resource, Definitions definitions, Writer out) throws IOException;
  }

  private final Class<R> hapiType;
  private final Mapping<T> mapping;

  TreeMapper(Class<R> hapiType, Mapping<T> mapping) {
    this.hapiType = hapiType;
    this.mapping = mapping;
  }

  @Override
  public R toFhir(T value) {
    return hapiType.cast(new HapiWriter(r4()).write(checked(value)));
  }

  @Override
  public Result<T> fromFhir(R resource) {
    return read(Source.of(resource));
  }

  @Override
  public Result<T> read(String text) {
    return read(Source.of(text));
  }

  @Override
  public Result<T> read(byte[] text) {
    return read(Source.of(text));
  }

  @Override
  public Result<T> read(InputStream text) throws IOException {
    return read(Source.of(text));
  }

  @Override
  public String toJson(T value) {
    return text(value, JsonWriter::write);
  }

  @Override
  public void toJson(T value, OutputStream out) throws IOException {
    stream(value, JsonWriter::write, out);
  }

  @Override
  public String toXml(T value) {
    return text(value, XmlWriter::write);
  }

  @Override
  public void toXml(T value, OutputStream out) throws IOException {
    stream(value, XmlWriter::write, out);
  }

  private Result<T> read(Source source) {
    Document document = new Document(r4());
    return document.run(
        log -> {
          Node tree = document.read(source, mapping.resourceTypes(), mapping.standsAlone());
          return mapping.read(tree, log.nextStage());
        });
  }

  private Node checked(T value) {
    requireNonNull(value, "value");
    Document document = new Document(r4());
    return document
        .run(
            log -> {
              Node tree =
                  document.check(
                      mapping.write(value), mapping.resourceTypes(), mapping.standsAlone());
              mapping.check(value, log.nextStage());
              return tree;
            })
        .orElseThrow();
  }

  private String text(T value, Format format) {
    Writer text = new org.apache.commons.io.output.StringBuilderWriter();
    try {
      format.write(checked(value), r4(), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void stream(T value, Format format, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    format.write(checked(value), r4(), text);
    text.flush();
  }

  private static Definitions r4() {
    return Release.R4.definitions();
  }
}
