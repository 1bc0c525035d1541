package org.otolith.methods.internal.observations.ogive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.statistics.LogisticRegression;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** One group's proportions at each set of levels of its factors, and their logistic curve. */
final class FittedOgive {
  private static final int MOST_EFFECTS = 500;
  private static final int MOST_SETS = 20_000;

  /**
   * One level of each factor.
   *
   * @param tallies none if no fish had these levels
   */
  record Levels(List<Cell> cells, List<Integer> effects, List<ProportionCount> tallies) {
    List<WeightedPoint> points() {
      return tallies.stream().map(one -> new WeightedPoint(one.x(), one.proportion())).toList();
    }
  }

  private final RecordGroups.Group group;
  private final List<Column> factors;
  private final List<String> effects = new ArrayList<>();
  private final List<Levels> levels;

  /** The lowest level of each factor is its reference. */
  FittedOgive(ProportionCounts tallies, RecordGroups.Group group, List<Column> factors) {
    this.group = group;
    this.factors = factors;
    int[] rows = group.rows().filter(row -> tallies.rows().get(row).total() > 0).toArray();
    if (rows.length == 0) {
      throw new ProblemException(
          "too-few-data",
          tallies.records().place(),
          "%sthere are no fish to give a proportion; supply some, or filter the rows out",
          RecordGroups.about(group.label()));
    }
    List<Levels> sets = List.of(new Levels(List.of(), List.of(), List.of()));
    for (Column factor : factors) {
      SortedSet<Cell> own =
          Arrays.stream(rows)
              .mapToObj(row -> factor.cell(row).at(null))
              .collect(Collectors.toCollection(() -> new TreeSet<>(RecordGroups.ORDER)));
      if (effects.size() + own.size() > MOST_EFFECTS || sets.size() * own.size() > MOST_SETS) {
        throw new ProblemException(
            "limit-exceeded",
            tallies.records().place(),
            "%s has %s levels, which are too many for an effect; group its values",
            factor.name(),
            own.size());
      }
      List<Cell> cells = List.copyOf(own);
      int before = effects.size() - 1;
      cells.stream().skip(1).forEach(cell -> effects.add(factor.name() + " " + cell.written()));
      sets =
          sets.stream()
              .flatMap(
                  set ->
                      IntStream.range(0, cells.size())
                          .mapToObj(
                              i ->
                                  new Levels(
                                      RowCells.keys(set.cells, cells.get(i)),
                                      i == 0
                                          ? set.effects
                                          : Stream.concat(
                                                  set.effects.stream(), Stream.of(before + i))
                                              .toList(),
                                      List.of())))
              .toList();
    }
    Map<List<String>, List<Integer>> byLevels =
        Arrays.stream(rows)
            .boxed()
            .collect(Collectors.groupingBy(row -> RowIndex.keyOf(factors, row)));
    levels =
        sets.stream()
            .map(
                set ->
                    new Levels(
                        set.cells,
                        set.effects,
                        tallies.summed(
                            byLevels
                                .getOrDefault(set.cells.stream().map(Cell::key).toList(), List.of())
                                .stream()
                                .mapToInt(row -> row))))
            .toList();
  }

  RecordGroups.Group group() {
    return group;
  }

  /** Such as "year 1985". */
  List<String> effects() {
    return effects;
  }

  List<Levels> levels() {
    return levels;
  }

  List<Cell> key(Levels set) {
    return Stream.concat(group.key().stream(), set.cells.stream()).toList();
  }

  String label(Levels set) {
    return Stream.concat(
            Stream.of(group.label()),
            IntStream.range(0, factors.size())
                .mapToObj(i -> factors.get(i).name() + " " + set.cells.get(i).written()))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  LogisticRegression fit(boolean counted, Runnable poll) {
    return new LogisticRegression(
        levels.stream()
            .flatMap(
                set ->
                    set.tallies.stream()
                        .filter(one -> one.fish() > 0)
                        .map(
                            one ->
                                new LogisticRegression.Share(
                                    one.x(), set.effects, one.proportion(), one.fish())))
            .toList(),
        effects.size(),
        counted,
        poll);
  }

  /**
   * Why there is no curve, and the remedy.
   *
   * @param kind such as "mature"
   */
  String explain(LogisticRegression.Fault fault, OgiveAxis along, String kind) {
    return switch (fault) {
      case CONFOUNDED ->
          factors.isEmpty()
              ? "the fish are not of two " + along.word() + "s or more; add others"
              : "the data cannot tell the effects apart, or one from "
                  + along.word()
                  + "; remove an effect";
      case NOT_CONVERGED -> "the fit did not converge; pool samples, or remove an effect";
      case SEPARATED_BY_X, SEPARATED_BY_LEVEL ->
          alike(kind)
              .orElse(
                  (fault == LogisticRegression.Fault.SEPARATED_BY_X
                          ? along.word()
                              + " separates the "
                              + kind
                              + " fish from the rest, so the slope is infinite"
                          : "the effects separate the "
                              + kind
                              + " fish from the rest, so one is infinite")
                      + "; pool samples, or set logistic = false");
    };
  }

  /** Names the levels whose fish are all of one kind. */
  private Optional<String> alike(String kind) {
    Predicate<Stream<Levels>> uniform =
        sets -> {
          DoubleSummaryStatistics all =
              sets.flatMap(set -> set.tallies.stream())
                  .mapToDouble(ProportionCount::proportion)
                  .summaryStatistics();
          return all.getMax() == 0 || all.getMin() == 1;
        };
    if (uniform.test(levels.stream())) {
      return Optional.of(
          "all or none of the fish are "
              + kind
              + "; add fish of both kinds, or set logistic = false");
    }
    List<String> names =
        IntStream.range(0, factors.size())
            .boxed()
            .flatMap(
                i ->
                    levels.stream()
                        .map(set -> set.cells.get(i))
                        .distinct()
                        .filter(
                            cell ->
                                uniform.test(
                                    levels.stream().filter(set -> set.cells.get(i).equals(cell))))
                        .map(cell -> factors.get(i).name() + " " + cell.written()))
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "all or none of the fish of "
                + Wording.list(names)
                + " are "
                + kind
                + ", so that effect is infinite; filter them out, or pool them with another level");
  }
}
