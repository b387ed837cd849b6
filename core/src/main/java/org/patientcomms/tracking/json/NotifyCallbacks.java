package org.patientcomms.tracking.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.plainjson.JsonDocument;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.internal.contract.CallbackForms;

/**
 * Reads the status callbacks of NHS Notify's messages API for one application, and stores their
 * updates.
 *
 * <p>Bad input gives problems, never an exception. A body may be up to 16 MiB. Nothing here prints
 * the key. Immutable and thread-safe.
 */
public final class NotifyCallbacks {

  /** The header that holds a callback's signature. */
  public static final String SIGNATURE_HEADER = "x-hmac-sha256-signature";

  private static final String ALGORITHM = "HmacSHA256";
  private static final Pattern SIGNATURE = Pattern.compile("[0-9a-fA-F]{64}");
  private static final JsonDocument<ChannelUpdate> STORED =
      new JsonDocument<>(ChannelUpdate.class, CallbackForms.CHANNEL_UPDATE, Integer.MAX_VALUE);

  private final SecretKeySpec key;

  private NotifyCallbacks(SecretKeySpec key) {
    this.key = key;
  }

  /**
   * Returns a reader for the callbacks that Notify signs with an application's id and API key.
   *
   * @throws IllegalArgumentException if either is blank, since anyone could then sign
   */
  public static NotifyCallbacks signedWith(String applicationId, String apiKey) {
    if (applicationId.isBlank() || apiKey.isBlank()) {
      throw new IllegalArgumentException("The application id and the API key must not be blank");
    }
    return new NotifyCallbacks(
        new SecretKeySpec((applicationId + "." + apiKey).getBytes(UTF_8), ALGORITHM));
  }

  /**
   * Checks the signature in constant time, and only then reads the body. A bad item is reported,
   * and the others are still read.
   *
   * @param body the bytes exactly as they arrived
   * @param signature the value of {@link #SIGNATURE_HEADER}, or null if there was none
   */
  public NotifyCallback read(byte[] body, @Nullable String signature) {
    String hex = signature == null ? "" : signature.strip();
    if (!SIGNATURE.matcher(hex).matches()) {
      return refused(
          new Unreadable(
              Rule.SIGNATURE, "must come with 64 hex digits in the header " + SIGNATURE_HEADER));
    }
    if (!MessageDigest.isEqual(hmac(body), HexFormat.of().parseHex(hex))) {
      return refused(
          new Unreadable(
              Rule.SIGNATURE,
              "is not what was signed with this application id and API key. Check both, and pass the body's own bytes"));
    }
    return readFromCheckedSender(body);
  }

  /**
   * Reads a stream to its end as {@link #read(byte[], String)} does, and leaves it open. It stops
   * just past the size limit, and such a body is not authentic.
   *
   * @throws IOException if the stream fails
   */
  public NotifyCallback read(InputStream body, @Nullable String signature) throws IOException {
    byte[] bytes = body.readNBytes(Limits.WRAPPER_BYTES + 1);
    return bytes.length > Limits.WRAPPER_BYTES
        ? refused(Limits.tooLarge(Limits.WRAPPER_BYTES))
        : read(bytes, signature);
  }

  /**
   * Reads a body <b>without checking any signature</b>. Call it only if you have checked the sender
   * yourself, as by mutual TLS, which is how Notify's new callback service shows who it is.
   */
  public static NotifyCallback readFromCheckedSender(byte[] body) {
    try {
      return new NotifyCallback(JsonInput.parse(Text.of(body, Limits.WRAPPER_BYTES)));
    } catch (Unreadable unreadable) {
      return new NotifyCallback(true, unreadable);
    }
  }

  /**
   * Reads a stream to its end as {@link #readFromCheckedSender(byte[])} does, and leaves it open.
   * It stops just past the size limit.
   *
   * @throws IOException if the stream fails
   */
  public static NotifyCallback readFromCheckedSender(InputStream body) throws IOException {
    return readFromCheckedSender(body.readNBytes(Limits.WRAPPER_BYTES + 1));
  }

  /**
   * Writes an update for you to store, as a callback's item with its time in UTC, description
   * included. Every later release reads it.
   *
   * @throws InvalidDataException if it is invalid
   */
  public static String toJson(ChannelUpdate update) {
    return STORED.write(update);
  }

  /**
   * Reads back an update that you stored. It checks no signature, so do not give it what comes from
   * outside.
   */
  public static Result<ChannelUpdate> readStored(String json) {
    return STORED.read(json);
  }

  private static NotifyCallback refused(Unreadable cause) {
    return new NotifyCallback(false, cause);
  }

  private byte[] hmac(byte[] body) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      return mac.doFinal(body);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has " + ALGORITHM, e);
    }
  }

  @Override
  public String toString() {
    return "NotifyCallbacks[hidden]";
  }
}
