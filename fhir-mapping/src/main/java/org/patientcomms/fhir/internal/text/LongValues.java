package org.patientcomms.fhir.internal.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.commons.io.input.SequenceReader;

/**
 * Takes long quoted runs of base64 out of JSON or XML before it is parsed, and puts them back
 * after. Both parsers hold a value in wide characters and then copy it, which for a large PDF takes
 * five times its size. A syntax error later on the same line gets a column that leaves such a run
 * out.
 */
final class LongValues {

  private static final int PIECE = 64 * 1024;
  private static final String END = "z";

  private final Map<String, String> byToken = new HashMap<>();
  private final List<Reader> rest = new ArrayList<>();
  private final StringBuilder outside = new StringBuilder();
  private final List<String> runPieces = new ArrayList<>();
  private final StringBuilder run = new StringBuilder();
  // Random, so that no document can hold a token of its own.
  private String prefix = "";

  /** Returns the text with a token in place of each long run. */
  Reader takeOut(Reader text) {
    prefix = UUID.randomUUID().toString();
    char[] chunk = new char[PIECE];
    boolean inRun = false;
    try {
      for (int count = text.read(chunk); count > 0; count = text.read(chunk)) {
        for (int i = 0; i < count; i++) {
          char c = chunk[i];
          if (inRun
              && c < 0x80
              && (Character.isLetterOrDigit(c) || c == '+' || c == '/' || c == '=')) {
            run.append(c);
          } else {
            endRun();
            outside.append(c);
            inRun = c == '"' || c == '\'';
          }
        }
        if (run.length() >= PIECE) {
          runPieces.add(drain(run));
        }
        rest.add(new StringReader(drain(outside)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    endRun();
    rest.add(new StringReader(drain(outside)));
    return new SequenceReader(rest);
  }

  /** Returns parsed text as it was before {@link #takeOut}. */
  String putBack(String text) {
    if (byToken.isEmpty() || !text.contains(prefix)) {
      return text;
    }
    String whole = byToken.get(text);
    return whole != null
        ? whole
        : Pattern.compile(prefix + "[0-9]+" + END)
            .matcher(text)
            .replaceAll(token -> requireNonNull(byToken.get(token.group())));
  }

  private void endRun() {
    if (runPieces.isEmpty()) {
      outside.append(run);
      run.setLength(0);
      return;
    }
    runPieces.add(drain(run));
    String token = prefix + byToken.size() + END;
    byToken.put(token, String.join("", runPieces));
    runPieces.clear();
    outside.append(token);
  }

  private static String drain(StringBuilder text) {
    String drained = text.toString();
    text.setLength(0);
    return drained;
  }
}
