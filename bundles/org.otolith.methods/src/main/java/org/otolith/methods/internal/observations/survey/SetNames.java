package org.otolith.methods.internal.observations.survey;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordTable;

/** The columns that together name a set, such as a trip and the number of the set within it. */
record SetNames(List<Column> columns) {
  static SetNames read(Settings step, RecordTable records) {
    List<ColumnName> names = step.get(SurveySets.SET);
    return new SetNames(
        NameColumns.of(
            step.isWritten(SurveySets.SET)
                ? names.stream().map(records::column).toList()
                : records.present(names.stream().map(ColumnName::text).toList())));
  }

  /**
   * Returns a set's name, with a slash between its parts, or its position if no column names it.
   */
  Cell of(int row) {
    return switch (columns.size()) {
      case 0 -> Cell.of(row + 1);
      case 1 -> columns.get(0).cell(row).at(null);
      default ->
          Cell.of(
              columns.stream()
                  .map(column -> column.bare(row).written())
                  .collect(Collectors.joining("/")));
    };
  }

  /**
   * Fails because two sets have one name. If another column tells all rows apart, the error offers
   * it.
   *
   * @param identity the columns of the survey, the stratum and the set
   */
  void refuseRepeats(Settings step, RecordTable records, List<Column> identity) {
    Set<String> unfit =
        identity.stream().map(Column::name).collect(Collectors.toCollection(HashSet::new));
    Stream.of(
            SurveySets.MEASURE,
            SurveySets.DISTANCE,
            SurveySets.DURATION,
            SurveySets.SWEPT_AREA,
            SurveySets.TOTAL_WEIGHT,
            SurveySets.SAMPLE_WEIGHT)
        .forEach(setting -> step.get(setting).ifPresent(name -> unfit.add(name.text())));
    // A column with few values, as of trips or vessels, is likelier to be part of a name than a
    // measurement is.
    Optional<Column> telling =
        records.table().columns().stream()
            .filter(
                column ->
                    !unfit.contains(column.name())
                        && column.cells().stream().noneMatch(Cell::isEmpty))
            .map(NameColumns::of)
            .filter(
                column ->
                    combinations(Stream.concat(identity.stream(), Stream.of(column)).toList())
                        == records.size())
            .min(Comparator.comparingLong(column -> combinations(List.of(column))));
    if (telling.isEmpty()) {
      records.requireDistinct(identity);
      return;
    }
    Column last = columns.get(columns.size() - 1);
    String setting =
        Stream.concat(telling.stream(), columns.stream())
            .map(column -> '"' + column.name() + '"')
            .collect(Collectors.joining(", "));
    Map<List<String>, Integer> seen = new HashMap<>();
    for (int row = 0; row < records.size(); row++) {
      Integer earlier = seen.putIfAbsent(RowIndex.keyOf(identity, row), row);
      if (earlier != null) {
        Place place = records.table().placeOfRow(row, records.place());
        throw new ProblemException(
            "given-twice",
            place,
            "%s is given twice, here and at %s, but the column '%s' tells the rows apart; if they"
                + " are different sets, write set = [%s]",
            DistinctCombinations.describe(identity, row),
            records.placeOf(last, earlier).seenFrom(place),
            telling.get().name(),
            setting);
      }
    }
  }

  private static long combinations(List<Column> columns) {
    return IntStream.range(0, columns.get(0).cells().size())
        .mapToObj(row -> RowIndex.keyOf(columns, row))
        .distinct()
        .count();
  }
}
