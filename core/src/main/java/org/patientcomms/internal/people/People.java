package org.patientcomms.internal.people;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;

/** Works out each person and organisation of some Bundles once. Thread-safe. */
public final class People {
  private static final String ROLE = "PractitionerRole";

  private final WhoIsWho who;
  private final Map<Identity, Person> known = new ConcurrentHashMap<>();
  private volatile @Nullable IdentityIndex<Identity> rolesByPractitioner;

  public People(WhoIsWho who) {
    this.who = who;
  }

  public Person of(Identity identity) {
    return known.computeIfAbsent(identity.described(), described -> new Person(described, this));
  }

  WhoIsWho who() {
    return who;
  }

  /** Returns what a record's element refers to. */
  Stream<Identity> linked(Located record, String element, String type) {
    return record.references(element).stream().map(mention -> who.identify(mention, type));
  }

  /** Returns every role that is surely a practitioner's. */
  Stream<Person> rolesOf(Identity practitioner) {
    IdentityIndex<Identity> index = rolesByPractitioner;
    if (index == null) {
      index = new IdentityIndex<>();
      for (Identity role : who.resources(ROLE).stream().map(who::identify).distinct().toList()) {
        for (Identity holder : of(role).holders()) {
          if (holder.isSure() && holder.hasName()) {
            index.add(holder, role);
          }
        }
      }
      rolesByPractitioner = index;
    }
    return index.meeting(practitioner).map(this::of);
  }
}
