package org.patientcomms.notify.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Encoding;
import org.patientcomms.internal.text.Text;
import org.patientcomms.notify.ReportRow;

/** Finds a daily report's header, and makes a record of each row under it. Not thread-safe. */
public final class ReportReader {
  static final String REFERENCE = "Message Reference";
  static final String TIME = "Time";
  static final String TYPE = "Communication Type";
  static final String STATUS = "Status";
  static final String CODE = "Reason Code";
  static final String REASON = "Reason";

  private static final List<String> COLUMNS = List.of(REFERENCE, TIME, TYPE, STATUS, CODE, REASON);
  private static final int MOST_LINES_ABOVE_HEADER = 20;

  private static final Pattern NO_PART_OF_A_NAME = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\p{Z}]++|(?<![\\s\\p{Z}])[\\s\\p{Z}]++$");

  private static final Map<String, String> BY_PLAIN_NAME =
      COLUMNS.stream().collect(Collectors.toMap(ReportReader::plain, name -> name));

  private static final Pattern LIKE_A_ROW =
      Pattern.compile("[,;\\t|][\" ]*+(Digital|Print)[\" ]*+[,;\\t|]");

  /** How a spreadsheet shows a long number, with the last of its digits lost. */
  private static final Pattern ROUNDED = Pattern.compile("[0-9]([.,][0-9]++)?E\\+[0-9]++");

  /**
   * Where each column is.
   *
   * @param isPadded whether there are spaces around the names, and so around the cells too
   */
  private record Header(char separator, boolean isPadded, List<String> names) {}

  private final InputStream in;
  private @Nullable CsvRows rows;
  private @Nullable Header header;
  private boolean hasEnded;

  public ReportReader(InputStream in) {
    this.in = requireNonNull(in, "csv");
  }

  /** Returns the next row or its faults, or null at the end. */
  public @Nullable Result<ReportRow> next() {
    try {
      return hasEnded ? null : read();
    } catch (Unreadable cause) {
      hasEnded = true;
      return cause.toResult();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private @Nullable Result<ReportRow> read() throws IOException {
    CsvRows source = rows == null ? new CsvRows(in) : rows;
    rows = source;
    Header columns = header == null ? findHeader(source) : header;
    header = columns;
    for (CsvRows.Line line = source.next(); line != null; line = source.next()) {
      CsvRows.Line row = line;
      List<String> cells = CsvRows.cellsOf(row, columns.separator, columns.isPadded);
      // Reports that were joined end to end each have a header, which may be in another order.
      if (cells != null && namesOf(cells).containsAll(List.of(REFERENCE, TIME))) {
        columns = requireWhole(new Header(columns.separator, columns.isPadded, namesOf(cells)));
        header = columns;
      } else if (cells == null || !cells.stream().allMatch(cell -> trim(cell).isEmpty())) {
        Header own = columns;
        Result<ReportRow> result =
            ProblemLog.collect(
                log ->
                    rowOf(
                        row,
                        cells,
                        own,
                        source.encoding(),
                        log.root().child("line", (int) Math.min(row.number(), Integer.MAX_VALUE))));
        if (cells == null || (cells.size() > own.names.size() && !result.isValid())) {
          source.giveBack();
        }
        return result;
      }
    }
    hasEnded = true;
    return null;
  }

  private static @Nullable ReportRow rowOf(
      CsvRows.Line line, @Nullable List<String> cells, Header header, Encoding encoding, Place at) {
    if (line.text().length() > Limits.MIB) {
      return ValueForm.refuse(at, Rule.LIMIT, Limits.tooLarge(Limits.MIB).wanted());
    }
    if (cells == null) {
      return ValueForm.refuse(
          at,
          Rule.SYNTAX,
          "is not well-formed CSV: a double quote is out of place, or is never closed");
    }
    if (line.isUndecoded()) {
      return ValueForm.refuse(at, Rule.ENCODING, encoding.undecodable("in this row").wanted());
    }
    int width = header.names.size();
    // A spreadsheet may leave out a row's last empty cells, but it ends the line.
    if (cells.stream().skip(width).anyMatch(cell -> !cell.isBlank())
        || (cells.size() < width && !line.isWhole())) {
      return ValueForm.refuse(
          at,
          Rule.SYNTAX,
          cells.size() < width
              ? "has fewer cells than the header, so the file may have been cut short"
              : "has more cells than the header; a cell that holds the separator must be in double quotes");
    }
    JsonObject row = new JsonObject();
    for (int i = 0; i < Math.min(width, cells.size()); i++) {
      String name = header.names.get(i);
      // Spaces may be a part of the sender's own text.
      String cell =
          header.isPadded || !(name.equals(REFERENCE) || name.equals(REASON))
              ? trim(cells.get(i))
              : cells.get(i);
      if (!name.isEmpty() && !cell.isEmpty()) {
        row.put(name, name.equals(TIME) ? cell.replaceFirst(" ", "T") : cell);
      }
    }
    if (ROUNDED.matcher(requireNonNullElse(row.string(REFERENCE), "")).matches()) {
      at.child(REFERENCE)
          .error(
              Rule.FORMAT,
              "looks like a number that a spreadsheet has rounded; use the report as Notify sent it");
    }
    return NewsForms.ROW.read(row, at);
  }

  /** A spreadsheet may put a title or a line that names the separator above it. */
  private static Header findHeader(CsvRows source) throws IOException {
    for (int passed = 0; passed < MOST_LINES_ABOVE_HEADER; passed++) {
      CsvRows.Line line = source.next();
      if (line == null) {
        if (passed == 0) {
          throw new Unreadable(Rule.SYNTAX, "is empty: even a report with no rows has a header");
        }
        break;
      }
      if (Text.isHtml(line.text().strip())) {
        throw Text.html();
      }
      for (char separator : ",;\t|".toCharArray()) {
        List<String> cells = requireNonNullElse(CsvRows.cellsOf(line, separator, true), List.of());
        if (namesOf(cells).stream().filter(name -> !name.isEmpty()).count() > 1) {
          boolean isPadded =
              !cells.equals(CsvRows.cellsOf(line, separator, false))
                  || cells.stream().anyMatch(cell -> !cell.equals(trim(cell)));
          return requireWhole(new Header(separator, isPadded, namesOf(cells)));
        }
      }
      // A row above the header would be lost in silence.
      if (LIKE_A_ROW.matcher(line.text()).find()) {
        break;
      }
      source.giveBack();
    }
    throw new Unreadable(
        Rule.SYNTAX,
        "is not a daily report: it must begin with a header that has the columns "
            + String.join(", ", COLUMNS));
  }

  private static Header requireWhole(Header header) {
    for (String column : COLUMNS) {
      int count = Collections.frequency(header.names, column);
      if (count > 1) {
        throw new Unreadable(Rule.DUPLICATE_KEY, "has more than one column named " + column);
      }
      if (count == 0 && !column.equals(REASON)) {
        throw new Unreadable(Rule.REQUIRED, "has no column named " + column + " in its header");
      }
    }
    return header;
  }

  /** Returns the column that each cell names, or an empty string for one that is not ours. */
  private static List<String> namesOf(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.length() > 40 ? "" : plain(cell))
        .map(cell -> BY_PLAIN_NAME.getOrDefault(cell, ""))
        .toList();
  }

  private static String plain(String name) {
    return NO_PART_OF_A_NAME.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static String trim(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }
}
