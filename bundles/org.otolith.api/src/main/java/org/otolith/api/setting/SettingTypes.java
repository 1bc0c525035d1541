package org.otolith.api.setting;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.otolith.api.fit.Fit;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** This class has the usual types of setting, from which {@link SettingType} makes others. */
public final class SettingTypes {
  /** This type takes true or false. */
  public static final SettingType<Boolean> FLAG =
      ValueType.of(
          "true or false",
          value -> value instanceof Value.Flag,
          (located, setting) -> ((Value.Flag) located.value()).on());

  /** This type takes text in quotes. */
  public static final SettingType<String> TEXT =
      ValueType.of(
          "text in quotes",
          value -> value instanceof Value.Text,
          (located, setting) -> ((Value.Text) located.value()).text());

  /** This type takes a range such as 2..6, or one whole number as a range of one. */
  public static final SettingType<Span> RANGE =
      ValueType.of(
              "",
              value -> value instanceof Value.Range,
              (located, setting) -> ((Value.Range) located.value()).span())
          .or(whole(Bounds.ANY).map(only -> new Span(only, only)))
          .describedAs("a range such as 2..6");

  /** This type takes a table, or a number or a list as a table. */
  public static final SettingType<LocatedTable> TABLE =
      ValueType.of(
          "a number, a list or a table",
          TableConversions::isTable,
          (located, setting) -> known(TableConversions.of(located), located));

  /** This type takes a number of replicates, up to the most that Otolith allows. */
  public static final SettingType<Integer> REPLICATES =
      whole(Bounds.between(1, InputSizeLimit.REPLICATES.most()));

  /** This type takes a number above 0. */
  public static final SettingType<Double> POSITIVE = number(Bounds.POSITIVE);

  /** This type takes a number of 0 or more. */
  public static final SettingType<Double> NOT_NEGATIVE = number(Bounds.NOT_NEGATIVE);

  /** This type takes a number from 0 to 1, or a percentage. */
  public static final SettingType<Double> PROPORTION = number(Bounds.PROPORTION);

  /** This type takes a whole number of 0 or more, such as an age. */
  public static final SettingType<Integer> WHOLE = whole(Bounds.NOT_NEGATIVE);

  /** This type takes a whole number of 1 or more. */
  public static final SettingType<Integer> COUNT = whole(Bounds.atLeast(1));

  private SettingTypes() {}

  /** Returns the type of a number without a unit. */
  public static SettingType<Double> number(Bounds bounds) {
    return number(Unit.NONE, bounds);
  }

  /**
   * Returns the type of a number that is converted to a unit. A number without a unit is taken to
   * be in it.
   */
  public static SettingType<Double> number(Unit unit, Bounds bounds) {
    String noun = unit == Unit.NONE ? "a number" : unit.describe();
    return number(bounds.after(noun), unit, bounds.allows());
  }

  /** Returns the type of a whole number. */
  public static SettingType<Integer> whole(Bounds bounds) {
    return number(
            bounds.after("a whole number"), Unit.NONE, bounds.allows().and(NumberText::isWhole))
        .map(Double::intValue);
  }

  private static SettingType<Double> number(String description, Unit unit, DoublePredicate allows) {
    return ValueType.of(
        description,
        value -> TableConversions.isTable(value) && !(value instanceof Value.Items),
        (located, setting) -> {
          TableConversions.of(located)
              .onlyValues(located.place())
              .unit()
              .require(unit, located.place(), "'" + setting + "'");
          Value.Quantity given = TableConversions.number(located);
          double number = given.unit().convert(given.number(), unit);
          if (!allows.test(number)) {
            throw located.error(
                "out-of-range",
                "'%s' must be %s, but this is %s; correct it",
                setting,
                description,
                given.unit().after(NumberText.rounded(given.number(), 10)));
          }
          return number;
        });
  }

  /**
   * Returns the type of one column of numbers in a unit. Of several columns, the one with the
   * setting's name is taken.
   */
  public static SettingType<LocatedTable> series(Unit unit) {
    return ValueType.of(
        "a number, a list or a table" + (unit == Unit.NONE ? "" : " (" + unit.symbol() + ")"),
        TableConversions::isTable,
        (located, setting) ->
            known(
                series(
                        new LocatedTable(TableConversions.of(located), located.place()),
                        setting,
                        unit)
                    .table(),
                located));
  }

