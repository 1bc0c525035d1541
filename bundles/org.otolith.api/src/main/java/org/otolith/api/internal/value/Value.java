package org.otolith.api.internal.value;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declaration;
import org.otolith.api.result.Result;
import org.otolith.api.result.ResultValue;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** The value of an expression. */
public sealed interface Value {
  Value NONE = new None();

  /** Says what kind of value this is, for a message about the wrong kind. */
  String describe();

  static Quantity of(double number) {
    return new Quantity(number, Unit.NONE);
  }

  /** Returns one of a step's single values as the language sees it. */
  static Value of(ResultValue given) {
    return given.spec().flag()
        ? new Flag(given.number() != 0)
        : new Quantity(given.number(), given.spec().unit());
  }

  /** A finite number. */
  record Quantity(double number, Unit unit) implements Value {
    @Override
    public String describe() {
      return "the number " + unit.after(NumberText.rounded(number, 10));
    }
  }

  /** True or false. */
  record Flag(boolean on) implements Value {
    @Override
    public String describe() {
      return String.valueOf(on);
    }
  }

  /** Turns a setting off. */
  record None() implements Value {
    @Override
    public String describe() {
      return "none";
    }
  }

  /** Text in quotes. */
  record Text(String text) implements Value {
    @Override
    public String describe() {
      return "the text \"" + text + "\"";
    }
  }

  /** One of the words that a setting declares. */
  record Word(String word) implements Value {
    @Override
    public String describe() {
      return "the word " + word;
    }
  }

  /** Consecutive ages or years. */
  record Range(Span span) implements Value {
    @Override
    public String describe() {
      return "the range " + span;
    }
  }

  /**
   * A list, whose items all have a key or all have none.
   *
   * @param depth 1 unless it holds lists
   */
  record Items(List<ListItem> items, int depth) implements Value {
    public Items(List<ListItem> items) {
      this(
          items,
          1
              + items.stream()
                  .mapToInt(item -> item.value().value() instanceof Items inner ? inner.depth : 0)
                  .max()
                  .orElse(0));
    }

    @Override
    public String describe() {
      return items.isEmpty() ? "an empty list" : "a list";
    }
  }

  /**
   * A table or a series.
   *
   * @param withheld why each column that might have been there is not
   */
  record Data(Table table, Map<String, String> withheld) implements Value {
    public Data(Table table) {
      this(table, Map.of());
    }

    @Override
    public String describe() {
      return "a table of " + Wording.count(table.rowCount(), "row");
    }
  }

  /** The tables that a Lowestoft index file lists, or those of a DATRAS file. */
  record Group(Map<String, Table> tables) implements Value {
    @Override
    public String describe() {
      return isDatras() ? "a DATRAS file of several tables" : "a Lowestoft index of several files";
    }

    public boolean isDatras() {
      return tables.containsKey("hauls");
    }
  }

  /** A step. It has no result while a spec is only checked, or after it has failed. */
  record Step(
      String name,
      Declaration declaration,
      Optional<Result> result,
      String digest,
      Optional<RerunnableStep> rerun)
      implements Value {
    /** Stands for any step of a method, outside a build. */
    public Step(Declaration declaration) {
      this("", declaration, Optional.empty(), "", Optional.empty());
    }

    /** Returns whether the step's method declares a product of this type. */
    public boolean gives(Class<?> type) {
      return declaration.gives().filter(kind -> type.isAssignableFrom(kind.type())).isPresent();
    }

    @Override
    public String describe() {
      return "the " + declaration.name() + " step '" + name + "'";
    }
  }

  /** A call that a setting declares, such as mean_of(...). */
  record Form(Settings arguments) implements Value {
    @Override
    public String describe() {
      return arguments.name() + "(...)";
    }
  }

  /**
   * A formula.
   *
   * @param known whether everything that it refers to has been computed
   * @param shortcut for the units of the parameters and the result, a faster body if there is one;
   *     it gives NaN where the body would fail
   */
  record Lambda(
      List<ListKey> parameters,
      Function<List<Value>, Value> body,
      boolean known,
      String digest,
      BiFunction<List<Unit>, Unit, Optional<ToDoubleFunction<double[]>>> shortcut)
      implements Value {
    @Override
    public String describe() {
      return "a formula";
    }
  }

  /** Numbers that are not computed yet. Their columns and units are known, and are checked. */
  record Pending(Table shape) implements Value {
    public static Pending number(Unit unit) {
      return new Pending(
          Table.of(List.of(new Column(Column.VALUE, Column.Role.VALUE, unit, List.of()))));
    }

    @Override
    public String describe() {
      return "a computed number or table";
    }
  }
}
