package org.otolith.engine.internal.eval;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.ListItem;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Message;
import org.otolith.api.setting.ListKey;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.core.stock.Span;

/**
 * Keeps the rows of a table that meet some conditions. Asking for what is not there is an error.
 */
final class RowFilters {
  private RowFilters() {}

  static Value apply(LocatedValue target, List<ListItem> conditions) {
    Table table = TableConversions.of(target);
    boolean pending =
        TableConversions.isPending(target.value())
            || conditions.stream()
                .anyMatch(item -> TableConversions.isPending(item.value().value()));
    List<Column> keys = table.keys();
    int position = 0;
    for (ListItem condition : conditions) {
      LocatedValue wanted = condition.value();
      if (condition.key().isEmpty() && position == keys.size()) {
        throw wanted.error(
            "wrong-shape",
            "%s",
            keys.isEmpty()
                ? "this has no key such as a year or an age to pick by; name a column, as in ["
                    + table.names().get(0)
                    + " = ...]"
                : "this table has only "
                    + Wording.count(keys.size(), "key")
                    + " ("
                    + Wording.list(keys.stream().map(Column::name).toList())
                    + "); remove this one");
      }
      ListKey name =
          condition.key().isPresent()
              ? condition.key().get()
              : new ListKey(keys.get(position++).name(), wanted.place());
      Column column = table.column(name.text(), name.place());
      if (!pending) {
        table = table.rows(matcher(column, wanted));
      }
      if (!(wanted.value() instanceof Value.Range || wanted.value() instanceof Value.Items)) {
        table = withColumnAsLabel(table, column);
      }
    }
    if (pending) {
      return new Value.Pending(table.rows(row -> false));
    }
    return new Value.Data(
        table, target.value() instanceof Value.Data data ? data.withheld() : Map.of());
  }

  /**
   * Turns a column that was filtered to one value into a label, so that it need not match in
   * arithmetic.
   */
  private static Table withColumnAsLabel(Table table, Column column) {
    boolean onlyValues = column.role() == Column.Role.VALUE && table.values().size() == 1;
    return onlyValues
        ? table
        : table.map(
            candidate ->
                candidate.name().equals(column.name())
                    ? candidate.as(Column.Role.LABEL)
                    : candidate);
  }

  private static IntPredicate matcher(Column column, LocatedValue wanted) {
    Value value = wanted.value();
    if (value instanceof Value.Items list && !list.items().isEmpty()) {
      return list.items().stream()
          .map(item -> matcher(column, item.value()))
          .reduce(row -> false, IntPredicate::or);
    }
    if (value instanceof Value.Range range) {
      Span span = range.span();
      if (column.role() == Column.Role.KEY) {
        requireKey(column, String.valueOf(span.first()), wanted);
        requireKey(column, String.valueOf(span.last()), wanted);
      }
      IntPredicate within =
          row ->
              span.first() <= column.cell(row).number() && column.cell(row).number() <= span.last();
      if (IntStream.range(0, column.cells().size()).noneMatch(within)) {
        throw wanted.error(
            "outside-data", "no %s lies in %s; %s", column.name(), span, choices(column, ""));
      }
      return within;
    }
    if (value instanceof Value.Text text) {
      Column names = NameColumns.of(column);
      Column spelt = NameColumns.asText(column);
      IntPredicate asWritten = row -> spelt.bare(row).text().equals(text.text());
      boolean found =
          !NameColumns.isQuantity(column.name())
              && IntStream.range(0, column.cells().size()).anyMatch(asWritten);
      return found ? asWritten : requireKey(names, text.text(), wanted);
    }
    Value.Quantity number = TableConversions.number(wanted);
    number.unit().require(column.unit(), wanted.place(), "'" + column.name() + "'");
    double converted = number.unit().convert(number.number(), column.unit());
    return requireKey(column, keyOf(converted, column, wanted), wanted)
        .or(row -> column.bare(row).number() == converted);
  }

  /**
   * Returns the key that a number picks. Among names it must fit just one, since 1.10 and 1.1 are
   * the same number.
   */
  private static String keyOf(double number, Column column, LocatedValue wanted) {
    List<String> names =
        IntStream.range(0, column.cells().size())
            .mapToObj(column::bare)
            .map(Cell::text)
            .filter(name -> !name.isEmpty())
            .distinct()
            .filter(name -> NameColumns.numberOf(name) == number)
            .toList();
    if (names.size() > 1) {
      throw wanted.error(
          "wrong-type",
          "as a number this could be any of %s %s; write the name in quotes, as in \"%s\"",
          column.name(),
          Wording.list(names),
          names.get(names.size() - 1));
    }
    return names.isEmpty() ? NumberText.exact(number) : names.get(0);
  }

  private static IntPredicate requireKey(Column column, String key, LocatedValue wanted) {
    IntPredicate equal =
        row -> column.cell(row).key().equals(key) || column.cell(row).written().equals(key);
    if (IntStream.range(0, column.cells().size()).noneMatch(equal)) {
      String shown = wanted.value() instanceof Value.Text ? '"' + key + '"' : key;
      throw wanted.error(
          "unknown-name", "there is no %s %s here; %s", column.name(), shown, choices(column, key));
    }
    return equal;
  }

  private static Message choices(Column column, String key) {
    List<Cell> cells = column.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    if (!cells.isEmpty() && cells.stream().allMatch(cell -> NumberText.isWhole(cell.number()))) {
      return Message.of(
          "choose from %s",
          Wording.runs(column.name(), cells.stream().map(cell -> (int) cell.number()).toList()));
    }
    return Wording.suggest(key, cells.stream().map(Cell::written).distinct().toList());
  }
}
