package org.otolith.report.internal.diff;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Column;
import org.otolith.data.internal.text.TextFile;
import org.otolith.report.internal.display.ResultChanges;

/**
 * How two versions of a result table differ. Rows are matched by their keys, and columns by name.
 */
final class TableDiff {
  private static final Pattern AGE = Pattern.compile("\\d+\\+?");
  private static final Pattern NUMBER = Pattern.compile("-?\\d++(\\.\\d++)?(e-?\\d{1,3})?");
  private static final Set<String> USUAL_KEYS = Set.of(Column.FLEET, Column.YEAR, Column.AGE);

  private record Contents(List<String> header, List<List<String>> rows) {
    static Contents of(TextFile file) {
      try (CSVParser parser = CSVParser.parse(file.text(), CSVFormat.DEFAULT)) {
        List<List<String>> all = parser.stream().map(CSVRecord::toList).toList();
        if (all.stream().map(List::size).distinct().count() == 1) {
          return new Contents(all.get(0), all.subList(1, all.size()));
        }
      } catch (IOException | UncheckedIOException e) {
        throw altered(file);
      }
      throw altered(file);
    }

    private static ProblemException altered(TextFile file) {
      return new ProblemException(
          "bad-result-folder",
          Place.startOf(file.path()),
          "this is not the table that Otolith wrote; build the folder again");
    }

    boolean isKeyedBy(int columns) {
      return rows.stream().map(row -> row.subList(0, columns)).distinct().count() == rows.size();
    }

    /** Without keys, a row is known by its number. */
    Map<String, List<String>> byKey(int columns) {
      Map<String, List<String>> keyed = new LinkedHashMap<>();
      for (List<String> row : rows) {
        keyed.put(
            columns == 0
                ? "row " + (keyed.size() + 1)
                : IntStream.range(0, columns)
                    .mapToObj(
                        i -> (header.get(i).equals("name") ? "" : header.get(i) + " ") + row.get(i))
                    .collect(Collectors.joining(", ")),
            row);
      }
      return keyed;
    }
  }

  private record Change(String where, String was, String is) {
    /** The change is infinite unless both cells are numbers. */
    double size() {
      if (!NUMBER.matcher(was).matches() || !NUMBER.matcher(is).matches()) {
        return Double.POSITIVE_INFINITY;
      }
      double before = Double.parseDouble(was);
      double after = Double.parseDouble(is);
      return before == after
          ? 0
          : Math.abs(after - before) / Math.max(Math.abs(before), Math.abs(after));
    }

    String describe() {
      if (Double.isInfinite(size())) {
        return where
            + ": "
            + (was.isEmpty() ? "empty" : was)
            + " -> "
            + (is.isEmpty() ? "empty" : is);
      }
      double before = Double.parseDouble(was);
      double after = Double.parseDouble(is);
      // A small change needs more digits to be seen.
      int digits = (int) Math.min(17, Math.max(6, 2 - Math.log10(size())));
      String percent = ResultChanges.difference(before, after);
      return where
          + ": "
          + NumberText.rounded(before, digits)
          + " -> "
          + NumberText.rounded(after, digits)
          + (percent.isEmpty() ? "" : " (" + percent + ")");
    }
  }

  private final Contents before;
  private final Contents after;
  private final double tolerance;
  private final List<String> lines = new ArrayList<>();

  TableDiff(TextFile was, TextFile is, double tolerance) {
    before = Contents.of(was);
    after = Contents.of(is);
    this.tolerance = tolerance;
    int keys = keyColumns();
    Map<String, List<String>> oldRows = before.byKey(keys);
    Map<String, List<String>> newRows = after.byKey(keys);
    onlyIn(after.header, before.header, "columns added: ");
    onlyIn(before.header, after.header, "columns removed: ");
    onlyIn(newRows.keySet(), oldRows.keySet(), "rows added: ");
    onlyIn(oldRows.keySet(), newRows.keySet(), "rows removed: ");
    Map<String, List<Change>> byColumn = new LinkedHashMap<>();
    for (String column : after.header.subList(keys, after.header.size())) {
      boolean age = AGE.matcher(column).matches();
      int oldIndex = before.header.indexOf(column);
      int newIndex = after.header.indexOf(column);
      newRows.forEach(
          (key, row) -> {
            List<String> oldRow = oldRows.get(key);
            if (oldRow != null && oldIndex >= 0) {
              byColumn
                  .computeIfAbsent(age ? "" : column, name -> new ArrayList<>())
                  .add(
                      new Change(
                          key + (age ? ", age " + column : ""),
                          oldRow.get(oldIndex),
                          row.get(newIndex)));
            }
          });
    }
    byColumn.forEach(this::summarise);
  }

  List<String> lines() {
    return lines;
  }

  /** Result files put their keys first, but do not say how many they are. */
  private int keyColumns() {
    int shared = 0;
    while (shared < Math.min(before.header.size(), after.header.size()) - 1
        && before.header.get(shared).equals(after.header.get(shared))) {
      shared++;
    }
    for (int keys = 1; keys <= shared; keys++) {
      if (before.isKeyedBy(keys)
          && after.isKeyedBy(keys)
          && (keys == shared || !USUAL_KEYS.contains(after.header.get(keys)))) {
        return keys;
      }
    }
    return 0;
  }

  private void onlyIn(Collection<String> these, Collection<String> others, String lead) {
    List<String> only = these.stream().filter(name -> !others.contains(name)).toList();
    if (!only.isEmpty()) {
      lines.add(
          lead
              + String.join("; ", only.subList(0, Math.min(3, only.size())))
              + (only.size() > 3 ? " and " + (only.size() - 3) + " more" : ""));
    }
  }

  private void summarise(String column, List<Change> cells) {
    List<Change> changed =
        cells.stream()
            .filter(cell -> !cell.was.equals(cell.is) && cell.size() > tolerance)
            .toList();
    if (after.header.get(0).equals("name")) {
      changed.forEach(change -> lines.add(change.describe()));
    } else if (!changed.isEmpty()) {
      lines.add(
          (column.isEmpty() ? "" : column + ": ")
              + changed.size()
              + " of "
              + cells.size()
              + (changed.size() == 1 ? " differs, at " : " differ, most at ")
              + Collections.max(changed, Comparator.comparingDouble(Change::size)).describe());
    }
  }
}
