package org.patientcomms.erequesting;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Token;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.records.Binder;

/** The elements of a ServiceRequest or a Task that an order's communications have to do with. */
record OrderView(Located located) {

  static final String SINGLE = "ServiceRequest";
  static final String TASK = "Task";

  /** Whether its own status is revoked or entered in error or, for a Task, cancelled. */
  boolean hasStopped() {
    String status = located.resource().text("status");
    return located.is(TASK)
        ? "cancelled".equals(status)
        : "revoked".equals(status) || "entered-in-error".equals(status);
  }

  @Nullable Token requisition() {
    Token number =
        Token.of(located.resource().one(located.is(TASK) ? "groupIdentifier" : "requisition"));
    return number == null ? null : new Token(number.system(), number.value(), true);
  }

  List<Mention> focus() {
    return Mention.allIn(located.resource(), "focus");
  }

  List<Mention> partOf() {
    return Mention.allIn(located.resource(), "partOf");
  }

  /** Whether the patient that it, or any request, is for plainly differs from one. */
  boolean isForAnotherThan(Identity patient, WhoIsWho who) {
    return Mention.allIn(located.resource(), located.is(TASK) ? "for" : "subject").stream()
        .anyMatch(own -> who.identify(own, located.scope(), "Patient").differsFrom(patient));
  }

  Optional<Ref> requester() {
    return ref("requester");
  }

  Optional<Ref> owner() {
    return ref("owner");
  }

  private Optional<Ref> ref(String element) {
    return located.resource().all(element).stream()
        .findFirst()
        .map(ref -> Binder.read(Ref.class, ref));
  }
}
