package org.patientcomms.fhir;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;

/**
 * Maps one kind of record to and from FHIR R4, as JSON or XML text and as HAPI objects, with the
 * same result either way. What a record does not model stays in its extras and is written back.
 *
 * <p>Readers return problems for bad input, and throw only for I/O. They take up to 64 MiB,
 * 1,000,000 elements and 100 levels. Writers throw {@link InvalidDataException} for an invalid
 * record, before they write anything. Mappers are stateless and thread-safe. They come from {@link
 * FhirMappers}, and a later release may add methods that have defaults.
 *
 * @param <T> the record
 * @param <R> HAPI's class for its resource
 */
public interface FhirMapper<T, R extends Resource> {

  /** Returns a fresh resource, which shares nothing with the record. */
  R toFhir(T value);

  /** Checks a resource and makes its record. The resource is left exactly as it was. */
  Result<T> fromFhir(R resource);

  /** Checks JSON or XML, and makes its record. */
  Result<T> read(String text);

  /**
   * Checks JSON or XML, and makes its record. The bytes are UTF-8, or UTF-16 with a byte-order
   * mark, or what an XML declaration says.
   */
  Result<T> read(byte[] text);

  /**
   * Reads a stream to its end or just past the size limit, as {@link #read(byte[])} does, and
   * leaves it open.
   *
   * @throws IOException if the stream fails
   */
  Result<T> read(InputStream text) throws IOException;

  /** Writes JSON without layout. */
  String toJson(T value);

  /**
   * Writes JSON in UTF-8, and leaves the stream open.
   *
   * @throws IOException if the stream fails
   */
  void toJson(T value, OutputStream out) throws IOException;

  /** Writes XML without layout. */
  String toXml(T value);

  /**
   * Writes XML in UTF-8, and leaves the stream open.
   *
   * @throws IOException if the stream fails
   */
  void toXml(T value, OutputStream out) throws IOException;
}
