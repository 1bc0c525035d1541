package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.RecordTable;

/** New columns, each from a formula of the others in its row. */
final class DerivedColumns {
  private static final SettingType<LocatedValue> FORMULA =
      ValueType.of(
          "a formula such as (catch, effort) -> catch / effort",
          value -> value instanceof Value.Lambda,
          (formula, setting) -> known(formula));
  static final Setting<Optional<Map<ListKey, LocatedValue>>> SETTING =
      Setting.optional(
          "derive",
          SettingTypes.keyed(FORMULA, "[rate = (catch, effort) -> catch / effort]"),
          "New columns. A formula's parameters are columns, earlier new ones among them. It gives"
              + " an empty cell where one of them is empty.");

  private DerivedColumns() {}

  private static LocatedValue known(LocatedValue formula) {
    if (!((Value.Lambda) formula.value()).known()) {
      throw new ValueUnavailableException();
    }
    return formula;
  }

  /** Finds unknown columns without computing any. */
  static void check(Settings step, RecordTable records) {
    List<String> names = new ArrayList<>(records.table().names());
    for (Map.Entry<ListKey, LocatedValue> formula : step.get(SETTING).orElse(Map.of()).entrySet()) {
      for (ListKey parameter : ((Value.Lambda) formula.getValue().value()).parameters()) {
        if (!names.contains(Column.normalise(parameter.text()))) {
          throw new ProblemException(
              "unknown-column",
              parameter.place(),
              "unknown column '%s'; %s",
              parameter.text(),
              Wording.suggest(parameter.text(), names));
        }
      }
      names.add(Column.normalise(formula.getKey().text()));
    }
  }

  static RecordTable apply(Settings step, RecordTable records, Progress progress) {
    RecordTable derived = records;
    for (Map.Entry<ListKey, LocatedValue> formula : step.get(SETTING).orElse(Map.of()).entrySet()) {
      String name = Column.normalise(formula.getKey().text());
      Column column = column(name, formula.getValue(), derived, progress);
      derived = TableMethod.with(derived, column, formula.getKey().place());
    }
    return derived;
  }

  private static Column column(
      String name, LocatedValue formula, RecordTable records, Progress progress) {
    Value.Lambda lambda = (Value.Lambda) formula.value();
    List<Column> used =
        lambda.parameters().stream()
            .map(key -> records.table().column(key.text(), key.place()))
            .toList();
    List<Cell> cells = new ArrayList<>();
    Optional<Unit> unit = Optional.empty();
    for (int row = 0; row < records.size(); row++) {
      progress.poll();
      int at = row;
      if (used.stream().anyMatch(column -> column.cell(at).isEmpty())) {
        cells.add(Cell.EMPTY);
        continue;
      }
      List<Value> arguments = used.stream().map(column -> value(column, at)).toList();
      try {
        Value.Quantity value =
            TableConversions.number(
                new LocatedValue(lambda.body().apply(arguments), formula.place()));
        Unit first = unit.orElse(value.unit());
        value.unit().require(first, formula.place(), "'" + name + "'");
        cells.add(Cell.of(value.unit().convert(value.number(), first)));
        unit = Optional.of(first);
      } catch (ProblemException e) {
        Problem fault = e.problems().get(0);
        Column shown = used.isEmpty() ? records.table().columns().get(0) : used.get(0);
        String where = records.placeOf(shown, row).brief();
        throw new ProblemException(
            fault.code(), fault.place(), "for the row at %s, %s", where, fault.content());
      }
    }
    return new Column(name, Column.Role.VALUE, unit.orElse(Unit.NONE), cells);
  }

  private static Value value(Column column, int row) {
    Cell cell = column.cell(row);
    return cell.isNumber()
        ? new Value.Quantity(cell.number(), column.unit())
        : new Value.Text(cell.text());
  }
}
