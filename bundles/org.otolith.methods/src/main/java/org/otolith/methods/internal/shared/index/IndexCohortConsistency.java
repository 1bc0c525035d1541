package org.otolith.methods.internal.shared.index;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.CommonPanels;

/**
 * Whether an index sees a year class alike from one age to the next, before any model is fitted.
 */
public final class IndexCohortConsistency {
  private static final int FEWEST_PAIRS = 3;

  public static final Declarations DECLARED = new Declarations();

  private static final TableSpec TABLE =
      DECLARED.table(
          "cohort_consistency",
          "Cohort consistency",
          "The correlation of each fleet's log index at an age with that at the next age a year"
              + " later, over the year classes that have both. Empty for fewer than three.",
          ColumnSpec.key(Column.FLEET),
          ColumnSpec.AGE,
          ColumnSpec.value("correlation"),
          ColumnSpec.value("year_classes"));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "cohort_consistency",
          "Cohort consistency of the indices",
          "Each age's log index, less its mean, by year class. The lines move together in a fleet"
              + " that tracks year classes. r is the range of the correlations between neighbouring"
              + " ages.");

  private IndexCohortConsistency() {}

  /** Adds nothing unless some index is by age. */
  public static void add(List<AbundanceIndex> indices, Result.Builder result) {
    List<Fleet> fleets =
        indices.stream()
            .filter(index -> !index.aggregated() && index.measure() != IndexMeasure.EFFORT)
            .map(AbundanceIndex::fleet)
            .toList();
    if (fleets.isEmpty()) {
      return;
    }
    TableRows rows = TABLE.rows();
    List<PlotPanel> panels = new ArrayList<>();
    Span ages =
        new Span(
            fleets.stream().mapToInt(fleet -> fleet.index().ages().first()).min().orElse(0),
            fleets.stream().mapToInt(fleet -> fleet.index().ages().last()).max().orElse(0));
    for (Fleet fleet : fleets) {
      AgeMatrix index = fleet.index();
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (int age = index.ages().first(); age < index.ages().last(); age++) {
        List<double[]> pairs = pairs(index, age);
        double r =
            pairs.size() < FEWEST_PAIRS
                ? Double.NaN
                : new PearsonsCorrelation().correlation(side(pairs, 0), side(pairs, 1));
        rows.add(fleet.name(), age, r, pairs.size());
        DoubleStream.of(r).filter(Double::isFinite).forEach(range);
      }
      // Every panel has a layer for every age, so that an age has one colour in all.
      panels.add(
          new PlotPanel(
              fleet.name() + describe(range),
              CommonPanels.YEAR_CLASS,
              new Axis("Log index, less its mean", Unit.NONE, Axis.Scale.FREE),
              ages.stream().mapToObj(age -> line(index, age)).toList()));
    }
    result.table(rows).figure(FIGURE, panels);
  }

  private static List<double[]> pairs(AgeMatrix index, int age) {
    return IntStream.range(index.years().first(), index.years().last())
        .mapToObj(year -> new double[] {log(index, year, age), log(index, year + 1, age + 1)})
        .filter(pair -> Double.isFinite(pair[0] + pair[1]))
        .toList();
  }

  private static double[] side(List<double[]> pairs, int side) {
    return pairs.stream().mapToDouble(pair -> pair[side]).toArray();
  }

  private static String describe(DoubleSummaryStatistics range) {
    return range.getCount() == 0
        ? ""
        : range.getCount() == 1
            ? String.format(Locale.ROOT, " (r %.2f)", range.getMin())
            : String.format(Locale.ROOT, " (r %.2f to %.2f)", range.getMin(), range.getMax());
  }

  private static PlotLayer line(AgeMatrix index, int age) {
    IntStream years = index.ages().contains(age) ? index.years().stream() : IntStream.empty();
    List<PlotPoint> logs =
        years.mapToObj(year -> new PlotPoint(year - age, log(index, year, age))).toList();
    double mean =
        logs.stream().mapToDouble(PlotPoint::y).filter(Double::isFinite).average().orElse(0);
    return Mark.LINE.of("Age " + age, logs, point -> point.x(), point -> point.y() - mean);
  }

  private static double log(AgeMatrix index, int year, int age) {
    return index.at(year, age) > 0 ? Math.log(index.at(year, age)) : Double.NaN;
  }
}
