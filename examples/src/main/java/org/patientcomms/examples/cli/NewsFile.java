package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.notify.BatchReply;
import org.patientcomms.notify.DigitalLetterNews;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.notify.NotifyReply;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.json.NotifyCallback;
import org.patientcomms.tracking.json.NotifyCallbacks;

/** One file of Notify's news: a daily report, or JSON documents that each start a line. */
record NewsFile(
    String name, @Nullable String sender, Terminal terminal, Consumer<MessageNews> found) {
  private static final int HEAD = 4096;

  /** Past the library's limit, so that it can name the limit. */
  private static final int LONGEST = 17 * 1024 * 1024;

  void read(InputStream file) throws IOException {
    BufferedInputStream in = new BufferedInputStream(file);
    in.mark(HEAD);
    String head = new String(in.readNBytes(HEAD), ISO_8859_1);
    in.reset();
    // A first line that is torn or is junk must not make JSON pass for a report.
    if (head.matches("(?s)[^!-~]*+\\{.*") || head.contains("\n{\"")) {
      boolean isWide = head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff");
      readDocuments(
          new InputStreamReader(in, isWide ? UTF_16 : ISO_8859_1), isWide ? UTF_8 : ISO_8859_1);
    } else {
      DigitalLetterNews.readReport(in).forEach(row -> take(name, row));
    }
  }

  /**
   * Takes the encoding that turns the text back into UTF-8, so that bytes which are not that reach
   * the library as they were.
   */
  private void readDocuments(Reader text, Charset back) throws IOException {
    Reader in = new BufferedReader(text);
    StringBuilder document = new StringBuilder();
    long line = 1;
    long start = 1;
    boolean startsLine = true;
    for (int c = in.read(); c >= 0; c = in.read()) {
      if (c == '{' && startsLine && !goesOn(document)) {
        readDocument(document, back, start);
        start = line;
      }
      if (document.length() < LONGEST) {
        document.append((char) c);
      }
      line += c == '\n' ? 1 : 0;
      startsLine = c == '\n' || c == '\r';
    }
    readDocument(document, back, start);
  }

  /** Whether a document is laid out over lines without indentation, and an item of it is next. */
  private static boolean goesOn(StringBuilder document) {
    int end = document.length();
    while (end > 0 && Character.isWhitespace(document.charAt(end - 1))) {
      end--;
    }
    return end > 1
        && ",[:".indexOf(document.charAt(end - 1)) >= 0
        && Character.isWhitespace(document.charAt(1));
  }

  private void readDocument(StringBuilder text, Charset back, long line) {
    String document = text.toString().replaceFirst("^\u00ef\u00bb\u00bf", "");
    text.setLength(0);
    if (document.isBlank()) {
      return;
    }
    String where = name + ":" + line;
    Glance glance = new Glance(document.getBytes(back));
    if (!glance.member("meshMessageId").isEmpty() || !glance.member("requestId").isEmpty()) {
      take(
          where,
          sender == null
              ? DigitalLetterNews.readAcknowledgement(glance.bytes())
              : DigitalLetterNews.readAcknowledgement(glance.bytes(), sender));
    } else if (glance.member("data").startsWith("[")) {
      NotifyCallback callback = NotifyCallbacks.readFromCheckedSender(glance.bytes());
      terminal.report(where, callback.allProblems());
      callback.items().forEach(found);
    } else {
      takeReply(where, NotifyMessages.readReply(glance.bytes()));
    }
  }

  private void takeReply(String where, Result<NotifyReply> read) {
    terminal.report(where, read.problems());
    NotifyReply reply = read.value().orElse(null);
    if (reply instanceof MessageReply message) {
      found.accept(message);
    } else if (reply instanceof BatchReply batch) {
      batch.messages().forEach(found);
    } else if (reply != null) {
      terminal
          .err()
          .println(
              Terminal.printable(where)
                  + ": passed over "
                  + reply
                  + ", which names no message; its advice is "
                  + reply.advice());
    }
  }

  private void take(String where, Result<? extends MessageNews> read) {
    terminal.report(where, read.problems());
    read.value().ifPresent(found);
  }
}
