package org.otolith.methods.internal.observations.ogive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.observations.biology.ProportionCount;
import org.otolith.core.internal.statistics.LogisticRegression;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/** One group's proportions at each combination of the levels of its factors. */
final class OgiveSample {
  private static final int MOST_EFFECTS = 500;
  private static final int MOST_COMBINATIONS = 20_000;

  /**
   * One level of each factor, with the effects that apply there. It has no counts if no fish had
   * these levels.
   */
  record Levels(List<Cell> cells, List<Integer> effects, List<ProportionCount> counts) {
    List<WeightedPoint> points() {
      return counts.stream()
          .map(count -> new WeightedPoint(count.x(), count.proportion()))
          .toList();
    }
  }

  final Group group;

  /** The name of each effect, such as "year 1985". The lowest level of a factor has none. */
  final List<String> effects = new ArrayList<>();

  final List<Levels> levels = new ArrayList<>();
  private final List<Column> factors;

  OgiveSample(ProportionCounts data, Group group, List<Column> factors) {
    this.group = group;
    this.factors = factors;
    Place place = data.records().place();
    int[] rows = group.rows().filter(row -> data.rows().get(row).total() > 0).toArray();
    if (rows.length == 0) {
      throw new ProblemException(
          "too-few-data",
          place,
          "%sthere are no fish to give a proportion; supply some, or filter the rows out",
          group.about());
    }
    List<Levels> combinations = List.of(new Levels(List.of(), List.of(), List.of()));
    for (Column factor : factors) {
      SortedSet<Cell> cells = new TreeSet<>(RecordGroups.ORDER);
      Arrays.stream(rows).forEach(row -> cells.add(factor.cell(row).at(null)));
      if (effects.size() + cells.size() > MOST_EFFECTS
          || combinations.size() * cells.size() > MOST_COMBINATIONS) {
        throw new ProblemException(
            "limit-exceeded",
            place,
            "%s has %s levels, which are too many for an effect; group its values",
            factor.name(),
            cells.size());
      }
      combinations = crossed(combinations, List.copyOf(cells));
      cells.stream().skip(1).forEach(cell -> effects.add(factor.name() + " " + cell.written()));
    }
    Map<List<String>, List<Integer>> byLevels =
        Arrays.stream(rows)
            .boxed()
            .collect(Collectors.groupingBy(row -> RowIndex.keyOf(factors, row)));
    for (Levels set : combinations) {
      List<Integer> members =
          byLevels.getOrDefault(DistinctCombinations.keyOf(set.cells), List.of());
      levels.add(
          new Levels(
              set.cells,
              set.effects,
              ProportionCount.summed(members.stream().map(data.rows()::get))));
    }
  }

  /** Combines each set of levels with each level of one more factor, whose effects come next. */
  private List<Levels> crossed(List<Levels> combinations, List<Cell> cells) {
    List<Levels> crossed = new ArrayList<>();
    for (Levels set : combinations) {
      for (int i = 0; i < cells.size(); i++) {
        List<Integer> applied = i == 0 ? set.effects : with(set.effects, effects.size() + i - 1);
        crossed.add(new Levels(with(set.cells, cells.get(i)), applied, List.of()));
      }
    }
    return crossed;
  }

  private static <T> List<T> with(List<T> first, T last) {
    return Stream.concat(first.stream(), Stream.of(last)).toList();
  }

  List<Cell> key(Levels set) {
    return group.keyWith(set.cells.toArray(Cell[]::new));
  }

  String label(Levels set) {
    List<String> names = factors.stream().map(Column::name).toList();
    return group.labelWith(DistinctCombinations.describe(names, set.cells));
  }

  LogisticRegression fit(boolean counted, Runnable poll) {
    List<LogisticRegression.Share> shares = new ArrayList<>();
    for (Levels set : levels) {
      for (ProportionCount count : set.counts) {
        shares.add(
            new LogisticRegression.Share(count.x(), set.effects, count.proportion(), count.fish()));
      }
    }
    shares.removeIf(share -> !(share.fish() > 0));
    return new LogisticRegression(shares, effects.size(), counted, poll);
  }

  /** Says why there is no curve, and the remedy. The kind is a word such as "mature". */
  String explain(LogisticRegression.Fault fault, OgiveAxis along, String kind) {
    return switch (fault) {
      case CONFOUNDED ->
          factors.isEmpty()
              ? "the fish are not of two " + along.word() + "s or more; add others"
              : "the data cannot tell the effects apart, or one from "
                  + along.word()
                  + "; remove an effect";
      case NOT_CONVERGED -> "the fit did not converge; pool samples, or remove an effect";
      case SEPARATED_BY_X ->
          separated(
              along.word()
                  + " separates the "
                  + kind
                  + " fish from the rest, so the slope is infinite",
              kind);
      case SEPARATED_BY_LEVEL ->
          separated(
              "the effects separate the " + kind + " fish from the rest, so one is infinite", kind);
    };
  }

  /** Names any levels whose fish are all of one kind, or else gives the general reason. */
  private String separated(String reason, String kind) {
    if (areAlike(levels.stream())) {
      return "all or none of the fish are "
          + kind
          + "; add fish of both kinds, or set logistic = false";
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      int factor = i;
      for (Cell level : levels.stream().map(set -> set.cells.get(factor)).distinct().toList()) {
        if (areAlike(levels.stream().filter(set -> set.cells.get(factor).equals(level)))) {
          names.add(factors.get(factor).name() + " " + level.written());
        }
      }
    }
    if (names.isEmpty()) {
      return reason + "; pool samples, or set logistic = false";
    }
    String alike = "all or none of the fish of " + Wording.list(names) + " are " + kind;
    return alike + ", so that effect is infinite; filter them out, or pool them with another level";
  }

  private static boolean areAlike(Stream<Levels> sets) {
    DoubleSummaryStatistics proportions =
        sets.flatMap(set -> set.counts.stream())
            .mapToDouble(ProportionCount::proportion)
            .summaryStatistics();
    return proportions.getMax() == 0 || proportions.getMin() == 1;
  }
}
