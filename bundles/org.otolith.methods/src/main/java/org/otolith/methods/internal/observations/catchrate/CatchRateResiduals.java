package org.otolith.methods.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.CatchRateFactor;
import org.otolith.core.internal.observations.catchrate.LogbookRecords;
import org.otolith.core.internal.observations.catchrate.MultiplicativeCatchRateModel;
import org.otolith.core.internal.statistics.TailProbabilities;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** Shows where catch rates are not in proportion. */
final class CatchRateResiduals {
  private static final int MOST_DOTS = 600;
  private static final int QUANTILES = 150;
  private static final int MOST_LINES = 6;
  private static final int MOST_GROUPS = 4;

  static final Declarations DECLARED = new Declarations();

  private static final TableSpec TABLE =
      DECLARED.openTable(
          "residuals",
          "Mean residuals",
          "Of the log catch rate, by year and category.",
          ColumnSpec.key("factor"),
          ColumnSpec.key("category"),
          ColumnSpec.YEAR,
          ColumnSpec.value("residual"),
          ColumnSpec.value("records"));
  private static final FigureSpec BY_YEAR =
      DECLARED.figure(
          "residuals",
          "Mean residuals by year",
          "Of each factor's six commonest categories, in the first four groups. A trend means that"
              + " a category is not in proportion to the rest.");
  private static final FigureSpec SCATTER =
      DECLARED.figure(
          "scatter",
          "Residuals against the fit",
          "Of at most 600 records, evenly spaced through the table.");
  private static final FigureSpec NORMAL =
      DECLARED.figure(
          "normal",
          "Normal plot of the residuals",
          "The correction for bias presumes that they follow the line.");

  private final TableRows rows;
  private final List<PlotPanel> byYear = new ArrayList<>();
  private final List<PlotPanel> scatter = new ArrayList<>();
  private final List<PlotPanel> normal = new ArrayList<>();

  CatchRateResiduals(RecordGroups groups) {
    rows = TABLE.after(groups.keys()).rows();
  }

  void add(CatchRateGroup fishery, MultiplicativeCatchRateModel model) {
    LogbookRecords book = fishery.book();
    double[] all =
        IntStream.range(0, book.size())
            .mapToDouble(model::residual)
            .map(one -> Math.abs(one) < 1e-12 ? 0 : one)
            .toArray();
    List<PlotPanel> own =
        book.factors().stream().skip(1).map(factor -> byYear(fishery, factor, all)).toList();
    if (scatter.size() == MOST_GROUPS) {
      return;
    }
    byYear.addAll(own);
    String title = fishery.group().label();
    Axis residual = Axis.free("Log residual", Unit.NONE);

    scatter.add(
        PlotPanel.of(
            title,
            Axis.free("Fitted log catch rate", Unit.NONE),
            residual,
            Mark.POINTS.of(
                "",
                CommonPanels.thinned(all.length, MOST_DOTS)
                    .mapToObj(record -> new PlotPoint(model.fitted(record), all[record]))
                    .toList())));
    Arrays.sort(all);
    int points = Math.min(QUANTILES, all.length);
    List<PlotPoint> quantiles =
        IntStream.range(0, points)
            .mapToDouble(i -> (i + 0.5) / points)
            .mapToObj(
                chance ->
                    new PlotPoint(
                        TailProbabilities.normal(chance), all[(int) (chance * all.length)]))
            .toList();
    normal.add(
        PlotPanel.of(
            title,
            Axis.free("Normal quantile", Unit.NONE),
            residual,
            Mark.REFERENCE.along(
                "",
                new double[] {quantiles.get(0).x(), quantiles.get(points - 1).x()},
                z -> z * Math.sqrt(StatUtils.populationVariance(all))),
            Mark.POINTS.of("", quantiles)));
  }

  private PlotPanel byYear(CatchRateGroup fishery, CatchRateFactor factor, double[] residuals) {
    CatchRateFactor years = fishery.book().years();
    double[][] sums = new double[factor.size()][years.size()];
    int[][] counts = new int[factor.size()][years.size()];
    for (int record = 0; record < residuals.length; record++) {
      sums[factor.of(record)][years.of(record)] += residuals[record];
      counts[factor.of(record)][years.of(record)]++;
    }
    IntFunction<List<PlotPoint>> series =
        category ->
            IntStream.range(0, years.size())
                .mapToObj(
                    year ->
                        new PlotPoint(
                            fishery.year(year),
                            sums[category][year] / counts[category][year],
                            counts[category][year]))
                .toList();
    for (int category = 0; category < factor.size(); category++) {
      Cell name = Cell.of(factor.categories().get(category));
      series.apply(category).stream()
          .filter(point -> point.size() > 0)
          .forEach(
              point ->
                  rows.add(
                      fishery
                          .group()
                          .row(
                              Cell.of(factor.name()),
                              name,
                              Cell.of(point.x()),
                              Cell.of(point.y()),
                              Cell.of(point.size()))));
    }
    return new PlotPanel(
        (fishery.group().label().isEmpty() ? "By " : fishery.group().label() + ", by ")
            + factor.name(),
        Axis.YEAR,
        Axis.free("Mean log residual", Unit.NONE),
        IntStream.range(0, factor.size())
            .boxed()
            .sorted(Comparator.comparingInt(category -> -Arrays.stream(counts[category]).sum()))
            .limit(MOST_LINES)
            .sorted()
            .map(category -> Mark.LINE.of(factor.describe(category), series.apply(category)))
            .toList());
  }

  void finish(Result.Builder result) {
    if (!byYear.isEmpty()) {
      result.table(rows).figure(BY_YEAR, byYear);
    }
    result.figure(SCATTER, scatter).figure(NORMAL, normal);
  }
}
