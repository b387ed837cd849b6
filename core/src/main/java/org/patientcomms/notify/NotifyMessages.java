package org.patientcomms.notify;

import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.notify.internal.ReplyForms;
import org.patientcomms.notify.internal.RequestForms;

/**
 * Writes and reads the JSON of NHS Notify's messages API. Posting it is your HTTP client's job.
 *
 * <p>Bad input gives problems, never an exception. A request may have 5,200,000 bytes, and a reply
 * 16 MiB. Thread-safe.
 */
public final class NotifyMessages {
  /** The media type of a request and of a reply. */
  public static final String MEDIA_TYPE = "application/vnd.api+json";

  private NotifyMessages() {}

  /**
   * Writes the body of {@code POST /v1/messages}.
   *
   * @throws InvalidDataException if it is invalid
   */
  public static String toJson(NotifyMessage message) {
    return RequestForms.MESSAGE.write(message);
  }

  /**
   * Writes the body of {@code POST /v1/message-batches}.
   *
   * @throws InvalidDataException if it is invalid
   */
  public static String toJson(NotifyBatch batch) {
    return RequestForms.BATCH.write(batch);
  }

  /**
   * Writes a reply, with its times in UTC.
   *
   * @throws InvalidDataException if it is invalid
   */
  public static String toJson(NotifyReply reply) {
    return ReplyForms.ANY.write(reply);
  }

  /** Reads a message. */
  public static Result<NotifyMessage> readMessage(String json) {
    return RequestForms.MESSAGE.read(json);
  }

  /** Reads a message from UTF-8, or from UTF-16 with a byte-order mark. */
  public static Result<NotifyMessage> readMessage(byte[] json) {
    return RequestForms.MESSAGE.read(json);
  }

  /** Reads a batch. */
  public static Result<NotifyBatch> readBatch(String json) {
    return RequestForms.BATCH.read(json);
  }

  /** Reads a batch from UTF-8, or from UTF-16 with a byte-order mark. */
  public static Result<NotifyBatch> readBatch(byte[] json) {
    return RequestForms.BATCH.read(json);
  }

  /** Reads any reply. */
  public static Result<NotifyReply> readReply(String json) {
    return ReplyForms.ANY.read(json);
  }

  /** Reads any reply from UTF-8, or from UTF-16 with a byte-order mark. */
  public static Result<NotifyReply> readReply(byte[] json) {
    return ReplyForms.ANY.read(json);
  }
}
