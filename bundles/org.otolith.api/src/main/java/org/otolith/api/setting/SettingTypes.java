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

/** The usual types of setting. */
public final class SettingTypes {
  public static final SettingType<Boolean> FLAG =
      ValueType.of(
          "true or false",
          value -> value instanceof Value.Flag,
          (located, setting) -> ((Value.Flag) located.value()).on());

  public static final SettingType<String> TEXT =
      ValueType.of(
          "text in quotes",
          value -> value instanceof Value.Text,
          (located, setting) -> ((Value.Text) located.value()).text());

  /** One number is a range too. */
  public static final SettingType<Span> RANGE =
      ValueType.of(
              "",
              value -> value instanceof Value.Range,
              (located, setting) -> ((Value.Range) located.value()).span())
          .or(whole(Bounds.ANY).map(only -> new Span(only, only)))
          .describedAs("a range such as 2..6");

  public static final SettingType<LocatedTable> TABLE =
      ValueType.of(
          "a number, a list or a table",
          TableConversions::isTable,
          (located, setting) -> known(TableConversions.of(located), located));

  public static final SettingType<Integer> REPLICATES =
      whole(Bounds.between(1, InputSizeLimit.REPLICATES.most()));

  /** The type of a number above 0. */
  public static final SettingType<Double> POSITIVE = number(Bounds.POSITIVE);

  /** The type of a number of 0 or more. */
  public static final SettingType<Double> NOT_NEGATIVE = number(Bounds.NOT_NEGATIVE);

  /** The type of a number from 0 to 1. */
  public static final SettingType<Double> PROPORTION = number(Bounds.PROPORTION);

  /** The type of a whole number of 0 or more, such as an age. */
  public static final SettingType<Integer> WHOLE = whole(Bounds.NOT_NEGATIVE);

  /** The type of a whole number of 1 or more. */
  public static final SettingType<Integer> COUNT = whole(Bounds.atLeast(1));

  private SettingTypes() {}

  public static SettingType<Double> number(Bounds bounds) {
    return number(Unit.NONE, bounds);
  }

  /** A number, converted to this unit. One without a unit is taken to be in it. */
  public static SettingType<Double> number(Unit unit, Bounds bounds) {
    String noun = unit == Unit.NONE ? "a number" : unit.describe();
    return number(bounds.after(noun), unit, bounds.allows());
  }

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

  /** One column of numbers in this unit. Of several, the one named as the setting is taken. */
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

  /** One column of a table as numbers in this unit: that of this name, or else the only one. */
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
            .filter(cell -> !cell.text().isEmpty() || Math.abs(cell.number()) > NumberText.LARGEST)
            .map(
                cell ->
                    Problem.error(
                        "out-of-range",
                        cell.placeOr(given.place()),
                        "%s",
                        cell.text().isEmpty()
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

  /** The names of an enum's constants, in lower case. */
  public static <E extends Enum<E>> SettingType<E> word(Class<E> choices) {
    Map<String, E> words = new LinkedHashMap<>();
    EnumSet.allOf(choices).forEach(choice -> words.put(Wording.word(choice), choice));
    return word(words);
  }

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

  /** Any step whose method gives this kind of product. */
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

  /** A call with these arguments. */
  public static SettingType<Settings> call(Signature signature) {
    return new ValueType<>(
        signature.name() + "(...)",
        List.of(),
        List.of(signature),
        value -> value instanceof Value.Form form && form.arguments().isCall(signature),
        (located, setting) -> ((Value.Form) located.value()).arguments());
  }

  /** A list without keys, or one item alone. */
  public static <T> SettingType<List<T>> list(SettingType<T> items) {
    ValueType<T> item = ValueType.of(items);
    return new ValueType<>(
        item.description() + ", or a list of such",
        item.words(),
        item.calls(),
        value ->
            value instanceof Value.Items list
                ? list.items().stream().allMatch(one -> one.key().isEmpty())
                : item.accepts().test(value),
        (located, setting) ->
            located.value() instanceof Value.Items list
                ? list.items().stream().map(one -> item.read(one.value(), setting)).toList()
                : List.of(item.read(located, setting)));
  }

  /** The same, with at least one item. */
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

  /** A list whose items have keys, in the order written. */
  public static <T> SettingType<Map<ListKey, T>> keyed(SettingType<T> values, String example) {
    ValueType<T> item = ValueType.of(values);
    return new ValueType<>(
        "a list such as " + example,
        item.words(),
        item.calls(),
        value ->
            value instanceof Value.Items list
                && list.items().stream().allMatch(one -> one.key().isPresent()),
        (located, setting) -> {
          Map<ListKey, T> items = new LinkedHashMap<>();
          ((Value.Items) located.value())
              .items()
              .forEach(one -> items.put(one.key().orElseThrow(), item.read(one.value(), setting)));
          return items;
        });
  }

  /** Such a step, with its name. */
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
