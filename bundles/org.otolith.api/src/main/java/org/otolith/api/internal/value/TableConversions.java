package org.otolith.api.internal.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.ListKey;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;

/** Numbers, lists and tables, each seen as any of the others. */
public final class TableConversions {
  private static final Pattern AGES_OR_YEARS =
      Pattern.compile("(\\d{1,4})(?:(\\+)|\\.\\.(\\d{1,4}))?");

  private TableConversions() {}

  public static boolean isTable(Value value) {
    return value instanceof Value.Quantity
        || value instanceof Value.Data
        || value instanceof Value.Pending
        || (value instanceof Value.Items list && !list.items().isEmpty());
  }

  public static boolean isPending(Value value) {
    return value instanceof Value.Pending
        || (value instanceof Value.Step step && step.result().isEmpty())
        || (value instanceof Value.Items list
            && list.items().stream().anyMatch(item -> isPending(item.value().value())));
  }

  /** Sees a value as a table. A number has one row, and a pending value has none. */
  public static Table of(LocatedValue located) {
    Value value = located.value();
    if (value instanceof Value.Data data) {
      return data.table();
    }
    if (value instanceof Value.Pending pending) {
      return pending.shape();
    }
    if (value instanceof Value.Quantity quantity) {
      return Table.of(
          List.of(
              values(quantity.unit(), List.of(Cell.of(quantity.number()).at(located.place())))));
    }
    if (value instanceof Value.Items list && !list.items().isEmpty()) {
      return ofList(list);
    }
    throw located.error(
        "wrong-type",
        "numbers are needed here, but this is %s; %s",
        value.describe(),
        remedy(value));
  }

  /** Tells the user how to get numbers out of a value that is not numbers. */
  public static String remedy(Value value) {
    List<String> members =
        value instanceof Value.Group group
            ? List.copyOf(group.tables().keySet())
            : value instanceof Value.Step step ? step.declaration().resultNames() : List.of();
    return members.isEmpty()
        ? "give a number, a list of numbers or a table"
        : "choose a part by adding "
            + Wording.list(members.stream().map(name -> "." + name).toList());
  }

  /** Sees a value as a number, which a series of one row also is. */
  public static Value.Quantity number(LocatedValue located) {
    Table table = of(located);
    Column values = table.onlyValues(located.place());
    if (isPending(located.value())) {
      throw new ValueUnavailableException();
    }
    if (table.rowCount() != 1) {
      throw located.error(
          "wrong-shape",
          "one number is needed here, and this has %s; pick one, as in x[2017], or take mean(x)",
          table.rowCount());
    }
    double number = values.cell(0).numberOrEmpty(located.place());
    if (Double.isNaN(number)) {
      throw located.error("missing-value", "this value is missing; pick another, or supply it");
    }
    return new Value.Quantity(number, values.unit());
  }

  private static Table ofList(Value.Items list) {
    List<ListItem> items = list.items();
    List<Unit> units = items.stream().map(item -> unitOf(item.value())).toList();
    Unit unit =
        units.stream()
            .filter(given -> given.dimension() != Unit.Dimension.PLAIN)
            .findFirst()
            .orElse(Unit.NONE);
    List<Cell> keys = new ArrayList<>();
    List<Cell> cells = new ArrayList<>();
    for (ListItem item : items) {
      List<Cell> own = item.key().map(TableConversions::keys).orElse(List.of());
      keys.addAll(own);
      Cell cell = isPending(item.value().value()) ? Cell.EMPTY : cell(item.value(), unit);
      cells.addAll(Collections.nCopies(Math.max(1, own.size()), cell));
    }
    Table table = Table.of(List.of(values(unit, cells)));
    if (!keys.isEmpty()) {
      table =
          Table.of(
              List.of(
                  new Column(keyName(keys), Column.Role.KEY, Unit.NONE, keys),
                  values(unit, cells)));
      new RowIndex(table, table.keys(), items.get(0).value().place());
    }
    return isPending(list) ? table.rows(row -> false) : table;
  }

  private static Unit unitOf(LocatedValue item) {
    return item.value() instanceof Value.None
        ? Unit.NONE
        : of(item).onlyValues(item.place()).unit();
  }

  private static Cell cell(LocatedValue item, Unit unit) {
    if (item.value() instanceof Value.None) {
      return Cell.EMPTY.at(item.place());
    }
    Value.Quantity quantity = number(item);
    if (quantity.unit().dimension() != unit.dimension() && quantity.number() != 0) {
      throw item.error(
          "wrong-unit",
          "this is %s in a list that holds %s; give every item a unit of one kind",
          quantity.unit().describe(),
          unit.describe());
    }
    return Cell.of(quantity.number() == 0 ? 0 : quantity.unit().convert(quantity.number(), unit))
        .at(item.place());
  }

  private static List<Cell> keys(ListKey key) {
    Matcher match = AGES_OR_YEARS.matcher(key.text());
    if (!match.matches()) {
      return List.of(Cell.of(key.text()).at(key.place()));
    }
    int first = Integer.parseInt(match.group(1));
    int last = match.group(3) == null ? first : Integer.parseInt(match.group(3));
    if (last < first) {
      throw new ProblemException(
          "inconsistent-values",
          key.place(),
          "this range runs backwards; write %s..%s",
          last,
          first);
    }
    return IntStream.rangeClosed(first, last)
        .mapToObj(age -> Cell.age(age, match.group(2) != null).at(key.place()))
        .toList();
  }

  private static String keyName(List<Cell> keys) {
    Function<Cell, String> name =
        key -> key.isText() ? "name" : NumberText.isYear(key.number()) ? Column.YEAR : Column.AGE;
    String first = name.apply(keys.get(0));
    for (Cell key : keys) {
      if (!name.apply(key).equals(first)) {
        throw new ProblemException(
            "wrong-type",
            Objects.requireNonNull(key.place()),
            "the keys of this list are %ss, and %s is not one; correct it",
            first,
            key.written());
      }
    }
    return first;
  }

  private static Column values(Unit unit, List<Cell> cells) {
    return new Column(Column.VALUE, Column.Role.VALUE, unit, cells);
  }
}
