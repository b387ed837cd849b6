package org.patientcomms.spring;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.problems.Limits;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.HttpMessageWriter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads and writes a body that is one record, on WebFlux. Spring does not say in advance whether it
 * wants one or a {@code Flux} of them, so many are handed on to the codec that it would have used.
 */
final class RecordCodec {

  private RecordCodec() {}

  private static boolean handles(ResolvableType type, @Nullable MediaType media) {
    return RecordConverter.mediaTypesOf(type.toClass()).stream()
        .anyMatch(own -> media == null || own.isCompatibleWith(media));
  }

  record Reader(Supplier<List<HttpMessageReader<?>>> all) implements HttpMessageReader<Object> {

    @Override
    public List<MediaType> getReadableMediaTypes() {
      return List.of();
    }

    @Override
    public List<MediaType> getReadableMediaTypes(ResolvableType type) {
      return RecordConverter.mediaTypesOf(type.toClass());
    }

    @Override
    public boolean canRead(ResolvableType type, @Nullable MediaType media) {
      return handles(type, media);
    }

    @Override
    public Flux<Object> read(
        ResolvableType type, ReactiveHttpInputMessage in, Map<String, Object> hints) {
      return all.get().stream()
          .filter(
              other ->
                  !(other instanceof Reader)
                      && other.canRead(type, in.getHeaders().getContentType()))
          .findFirst()
          .map(other -> other.read(type, in, hints).cast(Object.class))
          .orElseGet(() -> readMono(type, in, hints).flux());
    }

    @Override
    public Mono<Object> readMono(
        ResolvableType type, ReactiveHttpInputMessage in, Map<String, Object> hints) {
      int limit = RecordConverter.limitOf(type.toClass());
      Mono<Result<?>> tooLarge = Mono.fromSupplier(() -> Limits.tooLarge(limit).toResult());
      Mono<Result<?>> result =
          in.getHeaders().getContentLength() > limit
              ? tooLarge
              : DataBufferUtils.join(in.getBody(), limit)
                  .<Result<?>>map(buffer -> parse(type.toClass(), buffer))
                  .onErrorResume(DataBufferLimitException.class, unused -> tooLarge);
      return result
          .<Object>map(Result::orElseThrow)
          .onErrorMap(
              InvalidDataException.class,
              faulty -> new DecodingException(String.valueOf(faulty.getMessage()), faulty));
    }

    private static Result<?> parse(Class<?> type, DataBuffer buffer) {
      try (InputStream body = buffer.asInputStream(true)) {
        return RecordConverter.read(type, body);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  record Writer(Supplier<List<HttpMessageWriter<?>>> all) implements HttpMessageWriter<Object> {

    @Override
    public List<MediaType> getWritableMediaTypes() {
      return List.of();
    }

    @Override
    public List<MediaType> getWritableMediaTypes(ResolvableType type) {
      return RecordConverter.mediaTypesOf(type.toClass());
    }

    @Override
    public boolean canWrite(ResolvableType type, @Nullable MediaType media) {
      return handles(type, media);
    }

    @Override
    @SuppressWarnings("unchecked") // The other writer has said that it takes this type.
    public Mono<Void> write(
        Publisher<?> values,
        ResolvableType type,
        @Nullable MediaType media,
        ReactiveHttpOutputMessage out,
        Map<String, Object> hints) {
      if (values instanceof Mono<?> one) {
        return one.flatMap(value -> write(value, media, out));
      }
      HttpMessageWriter<?> json =
          all.get().stream()
              .filter(
                  other ->
                      !(other instanceof Writer)
                          && other.canWrite(type, MediaType.APPLICATION_JSON))
              .findFirst()
              .orElseThrow();
      return ((HttpMessageWriter<Object>) json)
          .write(values, type, MediaType.APPLICATION_JSON, out, hints);
    }

    private static Mono<Void> write(
        Object value, @Nullable MediaType media, ReactiveHttpOutputMessage out) {
      MediaType type = RecordConverter.contentType(value, media);
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      try {
        RecordConverter.write(value, type, body);
      } catch (IOException e) {
        return Mono.error(e);
      }
      out.getHeaders().setContentType(type);
      out.getHeaders().setContentLength(body.size());
      return out.writeWith(Mono.fromSupplier(() -> out.bufferFactory().wrap(body.toByteArray())));
    }
  }
}
