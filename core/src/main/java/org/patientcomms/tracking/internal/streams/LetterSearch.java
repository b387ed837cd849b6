package org.patientcomms.tracking.internal.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.zip.GZIPInputStream;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.tracking.internal.contract.Contract;
import org.patientcomms.tracking.internal.contract.EventCodec;

/**
 * Looks through a value for a letter's event: as an object, or as JSON in a string, in base64 or
 * gzipped. Nothing is passed over until this has found none. What it cannot search counts as found.
 */
final class LetterSearch {

  // Less than this cannot be an event, even gzipped.
  private static final int SHORTEST = 60;

  private long left = 4L * Limits.WRAPPER_BYTES;

  private LetterSearch() {}

  static boolean mayFindIn(JsonValue value) {
    return new LetterSearch().in(value, 0);
  }

  private boolean in(JsonValue value, int depth) {
    if (depth > JsonSplitter.MAX_DEPTH) {
      return true;
    } else if (value instanceof JsonObject object) {
      return EventCodec.isLetters(object)
          || object.members().values().stream().anyMatch(member -> in(member, depth + 1));
    } else if (value instanceof JsonValue.Items items) {
      return items.values().stream().anyMatch(item -> in(item, depth + 1));
    }
    String text = value.string();
    return text != null && inText(text, depth + 1);
  }

  private boolean inText(String text, int depth) {
    left -= text.length();
    if (left < 0 || depth > JsonSplitter.MAX_DEPTH) {
      return true;
    } else if (text.length() < SHORTEST) {
      return false;
    } else if (Primitive.BASE64.accepts(text)) {
      return inBytes(Base64.getDecoder().decode(text), depth + 1);
    } else if (text.indexOf('{') < 0) {
      return false;
    }
    try {
      return in(JsonInput.parse(text), depth);
    } catch (Unreadable tornOrAmongOtherText) {
      return Contract.isNamedIn(text);
    }
  }

  private boolean inBytes(byte[] bytes, int depth) {
    if (bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
      int start = bytes[0] == 0 ? KafkaRecords.SCHEMA_PREFIX : 0;
      return inText(new String(bytes, start, bytes.length - start, UTF_8), depth);
    }
    try (InputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      byte[] inner = unzipped.readNBytes(Limits.WRAPPER_BYTES);
      return unzipped.read() >= 0 || inText(new String(inner, UTF_8), depth);
    } catch (IOException damaged) {
      return true;
    }
  }
}
