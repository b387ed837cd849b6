package org.patientcomms.fhir;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.Result;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.fhir.internal.hapi.HapiWriter;
import org.patientcomms.fhir.internal.mappings.Mapping;
import org.patientcomms.fhir.internal.text.Format;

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
    // An older HAPI lacks a few codes, which must be refused before it throws on them.
    return hapiType.cast(new HapiWriter().write(mapping.writeChecked(value, Release.R4.hapi())));
  }

  @Override
  public Result<T> fromFhir(R resource) {
    return mapping.readChecked(Source.of(resource));
  }

  @Override
  public Result<T> read(String text) {
    return mapping.readChecked(Source.of(text));
  }

  @Override
  public Result<T> read(byte[] text) {
    return mapping.readChecked(Source.of(text));
  }

  @Override
  public Result<T> read(InputStream text) throws IOException {
    return mapping.readChecked(Source.of(text));
  }

  @Override
  public String toJson(T value) {
    return mapping.toText(value, Format.JSON);
  }

  @Override
  public void toJson(T value, OutputStream out) throws IOException {
    mapping.toText(value, Format.JSON, out);
  }

  @Override
  public String toXml(T value) {
    return mapping.toText(value, Format.XML);
  }

  @Override
  public void toXml(T value, OutputStream out) throws IOException {
    mapping.toText(value, Format.XML, out);
  }
}
