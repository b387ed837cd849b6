package org.patientcomms.tracking.json;

import java.util.List;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;

/**
 * One POST from NHS Notify. Unlike a {@link Result}, it holds updates and errors side by side.
 * Immutable and thread-safe.
 */
public final class NotifyCallback {

  private final boolean isAuthentic;
  private final List<ChannelUpdate> updates;
  private final List<Problem> problems;
  private final int passedOver;
  private final JsonMembers unknownMembers;

  NotifyCallback(boolean isAuthentic, List<Problem> problems) {
    this(isAuthentic, List.of(), problems, 0, JsonMembers.none());
  }

  NotifyCallback(
      boolean isAuthentic,
      List<ChannelUpdate> updates,
      List<Problem> problems,
      int passedOver,
      JsonMembers unknownMembers) {
    this.isAuthentic = isAuthentic;
    this.updates = List.copyOf(updates);
    this.problems = List.copyOf(problems);
    this.passedOver = passedOver;
    this.unknownMembers = unknownMembers;
  }

  /**
   * Whether the body was signed with your key. If not, nothing of it has been read. It may still be
   * a replay.
   */
  public boolean isAuthentic() {
    return isAuthentic;
  }

  /** Returns the sound {@code ChannelStatus} items, in their order and with any repeats. */
  public List<ChannelUpdate> updates() {
    return updates;
  }

  /** Returns the errors and warnings, with paths such as {@code data[1].attributes.channel}. */
  public List<Problem> problems() {
    return problems;
  }

  /** Returns how many items were of other types, such as {@code MessageStatus}. */
  public int passedOver() {
    return passedOver;
  }

  /** Returns what the body held beside its {@code data}. */
  public JsonMembers unknownMembers() {
    return unknownMembers;
  }

  @Override
  public String toString() {
    return "NotifyCallback[authentic="
        + isAuthentic
        + ", updates="
        + updates.size()
        + ", problems="
        + problems
        + "]";
  }
}
