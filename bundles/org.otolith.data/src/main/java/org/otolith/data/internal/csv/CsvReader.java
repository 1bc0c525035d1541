package org.otolith.data.internal.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Table;
import org.otolith.data.internal.layout.RawRow;
import org.otolith.data.internal.layout.RawRows;
import org.otolith.data.internal.layout.TableOptions;
import org.otolith.data.internal.layout.TableReader;
import org.otolith.data.internal.text.TextFile;

/** Splits a CSV file into fields that know their places, and reads the table in them. */
public final class CsvReader {
  /**
   * The separators that are tried. A tie goes to the earlier one, and the comma is last because it
   * also stands inside numbers.
   */
  private static final String SEPARATORS = "\t;|,";

  private static final int ROWS_SAMPLED = 500;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?\n");

  /** The number of characters that one thread splits at a time. */
  private static final int STRETCH = 1 << 20;

  /** A range of the text that holds whole records, with its number of fields. */
  private record Stretch(int start, int end, int fields) {}

  private CsvReader() {}

  public static Table read(
      TextFile file, Optional<Character> declared, TableOptions options, Problems problems) {
    file.noteEncoding(problems);
    Matcher hint = EXCEL_HINT.matcher(file.text());
    boolean hinted = hint.lookingAt();
    char separator =
        declared
            .or(
                () ->
                    hinted
                        ? Optional.of(hint.group(1).charAt(0)).filter(c -> c != '"')
                        : Optional.empty())
            .orElseGet(() -> detect(file));
    List<Stretch> stretches = stretches(file.text(), hinted ? hint.end() : 0, separator);
    InputSizeLimit.CELLS.require(
        stretches.stream().mapToLong(Stretch::fields).sum(), Place.startOf(file.path()));
    List<RawRow> rows =
        stretches.parallelStream().map(stretch -> rows(file, separator, stretch)).toList().stream()
            .flatMap(List::stream)
            .toList();
    return TableReader.read(rows, Place.startOf(file.path()), options, separator == ';', problems);
  }

  /**
   * Cuts the text between records, and counts their fields, so that too many are refused at once.
   */
  private static List<Stretch> stretches(String text, int from, char separator) {
    List<Stretch> stretches = new ArrayList<>();
    int start = from;
    int fields = 0;
    for (int at = from; at <= text.length(); at++) {
      int end = endOfField(text, at, separator);
      fields += separator != ' ' || end > at ? 1 : 0;
      at = end;
      if (end == text.length() || (text.charAt(end) == '\n' && end - start > STRETCH)) {
        stretches.add(new Stretch(start, end, fields));
        start = end + 1;
        fields = 0;
      }
    }
    return stretches;
  }

  private static List<RawRow> rows(TextFile file, char separator, Stretch stretch) {
    RawRows.Builder records =
        new RawRows.Builder(
            Place.startOf(file.path()), stretch.fields, stretch.end - stretch.start);
    split(file, separator, stretch, Integer.MAX_VALUE, records);
    return records
        .build(
            (offset, column) ->
                file.place(offset, endOfField(file.text(), offset, separator) - offset))
        .rows();
  }

  private static char detect(TextFile file) {
    char best = ',';
    long bestScore = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      long score = score(file, SEPARATORS.charAt(i));
      if (score > bestScore) {
        best = SEPARATORS.charAt(i);
        bestScore = score;
      }
    }
    return bestScore == 0 && score(file, ' ') > 1 ? ' ' : best;
  }

  /**
   * Scores a separator by how many of the first rows it splits to the same width, which titles and
   * notes seldom share.
   */
  private static long score(TextFile file, char separator) {
    int cut = file.text().indexOf('\n', STRETCH);
    Stretch head = new Stretch(0, cut < 0 ? file.text().length() : cut, 0);
    if (file.text().lastIndexOf(separator, head.end) < 0) {
      return 0;
    }
    Place start = Place.startOf(file.path());
    RawRows.Builder records = new RawRows.Builder(start, 0, 0);
    boolean whole =
        new Problems()
            .attempt(() -> split(file, separator, head, ROWS_SAMPLED, records))
            .isPresent();
    Map<Integer, Long> widths =
        records.build((offset, column) -> start).rows().stream()
            .map(RawRow::width)
            .filter(width -> width > 1)
            .collect(Collectors.groupingBy(width -> width, Collectors.counting()));
    return widths.isEmpty() || (!whole && separator == ' ') ? 0 : Collections.max(widths.values());
  }

  /** Splits a stretch of the text into fields, and returns the number of records. */
  private static int split(
      TextFile file, char separator, Stretch stretch, int most, RawRows.Builder records) {
    String text = file.text();
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
            .setTrailingData(true)
            .get();
    int offset = stretch.start;
    int count = 0;
    try (CSVParser parser = CSVParser.parse(text.substring(stretch.start, stretch.end), format)) {
      for (Iterator<CSVRecord> rows = parser.iterator(); count < most && rows.hasNext(); count++) {
        CSVRecord record = rows.next();
        offset = stretch.start + (int) record.getCharacterPosition();
        for (String value : record.values()) {
          int end = endOfField(text, offset, separator);
          if (separator != ' ' || end > offset) {
            records.addText(value, offset);
          }
          offset = Math.min(end + 1, text.length());
        }
        records.endRow();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new ProblemException(
          "bad-layout",
          file.place(offset, text.length()),
          "a quotation mark in this row is never closed; close it or remove it");
    }
    return count;
  }

  /**
   * Returns the offset at which a field ends. The library tells where a record starts, but not
   * where its fields do.
   */
  private static int endOfField(String text, int start, char separator) {
    int i = start;
    while (i < text.length() && text.charAt(i) == ' ' && separator != ' ') {
      i++;
    }
    while (i < text.length() && text.charAt(i) == '"') {
      int close = text.indexOf('"', i + 1);
      i = close < 0 ? text.length() : close + 1;
    }
    while (i < text.length() && text.charAt(i) != separator && text.charAt(i) != '\n') {
      i++;
    }
    return i;
  }
}
