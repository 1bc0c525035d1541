package org.otolith.data.internal.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.text.TextFile;

/** The header and data rows of a file, without the titles above and the notes and totals below. */
record Frame(List<Field> header, List<Row> rows) {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");
  private static final Pattern WORDS = Pattern.compile("(?s).*\\p{L}{3}.*");

  static Frame of(TextFile file, List<Row> all, Problems problems) {
    if (all.isEmpty()) {
      throw new ProblemException(
          Place.startOf(file.path()), "the file is empty; it needs a header row and rows of data");
    }
    // The median, so that one overlong row cannot make the header look like a title.
    int[] widths =
        all.stream()
            .mapToInt(row -> row.filled().size())
            .filter(width -> width > 1)
            .sorted()
            .toArray();
    int usual = widths.length == 0 ? 1 : widths[widths.length / 2];
    int first = 0;
    while (all.get(first).filled().size() * 2 <= usual || isAboveAHeader(all, first)) {
      problems.note(all.get(first++).place(), "this row above the header is taken as a title");
    }
    Row header = all.get(first);
    int end = all.size();
    while (end > first + 1 && isFooter(all.get(end - 1), header)) {
      problems.warn(
          all.get(--end).place(),
          "this row below the data is taken as a note or a total, and left out; remove it, or start"
              + " it with #");
    }
    if (end == first + 1) {
      throw new ProblemException(
          header.place(), "this header has no rows of data below it; add them");
    }
    List<Row> rows = all.subList(first + 1, end);
    checkWidths(header, rows, problems);
    return withoutBlankColumns(header, rows);
  }

  /** A title may hold separators, and is then known by the wider header below it. */
  private static boolean isAboveAHeader(List<Row> all, int row) {
    Predicate<Row> namesKeys =
        one ->
            one.fields().stream()
                .map(Labels::columnName)
                .anyMatch(Set.of(Column.YEAR, Column.AGE)::contains);
    return row + 2 < all.size()
        && !namesKeys.test(all.get(row))
        && namesKeys.test(all.get(row + 1))
        && all.get(row).filled().size() < all.get(row + 1).filled().size();
  }

  private static boolean isFooter(Row row, Row header) {
    String first = row.filled().get(0).text();
    return TOTAL.matcher(first).matches()
        || (header.filled().size() > 1
            && row.filled().size() == 1
            && WORDS.matcher(first).matches());
  }

  private static void checkWidths(Row header, List<Row> rows, Problems problems) {
    int named = header.fields().indexOf(header.filled().get(header.filled().size() - 1)) + 1;
    List<Problem> faults = new ArrayList<>();
    for (Row row : rows) {
      List<Field> fields = row.fields();
      String mismatch =
          "this row has "
              + Wording.count(fields.size(), "cell")
              + ", but the header on line "
              + header.place().line()
              + " has "
              + named;
      if (fields.size() < named) {
        faults.add(
            Problem.error(
                fields.get(fields.size() - 1).place(),
                mismatch + "; add the lost value, or NA where one is missing"));
      } else {
        fields.stream()
            .skip(named)
            .filter(field -> !field.isBlank())
            .findFirst()
            .ifPresent(
                field ->
                    faults.add(
                        Problem.error(
                            field.place(),
                            mismatch
                                + "; name the column, or remove the stray value or separator")));
      }
    }
    problems.addFolded(faults);
    problems.stopOnErrors();
  }

  private static Frame withoutBlankColumns(Row header, List<Row> rows) {
    int[] kept =
        IntStream.range(0, header.fields().size())
            .filter(
                i ->
                    !header.fields().get(i).isBlank()
                        || rows.stream()
                            .anyMatch(
                                row -> i < row.fields().size() && !row.fields().get(i).isBlank()))
            .toArray();
    UnaryOperator<Row> narrow =
        row -> new Row(Arrays.stream(kept).mapToObj(row.fields()::get).toList());
    return new Frame(narrow.apply(header).fields(), rows.stream().map(narrow).toList());
  }

  List<Field> column(int index) {
    return rows.stream().map(row -> row.fields().get(index)).toList();
  }
}
