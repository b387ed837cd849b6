package org.patientcomms.tracking;

import java.time.Instant;
import java.util.Optional;
import org.patientcomms.internal.json.NeedsModule;

/**
 * The plan that says which channels Notify tries for a message, and with which templates.
 *
 * <p>Immutable and thread-safe. A reader gives only valid ones; the constructor checks nothing.
 *
 * @param id its UUID
 * @param name its name
 * @param version the version of it that the message follows
 * @param createdDate when that was made
 * @param unknownMembers what else Notify said of it
 */
@NeedsModule
public record RoutingPlan(
    String id,
    String name,
    Optional<String> version,
    Instant createdDate,
    JsonMembers unknownMembers) {
  @Override
  public String toString() {
    return "RoutingPlan[hidden]";
  }
}
