package org.patientcomms.notify;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.notify.internal.ErrorCodes;
import org.patientcomms.tracking.JsonMembers;

/**
 * What Notify says when it has not taken a request, or has had it before.
 *
 * <p>Immutable and thread-safe. A reader gives only valid ones; the constructor checks nothing.
 *
 * @param errors at least one. Notify lists only the first 100
 * @param unknownMembers what else the reply held
 */
@NeedsModule
public record ErrorReply(List<Item> errors, JsonMembers unknownMembers) implements NotifyReply {

  private static final Pattern IN_A_BATCH =
      Pattern.compile("(?s)/data/attributes/messages/([0-9]{1,9})(/.*)?");

  /**
   * One error.
   *
   * @param status the HTTP status
   * @param code Notify's code, such as {@code CM_INVALID_NHS_NUMBER}
   * @param id Notify's id for the error, which its support may ask for
   * @param title what is wrong, in a few words
   * @param detail the same at more length, which may quote the request
   * @param pointer the JSON Pointer to what is wrong in the request
   * @param header the header that is wrong
   * @param unknownMembers what else it held, such as {@code links} and {@code meta}
   */
  @NeedsModule
  public record Item(
      int status,
      Optional<String> code,
      Optional<String> id,
      Optional<String> title,
      Optional<String> detail,
      Optional<String> pointer,
      Optional<String> header,
      JsonMembers unknownMembers) {

    /**
     * Returns the message that it is about in the batch that you posted, unless it is about no one
     * message.
     */
    public Optional<NotifyMessage> messageIn(NotifyBatch posted) {
      return pointer
          .map(IN_A_BATCH::matcher)
          .filter(Matcher::matches)
          .map(parts -> Integer.valueOf(parts.group(1)))
          .filter(index -> index < posted.messages().size())
          .map(posted.messages()::get);
    }

    /** Shows the status, and the code if it is one that is known. */
    @Override
    public String toString() {
      return "Item["
          + status
          + code.filter(ErrorCodes.ALL::contains).map(known -> " " + known).orElse("")
          + "]";
    }
  }

  /** Copies the list. */
  public ErrorReply {
    errors = List.copyOf(errors);
  }

  /**
   * Returns SENT for a repeat of what Notify has already. Of several errors, the hardest to get
   * past decides.
   */
  @Override
  public Advice advice() {
    List<Advice> all =
        errors.stream()
            .map(error -> ErrorCodes.adviceFor(error.status, error.code.orElse("")))
            .toList();
    return Stream.of(Advice.GIVE_UP, Advice.MEND, Advice.RETRY, Advice.SENT)
        .filter(all::contains)
        .findFirst()
        .orElse(Advice.RETRY);
  }

  @Override
  public String toString() {
    return "ErrorReply" + errors;
  }
}
