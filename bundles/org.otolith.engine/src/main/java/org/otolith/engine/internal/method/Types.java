package org.otolith.engine.internal.method;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Limit;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.value.Key;
import org.otolith.engine.internal.value.Located;
import org.otolith.engine.internal.value.Tables;
import org.otolith.engine.internal.value.Unavailable;
import org.otolith.engine.internal.value.Value;

/** The usual types of setting. */
public final class Types {
  public static final Type<Boolean> FLAG =
      Type.of(
          "true or false",
          value -> value instanceof Value.Flag,
          (located, setting) -> ((Value.Flag) located.value()).on());

  public static final Type<String> TEXT =
      Type.of(
          "text in quotes",
          value -> value instanceof Value.Text,
          (located, setting) -> ((Value.Text) located.value()).text());

  /** One number is a range too. */
  public static final Type<Span> RANGE =
      Type.of(
              "",
              value -> value instanceof Value.Range,
              (located, setting) -> ((Value.Range) located.value()).span())
          .or(whole(Bounds.ANY).map(only -> new Span(only, only)))
          .describedAs("a range such as 2..6");

  public static final Type<Given> TABLE =
      Type.of(
          "a number, a list or a table",
          Tables::isTable,
          (located, setting) -> known(Tables.of(located), located));

  public static final Type<Integer> REPLICATES = whole(Bounds.between(1, Limit.REPLICATES.most()));

  private Types() {}

  public static Type<Double> number(Bounds bounds) {
    return number(Unit.NONE, bounds);
  }

  /** A number, converted to this unit. One without a unit is taken to be in it. */
  public static Type<Double> number(Unit unit, Bounds bounds) {
    String noun = unit == Unit.NONE ? "a number" : unit.describe();
    return number(bounds.after(noun), unit, bounds.allows());
  }

  public static Type<Integer> whole(Bounds bounds) {
    return number(bounds.after("a whole number"), Unit.NONE, bounds.allows().and(Numbers::isWhole))
        .map(Double::intValue);
  }

  private static Type<Double> number(String description, Unit unit, DoublePredicate allows) {
    return Type.of(
        description,
        value -> Tables.isTable(value) && !(value instanceof Value.Items),
        (located, setting) -> {
          Tables.of(located)
              .onlyValues(located.place())
              .unit()
              .require(unit, located.place(), "'" + setting + "'");
          Value.Quantity given = Tables.number(located);
          double number = given.unit().convert(given.number(), unit);
          if (!allows.test(number)) {
            throw located.error(
                "out-of-range",
                "'%s' must be %s, but this is %s; correct it",
                setting,
                description,
                given.unit().after(Numbers.rounded(given.number(), 10)));
          }
          return number;
        });
  }

  /** One column of numbers in this unit. Of several, the one named as the setting is taken. */
  public static Type<Given> series(Unit unit) {
    return Type.of(
        "a number, a list or a table" + (unit == Unit.NONE ? "" : " (" + unit.symbol() + ")"),
        Tables::isTable,
        (located, setting) ->
            known(
                series(new Given(Tables.of(located), located.place()), setting, unit).table(),
                located));
  }

  /** One column of a table as numbers in this unit: that of this name, or else the only one. */
  public static Given series(Given given, String name, Unit unit) {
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
            .filter(cell -> !cell.text().isEmpty() || Math.abs(cell.number()) > Numbers.LARGEST)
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
    return new Given(
        table.series(values.holding(cells).in(values.unit() == Unit.NONE ? Unit.NONE : unit)),
        given.place());
  }

  private static Given known(Table table, Located located) {
    if (Tables.isPending(located.value())) {
      throw new Unavailable();
    }
    return new Given(table, located.place());
  }

  /** The names of an enum's constants, in lower case. */
  public static <E extends Enum<E>> Type<E> word(Class<E> choices) {
    Map<String, E> words = new LinkedHashMap<>();
    EnumSet.allOf(choices).forEach(choice -> words.put(wordFor(choice).word(), choice));
    return word(words);
  }

  public static <T> Type<T> word(Map<String, T> choices) {
    List<String> words = List.copyOf(choices.keySet());
    return new Type<>(
        words.size() == 2 ? String.join(" or ", words) : "one of " + String.join(", ", words),
        words,
        List.of(),
        value -> value instanceof Value.Word word && choices.containsKey(word.word()),
        (located, setting) ->
            Objects.requireNonNull(choices.get(((Value.Word) located.value()).word())));
  }

  public static Value.Word wordFor(Enum<?> choice) {
    return new Value.Word(choice.name().toLowerCase(Locale.ROOT));
  }

  /** Any step whose method gives this kind of product. */
  public static <P extends Product> Type<P> step(Kind<P> kind) {
    return Type.of(
        "the name of " + kind.phrase(),
        value ->
            value instanceof Value.Step step
                && step.declaration()
                    .gives()
                    .filter(given -> kind.type().isAssignableFrom(given.type()))
                    .isPresent(),
        (located, setting) ->
            kind.type()
                .cast(
                    ((Value.Step) located.value())
                        .result()
                        .flatMap(Result::product)
                        .orElseThrow(Unavailable::new)));
  }

  /** A call with these arguments. */
  public static Type<Settings> call(Signature signature) {
    return new Type<>(
        signature.name() + "(...)",
        List.of(),
        List.of(signature),
        value ->
            value instanceof Value.Form form
                && form.arguments().signature().name().equals(signature.name()),
        (located, setting) -> ((Value.Form) located.value()).arguments());
  }

  /** A list without keys, or one item alone. */
  public static <T> Type<List<T>> list(Type<T> item) {
    return new Type<>(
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
  public static <T> Type<List<T>> some(Type<T> item) {
    Type<List<T>> list = list(item);
    return new Type<>(
        list.description(),
        list.words(),
        list.calls(),
        list.accepts(),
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
  public static <T> Type<Map<Key, T>> keyed(Type<T> item, String example) {
    return new Type<>(
        "a list such as " + example,
        item.words(),
        item.calls(),
        value ->
            value instanceof Value.Items list
                && list.items().stream().allMatch(one -> one.key().isPresent()),
        (located, setting) -> {
          Map<Key, T> items = new LinkedHashMap<>();
          ((Value.Items) located.value())
              .items()
              .forEach(one -> items.put(one.key().orElseThrow(), item.read(one.value(), setting)));
          return items;
        });
  }

  /** Such a step, with its name. */
  public static <P extends Product> Type<Named<P>> namedStep(Kind<P> kind) {
    Type<P> step = step(kind);
    return Type.of(
        step.description(),
        step.accepts(),
        (located, setting) ->
            new Named<>(
                ((Value.Step) located.value()).name(),
                step.read(located, setting),
                located.place()));
  }
}
