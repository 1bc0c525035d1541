package org.otolith.methods.internal.advice.mse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;

/**
 * The numbers of an F, an effort, a catch or an escapement.
 *
 * @param years the key of the numbers if they are by year. One number that is picked from a series
 *     is not.
 */
record StrategyLevels(List<Double> numbers, Optional<Column> years, LocatedValue source) {
  static SettingType<StrategyLevels> type(Unit unit) {
    ValueType<LocatedTable> series = ValueType.of(SettingTypes.series(unit));
    return series
        .converting((given, setting) -> read(series.read(given, setting).table(), given, setting))
        .describedAs("a number or a list" + (unit == Unit.NONE ? "" : " (t)"));
  }

  private static StrategyLevels read(Table table, LocatedValue source, String setting) {
    List<Double> numbers =
        table.onlyValues(source.place()).cells().stream().map(Cell::number).toList();
    if (numbers.isEmpty() || !numbers.stream().allMatch(level -> level >= 0)) {
      throw source.error(
          "out-of-range",
          "'%s' needs numbers of 0 or more, with none missing; correct it",
          setting);
    }
    boolean isList = source.value() instanceof Value.Items;
    // In a list, the years 1, 2 and so on pass for ages.
    Optional<Column> years =
        table
            .key(Column.YEAR)
            .or(() -> isList ? table.key(Column.AGE) : Optional.empty())
            .filter(key -> isList || key.cells().stream().map(Cell::number).distinct().count() > 1);
    return new StrategyLevels(numbers, years, source);
  }

  /** Returns the levels, each of which is a strategy of its own. */
  List<Double> alternatives() {
    if (years.isPresent()) {
      throw source.error(
          "conflicting-settings",
          "a strategy keeps one level in all years, and this is by year; put the years that are"
              + " decided in interim { ... }, write a rule such as f = (year) -> ..., or list the"
              + " levels to compare without years");
    }
    return numbers;
  }

  /** Returns one level for each year from the first on. */
  List<Double> from(int first) {
    if (years.isEmpty()) {
      return numbers;
    }
    Column key = years.get();
    List<Integer> rows =
        IntStream.range(0, numbers.size())
            .boxed()
            .sorted(Comparator.comparingDouble(row -> key.cell(row).number()))
            .toList();
    for (int i = 0; i < rows.size(); i++) {
      if (key.cell(rows.get(i)).number() != first + i) {
        throw source.error(
            "not-aligned",
            "the interim runs from %s without a gap, and this has %s where %s should be; give one"
                + " value for each of the first years",
            first,
            key.cell(rows.get(i)).written(),
            first + i);
      }
    }
    return rows.stream().map(numbers::get).toList();
  }
}
