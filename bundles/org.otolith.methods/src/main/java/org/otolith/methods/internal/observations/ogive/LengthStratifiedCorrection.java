package org.otolith.methods.internal.observations.ogive;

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
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.EmpiricalOgives;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordTable;

/** Corrects the proportions at age for samples that took a set number of fish at each length. */
final class LengthStratifiedCorrection {
  enum Allocation {
    KEY,
    YOUNGEST_FIRST
  }

  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<LocatedTable>> NUMBERS =
      DECLARED.optional(
          "numbers",
          SettingTypes.TABLE,
          "the samples are random",
          "The population at length, or at age and length. Its other keys must be columns of"
              + " the records.");
  static final Setting<Optional<Double>> CLASS =
      DECLARED.optional(
          "length_class",
          SettingTypes.number(Unit.CM, Bounds.POSITIVE),
          "equal lengths match",
          "The width of the classes, from 0, in which fish and numbers are matched.");
  static final Setting<Allocation> ALLOCATION =
      DECLARED.word(
          "allocation",
          Allocation.KEY,
          "With numbers at age and length, how the immature fish of a length are shared among its"
              + " ages.");
  static final Setting<Optional<Double>> ABOVE =
      DECLARED.optional(
          "mature_above",
          SettingTypes.number(Unit.CM, Bounds.POSITIVE),
          "it is left out, with a warning",
          "With those numbers, a length at which no fish was examined is mature above this, and"
              + " otherwise immature.");

  /** A length class of one of the numbers' groups. */
  private record Stratum(List<String> key, double length) {}

  private final Settings step;
  private final RecordTable fish;
  private final FrequencySeries numbers;
  private final List<Column> keys;
  private final Problems problems;
  private final Optional<Double> width;

  LengthStratifiedCorrection(
      Settings step, RecordTable fish, LocatedTable given, Problems problems) {
    this.step = step;
    this.fish = fish;
    this.problems = problems;
    numbers =
        new FrequencySeries(NUMBERS.name(), given, FrequencySeries.LENGTH, true, problems).ofFish();
    keys = numbers.keys(Column.AGE);
    width = step.get(CLASS);
  }

  /** Refuses the settings that need numbers which the step lacks. */
  static void check(Settings step, OgiveAxis along, Problems problems) {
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
    if (step.get(NUMBERS).isPresent() && along == OgiveAxis.LENGTH) {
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
            .map(one -> Math.floor(FrequencySeries.tidy(length / one)))
            .orElse(FrequencySeries.tidy(length)));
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

  private static Map<Stratum, ProportionCount> sums(
      ProportionCounts samples, IntFunction<Stratum> strata) {
    Map<Stratum, ProportionCount> sums = new HashMap<>();
    IntStream.range(0, samples.rows().size())
        .filter(row -> samples.rows().get(row).fish() > 0)
        .forEach(
            row -> sums.merge(strata.apply(row), samples.rows().get(row), ProportionCount::plus));
    return sums;
  }

  /** Raises each aged fish by the population of its stratum over the fish examined there. */
  ProportionCounts raise(ProportionCounts aged) {
    Column length = fish.column(step.get(ProportionCounts.LENGTH));
    double[] cm = fish.numbers(length, Unit.CM, Bounds.NOT_NEGATIVE, true, problems);
    IntFunction<Stratum> strata = strata(row -> cm[row]);
    Map<Stratum, ProportionCount> examined = sums(aged, strata);
    Map<Stratum, List<Integer>> population = population();
    List<ProportionCount> rows = new ArrayList<>();
    List<Integer> unmatched = new ArrayList<>();
    for (int row = 0; row < cm.length; row++) {
      ProportionCount own = aged.rows().get(row);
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
    return new ProportionCounts(
        fish,
        OgiveAxis.AGE,
        rows,
        true,
        Stream.concat(
                aged.remarks().stream(),
                Stream.of("The proportions are corrected for sampling by length."))
            .toList());
  }

  /** Applies the proportion mature at each length to the numbers at age there. */
  ProportionCounts share(ProportionCounts measured) {
    Map<Stratum, ProportionCount> examined =
        sums(measured, strata(row -> measured.rows().get(row).x()));
    double[] ages =
        numbers
            .records()
            .numbers(
                numbers.records().table().key(Column.AGE).orElseThrow(),
                Unit.NONE,
                Bounds.between(0, 999),
                true,
                problems);
    List<ProportionCount> rows =
        new ArrayList<>(Collections.nCopies(ages.length, ProportionCount.NOTHING));
    Map<Stratum, List<Integer>> population = population();
    Optional<Double> above = step.get(ABOVE);
    boolean byKey = step.get(ALLOCATION) == Allocation.KEY;
    population.forEach(
        (stratum, own) -> {
          ProportionCount sample = examined.getOrDefault(stratum, ProportionCount.NOTHING);
          List<Integer> byAge =
              own.stream().sorted(Comparator.comparingDouble(row -> ages[row])).toList();
          double[] mature =
              EmpiricalOgives.matureIfYoungestImmature(
                  byAge.stream().mapToDouble(numbers::number).toArray(), sample.proportion());
          for (int i = 0; i < mature.length; i++) {
            int row = byAge.get(i);
            double number = numbers.number(row);
            if (sample.fish() > 0) {
              rows.set(
                  row,
                  new ProportionCount(
                      ages[row],
                      sample.fish() * number / total(own),
                      number,
                      byKey ? number * sample.proportion() : mature[i]));
            } else if (above.isPresent()) {
              rows.set(
                  row,
                  new ProportionCount(
                      ages[row], 0, number, numbers.at(row) > above.get() ? number : 0));
            }
          }
        });
    if (above.isEmpty()) {
      unsampled(population, examined, "set mature_above or length_class");
    }
    return new ProportionCounts(
        numbers.records(),
        OgiveAxis.AGE,
        rows,
        true,
        List.of("The fish examined at each length are shared among its ages by their numbers."));
  }

  private void unsampled(
      Map<Stratum, List<Integer>> population,
      Map<Stratum, ProportionCount> examined,
      String remedy) {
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
          NumberText.rounded(100 * share, 2),
          remedy);
    }
  }
}
