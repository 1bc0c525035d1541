package org.otolith.methods.internal.ogive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.biology.Ogives;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.RowIndex;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.frequency.Frequencies;
import org.otolith.methods.internal.records.Records;

/** Corrects the proportions at age for samples that took a set number of fish at each length. */
final class LengthStrata {
  enum Allocation {
    KEY,
    YOUNGEST_FIRST
  }

  static final Setting<Optional<Given>> NUMBERS =
      Setting.optional(
              "numbers",
              Types.TABLE,
              "The population at length, or at age and length. Its other keys must be columns of"
                  + " the records.")
          .whenUnset("the samples are random");
  static final Setting<Optional<Double>> CLASS =
      Setting.optional(
              "length_class",
              Types.number(Unit.CM, Bounds.POSITIVE),
              "The width of the classes, from 0, in which fish and numbers are matched.")
          .whenUnset("equal lengths match");
  static final Setting<Allocation> ALLOCATION =
      Setting.word(
          "allocation",
          Allocation.KEY,
          "With numbers at age and length, how the immature fish of a length are shared among its"
              + " ages.");
  static final Setting<Optional<Double>> ABOVE =
      Setting.optional(
              "mature_above",
              Types.number(Unit.CM, Bounds.POSITIVE),
              "With those numbers, a length at which no fish was examined is mature above this, and"
                  + " otherwise immature.")
          .whenUnset("it is left out, with a warning");

  /** A length class of one of the numbers' groups. */
  private record Stratum(List<String> key, double length) {}

  private final Settings step;
  private final Records fish;
  private final Frequencies numbers;
  private final List<Column> keys;
  private final Problems problems;
  private final Optional<Double> width;

  LengthStrata(Settings step, Records fish, Given given, Problems problems) {
    this.step = step;
    this.fish = fish;
    this.problems = problems;
    numbers = new Frequencies(NUMBERS.name(), given, Frequencies.LENGTH, true, problems).ofFish();
    keys = numbers.keys(Column.AGE);
    width = step.get(CLASS);
  }

  /** Refuses the settings that need numbers which the step lacks. */
  static void check(Settings step, Along along, Problems problems) {
    boolean byAge =
        step.get(NUMBERS).filter(given -> given.table().key(Column.AGE).isPresent()).isPresent();
    Stream.of(ALLOCATION, ABOVE)
        .filter(setting -> !byAge && step.isWritten(setting))
        .forEach(
            setting ->
                problems.error(
                    "missing-setting",
                    step.place(setting),
                    "'%s' needs numbers by age and length; give them, or remove it",
                    setting.name()));
    if (step.get(NUMBERS).isEmpty() && step.get(CLASS).isPresent()) {
      problems.error(
          "unused-setting",
          step.place(CLASS),
          "'length_class' matches fish with numbers; give numbers, or remove it");
    }
    if (step.get(NUMBERS).isPresent() && along == Along.LENGTH) {
      problems.error(
          "conflicting-settings",
          step.place(NUMBERS),
          "proportions at length need no correction; remove numbers, or set against = age");
    }
    problems.stopOnErrors();
  }

  boolean hasAges() {
    return numbers.records().table().key(Column.AGE).isPresent();
  }

  private Stratum stratum(List<Column> columns, int row, double length) {
    return new Stratum(
        RowIndex.keyOf(columns, row),
        width
            .map(one -> Math.floor(Frequencies.tidy(length / one)))
            .orElse(Frequencies.tidy(length)));
  }

