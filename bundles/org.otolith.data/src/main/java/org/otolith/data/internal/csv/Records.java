package org.otolith.data.internal.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.text.TextFile;

/** A file split into the fields of its rows. Blank rows and # comments are left out. */
record Records(char separator, List<Row> rows) {
  /** A tie goes to the earlier, since commas also stand inside numbers. */
  private static final String SEPARATORS = "\t;|,";

  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?\n");
  private static final Pattern OUTER_SPACE = Pattern.compile("^[\\h\\s\\u200B]+|[\\h\\s\\u200B]+$");

  static Records of(TextFile file, Optional<Character> declared) {
    Matcher hint = EXCEL_HINT.matcher(file.text());
    if (hint.lookingAt()) {
      List<Row> rows = split(file, declared.orElse(hint.group(1).charAt(0))).rows;
      return new Records(
          declared.orElse(hint.group(1).charAt(0)),
          rows.stream().filter(row -> row.place().line() > 1).toList());
    }
    return split(file, declared.orElseGet(() -> detect(file)));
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

  /** How many rows the separator splits; one that spoils the quoting splits none. */
  private static long score(TextFile file, char separator) {
    if (file.text().indexOf(separator) < 0) {
      return 0;
    }
    return new Problems()
        .attempt(() -> split(file, separator))
        .map(records -> records.rows.stream().filter(row -> row.filled().size() > 1).count())
        .orElse(0L);
  }

  private static Records split(TextFile file, char separator) {
    String text = file.text();
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
            .setTrailingData(true)
            .get();
    List<Row> rows = new ArrayList<>();
    int offset = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        offset = (int) record.getCharacterPosition();
        List<Field> fields = new ArrayList<>();
        for (String value : record) {
          int end = endOfField(text, offset, separator);
          if (separator != ' ' || end > offset) {
            fields.add(
                new Field(
                    OUTER_SPACE.matcher(value).replaceAll(""), file.place(offset, end - offset)));
          }
          offset = Math.min(end + 1, text.length());
        }
        Row row = new Row(fields);
        if (!row.filled().isEmpty() && !isComment(row)) {
          rows.add(row);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new ProblemException(
          file.place(offset, text.length()),
          "a quotation mark in this row is never closed; close it or remove it");
    }
    return new Records(separator, rows);
  }

  /** A spreadsheet's error, such as #N/A or #REF!, is a value and no comment. */
  private static boolean isComment(Row row) {
    String first = row.fields().get(0).text();
    return first.startsWith("#")
        && !first.matches("#[A-Z][A-Z/0]+[!?]?")
        && !(first.length() == 1 && row.filled().size() > 1);
  }

  /** The library tells where a record starts, but not where its fields do. */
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
