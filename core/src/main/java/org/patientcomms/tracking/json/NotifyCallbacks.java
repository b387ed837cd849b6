package org.patientcomms.tracking.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.EchoFilter;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.internal.contract.UpdateCodec;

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
  private static final String DATA = "data";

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
   * Checks the signature in constant time, and only then reads the body. One bad item costs only
   * itself.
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
              Rule.SIGNATURE, "is not what was signed with this application id and API key"));
    }
    try {
      return read(JsonInput.parse(Text.of(body, Limits.WRAPPER_BYTES)));
    } catch (Unreadable unreadable) {
      return new NotifyCallback(true, unreadable.toResult().problems());
    }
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
   * Writes an update for you to store, as a callback's item with its time in UTC, description
   * included. Every later release reads it.
   *
   * @throws InvalidDataException if it is invalid
   */
  public static String toJson(ChannelUpdate update) {
    return ProblemLog.collect(
            log -> {
              JsonValue item = UpdateCodec.FORM.write(update, log.root());
              UpdateCodec.FORM.read(item, log.root());
              return JsonOutput.write(item);
            })
        .orElseThrow();
  }

  /**
   * Reads back an update that you stored. It checks no signature, so do not give it what comes from
   * outside.
   */
  public static Result<ChannelUpdate> readStored(String json) {
    return ProblemLog.collect(
        log ->
            UpdateCodec.FORM.read(JsonInput.parse(Text.of(json, Integer.MAX_VALUE)), log.root()));
  }

  private static NotifyCallback read(JsonValue value) {
    ProblemLog whole = new ProblemLog();
    JsonObject body = value instanceof JsonObject object ? object : new JsonObject();
    JsonObject rest = new JsonObject();
    body.checkKeys(whole.root());
    body.members().forEach(rest::put);
    List<JsonValue> items =
        rest.members().remove(DATA) instanceof JsonValue.Items data ? data.values() : List.of();
    rest.checkAllKeys(whole.root());
    if (items.isEmpty()) {
      whole.root().child(DATA).error(Rule.REQUIRED, "must be an array of at least one item");
    }
    List<LoggedProblem> problems = new ArrayList<>(whole.all());
    List<ChannelUpdate> updates = new ArrayList<>();
    int passedOver = 0;
    int errors = 0;
    for (int i = 0; i < items.size(); i++) {
      if (UpdateCodec.isOtherType(items.get(i))) {
        passedOver++;
        continue;
      }
      ProblemLog log = new ProblemLog();
      Optional.ofNullable(UpdateCodec.FORM.read(items.get(i), log.root().child(DATA, i)))
          .ifPresent(updates::add);
      // More than this are never listed, but warnings must not crowd out an error.
      if ((log.hasErrors() ? errors++ : problems.size()) <= Limits.PROBLEMS) {
        problems.addAll(log.all());
      }
    }
    return new NotifyCallback(
        true,
        updates,
        EchoFilter.of(problems, logged -> logged.place().path()),
        passedOver,
        new JsonMembers(JsonOutput.write(rest)));
  }

  private static NotifyCallback refused(Unreadable cause) {
    return new NotifyCallback(false, cause.toResult().problems());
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
