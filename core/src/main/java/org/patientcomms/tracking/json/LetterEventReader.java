package org.patientcomms.tracking.json;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.patientcomms.tracking.internal.streams.Unwrapper;

/**
 * The letter status events in a stream, read as they are asked for, in one pass.
 *
 * <p>A bad or torn event, a torn wrapper, a piece of junk or a damaged gzip member is one item with
 * problems, and the stream goes on from the next whole event. What is shown to be no letter's event
 * is passed over and counted. Only one wrapper, of up to 16 MiB, is in memory at a time. Iterating
 * throws {@link UncheckedIOException} if the stream fails. Not thread-safe.
 */
public final class LetterEventReader implements Iterable<StreamedEvent>, Closeable {

  private final InputStream in;
  private final Unwrapper unwrapper;
  private final Iterator<StreamedEvent> items =
      Stream.generate(this::next).takeWhile(Objects::nonNull).iterator();

  LetterEventReader(InputStream in) {
    this.in = in;
    this.unwrapper = new Unwrapper(in);
  }

  /** Returns an iterator that goes on from wherever reading has got to. */
  @Override
  public Iterator<StreamedEvent> iterator() {
    return items;
  }

  /** Returns the items that are still to be read, as a lazy stream. */
  public Stream<StreamedEvent> stream() {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED), false);
  }

  /** Returns how many events of other types have been passed over so far. */
  public long passedOver() {
    return unwrapper.passedOver();
  }

  /** Closes the underlying stream. */
  @Override
  public void close() throws IOException {
    in.close();
  }

  private @Nullable StreamedEvent next() {
    try {
      return unwrapper.next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