  private Map<Stratum, List<Integer>> population() {
    return IntStream.range(0, numbers.records().size())
        .filter(row -> numbers.number(row) > 0)
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> stratum(keys, row, numbers.at(row)),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  private double total(List<Integer> rows) {
    return rows.stream().mapToDouble(numbers::number).sum();
  }

  /** The stratum of each row of fish. */
  private IntFunction<Stratum> strata(IntToDoubleFunction length) {
    List<Column> own =
        keys.stream()
            .map(
                key ->
                    fish.find(key.name())
                        .orElseThrow(
                            () ->
                                new ProblemException(
                                    "not-aligned",
                                    numbers.records().place(),
                                    "numbers is by %s, which records lacks; add that column, or"
                                        + " pick one, as in x[%s = ...]",
                                    key.name(),
                                    key.name())))
            .toList();
    return row -> stratum(own, row, length.applyAsDouble(row));
  }

  private static Map<Stratum, Tally> sums(Tallies samples, IntFunction<Stratum> strata) {
    Map<Stratum, Tally> sums = new HashMap<>();
    IntStream.range(0, samples.rows().size())
        .filter(row -> samples.rows().get(row).fish() > 0)
        .forEach(row -> sums.merge(strata.apply(row), samples.rows().get(row), Tally::plus));
    return sums;
  }

  /** Raises each aged fish by the population of its stratum over the fish examined there. */
  Tallies raise(Tallies aged) {
    Column length = fish.column(step.get(Tallies.LENGTH));
    double[] cm = fish.numbers(length, Unit.CM, Bounds.NOT_NEGATIVE, true, problems);
    IntFunction<Stratum> strata = strata(row -> cm[row]);
    Map<Stratum, Tally> examined = sums(aged, strata);
    Map<Stratum, List<Integer>> population = population();
    List<Tally> rows = new ArrayList<>();
    List<Integer> unmatched = new ArrayList<>();
    for (int row = 0; row < cm.length; row++) {
      Tally own = aged.rows().get(row);
      Stratum stratum = strata.apply(row);
      double total = total(population.getOrDefault(stratum, List.of()));
      rows.add(
          own.fish() > 0 ? own.raised(total / examined.getOrDefault(stratum, own).fish()) : own);
      if (own.fish() > 0 && total == 0) {
        unmatched.add(row);
      }
    }
    if (!unmatched.isEmpty()) {
      problems.warn(
          "unused-data",
          fish.placeOf(length, unmatched.get(0)),
          "numbers has no fish at the length of %s, of which this is the first, so they count for"
              + " nothing; check the units and keys, or set length_class",
          Wording.count(unmatched.size(), "row"));
    }
    unsampled(population, examined, "set a wider length_class");
    return new Tallies(
        fish,
        Along.AGE,
        rows,
        true,
        Stream.concat(
                aged.remarks().stream(),
                Stream.of("The proportions are corrected for sampling by length."))
            .toList());
  }

  /** Applies the proportion mature at each length to the numbers at age there. */
  Tallies share(Tallies measured) {
    Map<Stratum, Tally> examined = sums(measured, strata(row -> measured.rows().get(row).x()));
    double[] ages =
        numbers
            .records()
            .numbers(
                numbers.records().table().key(Column.AGE).orElseThrow(),
                Unit.NONE,
                Bounds.between(0, 999),
                true,
                problems);
    List<Tally> rows = new ArrayList<>(Collections.nCopies(ages.length, Tally.NOTHING));
    Map<Stratum, List<Integer>> population = population();
    Optional<Double> above = step.get(ABOVE);
    boolean byKey = step.get(ALLOCATION) == Allocation.KEY;
    population.forEach(
        (stratum, own) -> {
          Tally sample = examined.getOrDefault(stratum, Tally.NOTHING);
          List<Integer> byAge =
              own.stream().sorted(Comparator.comparingDouble(row -> ages[row])).toList();
          double[] mature =
              Ogives.matureIfYoungestImmature(
                  byAge.stream().mapToDouble(numbers::number).toArray(), sample.proportion());
          for (int i = 0; i < mature.length; i++) {
            int row = byAge.get(i);
            double number = numbers.number(row);
            if (sample.fish() > 0) {
              rows.set(
                  row,
                  new Tally(
                      ages[row],
                      sample.fish() * number / total(own),
                      number,
                      byKey ? number * sample.proportion() : mature[i]));
            } else if (above.isPresent()) {
              rows.set(
                  row, new Tally(ages[row], 0, number, numbers.at(row) > above.get() ? number : 0));
            }
          }
        });
    if (above.isEmpty()) {
      unsampled(population, examined, "set mature_above or length_class");
    }
    return new Tallies(
        numbers.records(),
        Along.AGE,
        rows,
        true,
        List.of("The fish examined at each length are shared among its ages by their numbers."));
  }

  private void unsampled(
      Map<Stratum, List<Integer>> population, Map<Stratum, Tally> examined, String remedy) {
    List<Integer> rows =
        population.entrySet().stream()
            .filter(entry -> !examined.containsKey(entry.getKey()))
            .flatMap(entry -> entry.getValue().stream())
            .toList();
    if (!rows.isEmpty()) {
      double share = total(rows) / population.values().stream().mapToDouble(this::total).sum();
      problems.warn(
          "unsampled-lengths",
          numbers.placeOf(rows.get(0)),
          "no fish was examined at %s%s, so %s%% of the numbers are left out; %s",
          numbers.records().table().describeRow(rows.get(0)),
          rows.size() > 1 ? " or in " + Wording.count(rows.size() - 1, "more row") : "",
          Numbers.rounded(100 * share, 2),
          remedy);
    }
  }
}
