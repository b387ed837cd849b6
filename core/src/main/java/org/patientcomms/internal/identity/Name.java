package org.patientcomms.internal.identity;

/** One name of a thing. Only two names in one space can show that two things differ. */
record Name(Space space, String value) {

  /** The sorts of space, each with what tells its spaces apart. */
  enum Sort {
    /** Resource ids, by the base of their server. */
    SERVER,
    /** Identifier values, by their system. */
    SYSTEM,
    /** Any other URL, a UUID too, by itself: it may be just one more name for the same thing. */
    URL,
    /** The entries of every page of a search. */
    SEARCH,
    /** Entries, by their Bundle. */
    BUNDLE,
    /** Contained resources, by their container. */
    CONTAINER
  }

  record Space(Sort sort, Object key) {
    boolean isOfEntries() {
      return sort == Sort.SEARCH || sort == Sort.BUNDLE;
    }
  }

  static Name of(Sort sort, Object key, String value) {
    return new Name(new Space(sort, key), value);
  }

  static Name ofUrl(String url) {
    return of(Sort.URL, url, url);
  }

  @Override
  public String toString() {
    return "Name[hidden]";
  }
}