  /**
   * Returns one column of a table as numbers in a unit: the column of this name, or else the only
   * one.
   */
  public static LocatedTable series(LocatedTable given, String name, Unit unit) {
    Table table = given.table();
    Column values =
        table.values().stream()
            .filter(column -> column.name().equals(name))
            .findFirst()
            .orElseGet(() -> table.onlyValues(given.place()));
    values.unit().require(unit, given.place(), "'" + name + "'");
    Problems problems = new Problems();
    problems.addFolded(
        values.cells().stream()
            .filter(
                cell ->
                    cell.isText()
                        || cell.isPlusGroup()
                        || Math.abs(cell.number()) > NumberText.LARGEST)
            .map(
                cell ->
                    Problem.error(
                        "out-of-range",
                        cell.placeOr(given.place()),
                        "%s",
                        cell.isNumber() && !cell.isPlusGroup()
                            ? cell.written() + " is too large to compute with; correct it"
                            : Cell.notANumber(cell.text())))
            .toList());
    problems.stopOnErrors();
    List<Cell> cells =
        values.cells().stream()
            .map(cell -> Cell.of(values.unit().convert(cell.number(), unit)).at(cell.place()))
            .toList();
    // The unit stays open where none was declared, so that a method can say what it assumed.
    return new LocatedTable(
        table.series(values.holding(cells).in(values.unit() == Unit.NONE ? Unit.NONE : unit)),
        given.place());
  }

  private static LocatedTable known(Table table, LocatedValue located) {
    if (TableConversions.isPending(located.value())) {
      throw new ValueUnavailableException();
    }
    return new LocatedTable(table, located.place());
  }

  /** Returns the type that takes the names of an enum's constants, written in lower case. */
  public static <E extends Enum<E>> SettingType<E> word(Class<E> choices) {
    Map<String, E> words = new LinkedHashMap<>();
    EnumSet.allOf(choices).forEach(choice -> words.put(Wording.word(choice), choice));
    return word(words);
  }

  /** Returns the type that takes each key of a map as a word, and gives its value. */
  public static <T> SettingType<T> word(Map<String, T> choices) {
    List<String> words = List.copyOf(choices.keySet());
    return new ValueType<>(
        words.size() == 2 ? String.join(" or ", words) : "one of " + String.join(", ", words),
        words,
        List.of(),
        value -> value instanceof Value.Word word && choices.containsKey(word.word()),
        (located, setting) ->
            Objects.requireNonNull(choices.get(((Value.Word) located.value()).word())));
  }

  /** Returns the type that takes the name of any step whose method gives a kind of product. */
  public static <P extends Product> SettingType<P> step(ProductKind<P> kind) {
    return new ValueType<>(
        "the name of " + kind.phrase(),
        List.of(),
        List.of(),
        value -> value instanceof Value.Step step && step.gives(kind.type()),
        (located, setting) ->
            kind.type()
                .cast(
                    ((Value.Step) located.value())
                        .result()
                        .flatMap(Result::product)
                        .orElseThrow(ValueUnavailableException::new)),
        Fit.class.isAssignableFrom(kind.type()));
  }

  /** Returns the type of a call, such as {@code ices_rule(...)}, and gives its arguments. */
  public static SettingType<Settings> call(Signature signature) {
    return new ValueType<>(
        signature.name() + "(...)",
        List.of(),
        List.of(signature),
        value -> value instanceof Value.Form form && form.arguments().isCall(signature),
        (located, setting) -> ((Value.Form) located.value()).arguments());
  }

  /** Returns the type of a list without keys, for which one item alone will also do. */
  public static <T> SettingType<List<T>> list(SettingType<T> items) {
    ValueType<T> item = ValueType.of(items);
    return new ValueType<>(
        item.description() + ", or a list of such",
        item.words(),
        item.calls(),
        value ->
            value instanceof Value.Items list
                ? list.items().stream().allMatch(entry -> entry.key().isEmpty())
                : item.accepts().test(value),
        (located, setting) ->
            located.value() instanceof Value.Items list
                ? list.items().stream().map(entry -> item.read(entry.value(), setting)).toList()
                : List.of(item.read(located, setting)));
  }

  /** Returns the type of such a list that has at least one item. */
  public static <T> SettingType<List<T>> some(SettingType<T> item) {
    ValueType<List<T>> list = ValueType.of(list(item));
    return list.converting(
        (located, setting) -> {
          List<T> items = list.read(located, setting);
          if (items.isEmpty()) {
            throw located.error(
                "wrong-type", "this list is empty; give it a value, or remove the setting");
          }
          return items;
        });
  }

  /** Returns the type of a list whose items have keys, and keeps them in the order written. */
  public static <T> SettingType<Map<ListKey, T>> keyed(SettingType<T> values, String example) {
    ValueType<T> item = ValueType.of(values);
    return new ValueType<>(
        "a list such as " + example,
        item.words(),
        item.calls(),
        value ->
            value instanceof Value.Items list
                && list.items().stream().allMatch(entry -> entry.key().isPresent()),
        (located, setting) -> {
          Map<ListKey, T> items = new LinkedHashMap<>();
          ((Value.Items) located.value())
              .items()
              .forEach(
                  entry -> items.put(entry.key().orElseThrow(), item.read(entry.value(), setting)));
          return items;
        });
  }

  /**
   * Returns the type that takes the name of a step, and gives that name with the step's product.
   */
  public static <P extends Product> SettingType<NamedProduct<P>> namedStep(ProductKind<P> kind) {
    ValueType<P> step = ValueType.of(step(kind));
    return step.converting(
        (located, setting) ->
            new NamedProduct<>(
                ((Value.Step) located.value()).name(),
                step.read(located, setting),
                located.place()));
  }
}
