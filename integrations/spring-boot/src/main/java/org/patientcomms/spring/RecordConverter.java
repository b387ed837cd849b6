package org.patientcomms.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.fhir.internal.forms.FhirForms;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;

/** Reads and writes a body that is one record. */
final class RecordConverter extends AbstractHttpMessageConverter<Object> {

  static final MediaType FHIR_JSON = new MediaType("application", "fhir+json");
  static final MediaType FHIR_XML = new MediaType("application", "fhir+xml");
  static final List<MediaType> FHIR =
      List.of(FHIR_JSON, FHIR_XML, MediaType.APPLICATION_JSON, MediaType.APPLICATION_XML);
  private static final List<MediaType> EVENT =
      List.of(new MediaType("application", "cloudevents+json"), MediaType.APPLICATION_JSON);

  RecordConverter() {
    super(Stream.concat(FHIR.stream(), EVENT.stream()).distinct().toArray(MediaType[]::new));
  }

  static boolean handles(Class<?> type) {
    return type == LetterStatusEvent.class || FhirForms.isResource(type);
  }

  static boolean isXml(@Nullable MediaType type) {
    return type != null && type.getSubtype().endsWith("xml");
  }

  @Override
  protected boolean supports(Class<?> type) {
    return handles(type);
  }

  @Override
  public List<MediaType> getSupportedMediaTypes(Class<?> type) {
    return mediaTypesOf(type);
  }

  static List<MediaType> mediaTypesOf(Class<?> type) {
    return type == LetterStatusEvent.class ? EVENT : handles(type) ? FHIR : List.of();
  }

  @Override
  public boolean canRead(Class<?> type, @Nullable MediaType media) {
    return getSupportedMediaTypes(type).stream()
        .anyMatch(own -> media == null || own.isCompatibleWith(media));
  }

  @Override
  public boolean canWrite(Class<?> type, @Nullable MediaType media) {
    return canRead(type, media);
  }

  @Override
  protected Object readInternal(Class<?> type, HttpInputMessage in) throws IOException {
    int limit = limitOf(type);
    Result<?> result =
        in.getHeaders().getContentLength() > limit
            ? Limits.tooLarge(limit).toResult()
            : read(type, in.getBody());
    try {
      return result.orElseThrow();
    } catch (InvalidDataException faulty) {
      throw new HttpMessageNotReadableException(String.valueOf(faulty.getMessage()), faulty, in);
    }
  }

  @Override
  protected void addDefaultHeaders(HttpHeaders headers, Object value, @Nullable MediaType media)
      throws IOException {
    super.addDefaultHeaders(headers, value, contentType(value, media));
  }

  @Override
  protected void writeInternal(Object value, HttpOutputMessage out) throws IOException {
    write(value, out.getHeaders().getContentType(), out.getBody());
  }

  static int limitOf(Class<?> type) {
    return type == LetterStatusEvent.class ? Limits.EVENT_BYTES : Limits.DOCUMENT_BYTES;
  }

  static Result<?> read(Class<?> type, InputStream body) throws IOException {
    return type == LetterStatusEvent.class
        ? LetterEvents.read(body.readNBytes(limitOf(type) + 1))
        : FhirForms.read(type, body);
  }

  /** Spring would repeat a charset that the client asked for, and all that is written is UTF-8. */
  static MediaType contentType(Object value, @Nullable MediaType media) {
    return media == null || !media.isConcrete()
        ? mediaTypesOf(value.getClass()).get(0)
        : new MediaType(media.getType(), media.getSubtype());
  }

  static void write(Object value, @Nullable MediaType media, OutputStream body) throws IOException {
    if (value instanceof LetterStatusEvent event) {
      body.write(LetterEvents.toJson(event).getBytes(UTF_8));
    } else {
      FhirForms.write(value, isXml(media), body);
    }
  }
}
