package org.patientcomms.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;

/** The marks at a PDF's two ends. Even a strict parse passes a file that is joined to another. */
final class FileEnds {

  private static final byte[] START = "%PDF-".getBytes(ISO_8859_1);
  private static final byte[] END = "%%EOF".getBytes(ISO_8859_1);
  private static final int TAIL_BYTES = 1024;
  // An update that is cut short may stop anywhere in its first object's "7 0 obj".
  private static final Pattern OBJECT =
      Pattern.compile("\\d\\s+\\d+\\s+obj|[\\r\\n]\\d+(\\s+\\d+(\\s+ob?)?)?$");

  private FileEnds() {}

  /** Returns the file's length without the zeros and white space that may pad it. */
  static int check(byte[] pdf) {
    if (!has(pdf, 0, START)) {
      throw new Unreadable(Rule.NOT_PDF, "must begin %PDF-, so this is some other kind of file");
    }
    Budget.FILE_BYTES.require(pdf.length);
    int length = pdf.length;
    while (isPadding(pdf[length - 1])) {
      length--;
    }
    int tailLength = Math.min(length, TAIL_BYTES);
    String tail = new String(pdf, length - tailLength, tailLength, ISO_8859_1);
    int end = tail.lastIndexOf("%%EOF");
    if (end < 0 || OBJECT.matcher(tail.substring(end)).find()) {
      throw new Unreadable(
          Rule.DAMAGED_PDF, "does not end with %%EOF, so it has been cut short; make it again");
    }
    for (int at = 0; at < length; at++) {
      if (pdf[at] == '%' && has(pdf, at, END)) {
        int next = at + END.length;
        while (next < length && isPadding(pdf[next])) {
          next++;
        }
        if (has(pdf, next, START)) {
          throw new Unreadable(
              Rule.DAMAGED_PDF,
              "is two files joined together, which may be two patients' letters; send each by itself");
        }
      }
    }
    return length;
  }

  private static boolean has(byte[] pdf, int at, byte[] mark) {
    return at + mark.length <= pdf.length
        && Arrays.equals(pdf, at, at + mark.length, mark, 0, mark.length);
  }

  private static boolean isPadding(byte b) {
    return b == 0 || b == ' ' || b == '\n' || b == '\r' || b == '\t' || b == '\f';
  }
}
