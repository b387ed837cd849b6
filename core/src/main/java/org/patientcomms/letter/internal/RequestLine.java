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
    return of("PUT", address, version == null ? null : "W/\"" + version + "\"", null);
  }

  static RequestLine create(String type, String search) {
    return of("POST", type, null, search);
  }

  static RequestLine of(
      String method, String url, @Nullable String ifMatch, @Nullable String ifNoneExist) {
    return new RequestLine(
        Optional.of(method),
        Optional.of(url),
        Optional.ofNullable(ifMatch),
        Optional.ofNullable(ifNoneExist),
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
