package org.patientcomms.internal.identity;

import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Primitive;

/**
 * A RESTful URL, {@code [base/]Type/id[/_history/version]}, in its parts.
 *
 * @param base what comes before the type, with its last slash; empty for a relative URL
 */
public record Link(String base, String type, String id, @Nullable String version) {

  public static final String HISTORY = "/_history/";

  /** Returns the parts of a URL, or null if it is not of this form. */
  public static @Nullable Link parse(String url) {
    int history = url.indexOf('_') < 0 ? -1 : url.lastIndexOf(HISTORY);
    int end = history < 0 ? url.length() : history;
    int slash = url.lastIndexOf('/', end - 1);
    if (slash <= 0 || !Primitive.isId(url, slash + 1, end)) {
      return null;
    }
    int start = url.lastIndexOf('/', slash - 1) + 1;
    String type = url.substring(start, slash);
    // Another server's paths may be anything, but a relative one can only name a type.
    if (!(start == 0 && Character.isUpperCase(type.charAt(0)))
        && !ResourceTypes.ALL.contains(type)) {
      return null;
    }
    return new Link(
        url.substring(0, start),
        type,
        url.substring(slash + 1, end),
        history < 0 ? null : url.substring(history + HISTORY.length()));
  }

  /** Returns the resource type that a reference's URL shows, if it shows one. */
  public static @Nullable String typeOf(String url) {
    int query = url.indexOf('?');
    if (query > 0) {
      String searched = url.substring(url.lastIndexOf('/', query) + 1, query);
      return ResourceTypes.ALL.contains(searched) ? searched : null;
    }
    // By far the commonest form, whose other parts need not be cut out.
    int slash = url.indexOf('/');
    if (slash > 0
        && Character.isUpperCase(url.charAt(0))
        && Primitive.isId(url, slash + 1, url.length())) {
      return url.substring(0, slash);
    }
    Link link = parse(url);
    return link == null ? null : link.type;
  }

  public String relative() {
    return type + "/" + id;
  }

  @Override
  public String toString() {
    return "Link[" + type + "]";
  }
}
