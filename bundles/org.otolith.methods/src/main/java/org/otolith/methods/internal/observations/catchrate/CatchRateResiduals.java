package org.otolith.methods.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.CatchRateFactor;
import org.otolith.core.internal.observations.catchrate.LogResiduals;
import org.otolith.core.internal.observations.catchrate.LogbookRecords;
import org.otolith.core.internal.observations.catchrate.MultiplicativeCatchRateModel;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** Shows where catch rates are not in proportion. */
final class CatchRateResiduals {
  private static final int MOST_DOTS = 600;
  private static final int QUANTILES = 150;
  private static final int MOST_LINES = 6;
  private static final int MOST_GROUPS = 4;
  private static final Axis RESIDUAL = Axis.free("Log residual", Unit.NONE);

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
    rows = groups.rows(TABLE);
  }

  void add(CatchRateGroup fishery, MultiplicativeCatchRateModel model) {
    LogbookRecords book = fishery.book();
    LogResiduals residuals = new LogResiduals(model, book);
    List<PlotPanel> panels =
        book.factors().stream().skip(1).map(factor -> byYear(fishery, factor, residuals)).toList();
    if (scatter.size() == MOST_GROUPS) {
      return;
    }
    byYear.addAll(panels);
    String title = fishery.group().label();
    List<Integer> shown = CommonPanels.thinned(book.size(), MOST_DOTS).boxed().toList();
    PlotLayer dots = Mark.POINTS.of("", shown, model::fitted, residuals::of);
    scatter.add(PlotPanel.of(title, Axis.free("Fitted log catch rate", Unit.NONE), RESIDUAL, dots));
    List<WeightedPoint> quantiles = residuals.normalQuantiles(QUANTILES);
    double[] ends = {quantiles.get(0).x(), quantiles.get(quantiles.size() - 1).x()};
    PlotLayer line = Mark.REFERENCE.along("", ends, deviate -> deviate * residuals.sd());
    PlotLayer points = Mark.POINTS.of("", quantiles, WeightedPoint::x, WeightedPoint::y);
    normal.add(
        PlotPanel.of(title, Axis.free("Normal quantile", Unit.NONE), RESIDUAL, line, points));
  }

  private PlotPanel byYear(CatchRateGroup fishery, CatchRateFactor factor, LogResiduals residuals) {
    int[] counts = factor.counts();
    List<Integer> commonest =
        IntStream.range(0, factor.size())
            .boxed()
            .sorted(Comparator.comparingInt(category -> -counts[category]))
            .limit(MOST_LINES)
            .toList();
    List<List<LogResiduals.Mean>> means = residuals.means(factor);
    List<PlotLayer> lines = new ArrayList<>();
    for (int category = 0; category < factor.size(); category++) {
      List<Cell> key =
          fishery
              .group()
              .keyWith(Cell.of(factor.name()), Cell.of(factor.categories().get(category)));
      List<PlotPoint> points = new ArrayList<>();
      for (int place : fishery.places()) {
        LogResiduals.Mean mean = means.get(category).get(place);
        points.add(new PlotPoint(fishery.year(place), mean.residual(), mean.records()));
        if (mean.records() > 0) {
          rows.add(key, fishery.year(place), mean.residual(), mean.records());
        }
      }
      if (commonest.contains(category)) {
        lines.add(Mark.LINE.of(factor.describe(category), points));
      }
    }
    String label = fishery.group().label();
    String title = (label.isEmpty() ? "By " : label + ", by ") + factor.name();
    return new PlotPanel(title, Axis.YEAR, Axis.free("Mean log residual", Unit.NONE), lines);
  }

  void finish(Result.Builder result) {
    if (!byYear.isEmpty()) {
      result.table(rows).figure(BY_YEAR, byYear);
    }
    result.figure(SCATTER, scatter).figure(NORMAL, normal);
  }
}
