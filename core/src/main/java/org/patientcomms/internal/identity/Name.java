package org.patientcomms.internal.identity;

/** One name of a thing. Only two names in one space can show that two things differ. */
record Name(Space space, String value) {

  /** The sorts of space, each with what tells its spaces apart. */
  enum Sort {
    /** Types and ids, by the base of their server. */
    SERVER,
    /** Types and ids that hold only in one Bundle or search, by that. */
    LOCAL,
    /** Types and ids on whatever server, by their Bundle or search. They only find entries. */
    ANY_SERVER,
    /** Any other URL, a UUID too, by itself: it may be just one more name for the same thing. */
    URL,
    /** Identifier values, by their system. */
    SYSTEM,
    /** The cards of a household, by their system. They tell people apart, and find nobody. */
    CARD,
    /** Entries, by their Bundle or search. */
    ENTRY,
    /** Contained resources, by their container. */
    CONTAINER
  }

  record Space(Sort sort, Object key) {}

  static Name of(Sort sort, Object key, String value) {
    return new Name(new Space(sort, key), value);
  }

  boolean is(Sort sort) {
    return space.sort == sort;
  }

  @Override
  public String toString() {
    return "Name[hidden]";
  }
}
