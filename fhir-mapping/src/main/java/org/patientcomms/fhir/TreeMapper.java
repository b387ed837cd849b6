package org.patientcomms.fhir;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.Result;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.documents.Document;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.fhir.internal.hapi.HapiWriter;
import org.patientcomms.fhir.internal.mappings.Mapping;
import org.patientcomms.fhir.internal.text.Format;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.tree.Node;

/** Joins one mapping to every door, so that the doors cannot disagree. */
final class TreeMapper<T, R extends Resource> implements FhirMapper<T, R> {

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
    return Format.JSON.write(checked(value), r4());
  }

  @Override
  public void toJson(T value, OutputStream out) throws IOException {
    Format.JSON.write(checked(value), r4(), out);
  }

  @Override
  public String toXml(T value) {
    return Format.XML.write(checked(value), r4());
  }

  @Override
  public void toXml(T value, OutputStream out) throws IOException {
    Format.XML.write(checked(value), r4(), out);
  }

  private Result<T> read(Source source) {
    Document document = new Document(r4());
    return document.run(
        log -> {
          Scope tree = document.read(source, mapping.resourceTypes(), mapping.standsAlone());
          return mapping.read(tree, log.nextStage());
        });
  }

  private Node checked(T value) {
    requireNonNull(value, "value");
    Document document = new Document(r4());
    return document
        .run(
            log -> {
              Scope tree =
                  document.check(
                      mapping.write(value), mapping.resourceTypes(), mapping.standsAlone());
              mapping.check(value, tree, log.nextStage());
              return tree.resource();
            })
        .orElseThrow();
  }

  private static Definitions r4() {
    return Release.R4.definitions();
  }
}
