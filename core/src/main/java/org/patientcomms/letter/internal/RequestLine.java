package org.patientcomms.letter.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;

/**
 * What one entry of a transaction asks of a server: a {@code Bundle.entry.request}.
 *
 * @param ifMatch the version that a PUT may replace
 * @param ifNoneExist the search that a POST must not find anything by
 */
public record RequestLine(
    Optional<String> method,
    Optional<String> url,
    Optional<String> ifMatch,
    Optional<String> ifNoneExist,
    Extras extras) {

  private static final String ELEMENT = "request";

  public static RequestLine of(Extras entry) {
    return Binder.read(RequestLine.class, Wrappers.EXTRAS.unwrap(entry).one(ELEMENT));
  }

  static RequestLine put(String address, @Nullable String version) {
    return new RequestLine(
        Optional.of("PUT"),
        Optional.of(address),
        Optional.ofNullable(version).map(id -> "W/\"" + id + "\""),
        Optional.empty(),
        Extras.none());
  }

  static RequestLine create(String type, String search) {
    return new RequestLine(
        Optional.of("POST"),
        Optional.of(type),
        Optional.empty(),
        Optional.of(search),
        Extras.none());
  }

  static RequestLine patch(String address) {
    return new RequestLine(
        Optional.of("PATCH"),
        Optional.of(address),
        Optional.empty(),
        Optional.empty(),
        Extras.none());
  }

  /** Returns the type and id that it PUTs, if it does. */
  Optional<String> putAddress() {
    return method.filter("PUT"::equals).flatMap(unused -> url).map(Link::parse).map(Link::relative);
  }

  /** Returns the extras of an entry that has only this. */
  Extras toExtras() {
    return Wrappers.EXTRAS.wrap(Node.EMPTY.with(ELEMENT, Binder.write(this)));
  }

  @Override
  public String toString() {
    return "RequestLine[hidden]";
  }
}
