package org.otolith.methods.internal.catchrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.catchrate.Factor;
import org.otolith.core.internal.catchrate.Logbook;
import org.otolith.core.internal.catchrate.Multiplicative;
import org.otolith.core.internal.series.Tails;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.methods.internal.output.Panels;
import org.otolith.methods.internal.records.Groups;

/** Shows where catch rates are not in proportion. */
final class RateResiduals {
  private static final int MOST_DOTS = 600;
  private static final int QUANTILES = 150;
  private static final int MOST_LINES = 6;
  private static final int MOST_GROUPS = 4;

  private static final TableSpec TABLE =
      TableSpec.of(
              "residuals",
              "Mean residuals",
              "Of the log catch rate, by year and category.",
              ColumnSpec.key("factor"),
              ColumnSpec.key("category"),
              ColumnSpec.YEAR,
              ColumnSpec.value("residual"),
              ColumnSpec.value("records"))
          .opened();
  private static final FigureSpec BY_YEAR =
      FigureSpec.of(
          "residuals",
          "Mean residuals by year",
          "Of each factor's six commonest categories, in the first four groups. A trend means that"
              + " a category is not in proportion to the rest.");
  private static final FigureSpec SCATTER =
      FigureSpec.of(
          "scatter",
          "Residuals against the fit",
          "Of at most 600 records, evenly spaced through the table.");
  private static final FigureSpec NORMAL =
      FigureSpec.of(
          "normal",
          "Normal plot of the residuals",
          "The correction for bias presumes that they follow the line.");

  private final Rows rows;
  private final List<Panel> byYear = new ArrayList<>();
  private final List<Panel> scatter = new ArrayList<>();
  private final List<Panel> normal = new ArrayList<>();

  RateResiduals(Groups groups) {
    rows = TABLE.after(groups.keys()).rows();
  }

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.tables(TABLE).figures(BY_YEAR, SCATTER, NORMAL);
  }

  void add(Fishery fishery, Multiplicative model) {
    Logbook book = fishery.book();
    double[] all =
        IntStream.range(0, book.size())
            .mapToDouble(model::residual)
            .map(one -> Math.abs(one) < 1e-12 ? 0 : one)
            .toArray();
    List<Panel> own =
        book.factors().stream().skip(1).map(factor -> byYear(fishery, factor, all)).toList();
    if (scatter.size() == MOST_GROUPS) {
      return;
    }
    byYear.addAll(own);
    String title = fishery.group().label();
    Axis residual = Axis.free("Log residual", Unit.NONE);

    scatter.add(
        Panel.of(
            title,
            Axis.free("Fitted log catch rate", Unit.NONE),
            residual,
            Layer.of(
                Layer.Mark.POINTS,
                "",
                Panels.thinned(all.length, MOST_DOTS)
                    .mapToObj(record -> new Point(model.fitted(record), all[record]))
                    .toList())));
    Arrays.sort(all);
    int points = Math.min(QUANTILES, all.length);
    List<Point> quantiles =
        IntStream.range(0, points)
            .mapToDouble(i -> (i + 0.5) / points)
            .mapToObj(chance -> new Point(Tails.normal(chance), all[(int) (chance * all.length)]))
            .toList();
    normal.add(
        Panel.of(
            title,
            Axis.free("Normal quantile", Unit.NONE),
            residual,
            Layer.along(
                new double[] {quantiles.get(0).x(), quantiles.get(points - 1).x()},
                Layer.Mark.REFERENCE,
                "",
                z -> z * Math.sqrt(StatUtils.populationVariance(all))),
            Layer.of(Layer.Mark.POINTS, "", quantiles)));
  }

  private Panel byYear(Fishery fishery, Factor factor, double[] residuals) {
    Factor years = fishery.book().years();
    double[][] sums = new double[factor.size()][years.size()];
    int[][] counts = new int[factor.size()][years.size()];
    for (int record = 0; record < residuals.length; record++) {
      sums[factor.of(record)][years.of(record)] += residuals[record];
      counts[factor.of(record)][years.of(record)]++;
    }
    IntFunction<List<Point>> series =
        category ->
            IntStream.range(0, years.size())
                .mapToObj(
                    year ->
                        new Point(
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
    return new Panel(
        (fishery.group().label().isEmpty() ? "By " : fishery.group().label() + ", by ")
            + factor.name(),
        Axis.YEAR,
        Axis.free("Mean log residual", Unit.NONE),
        IntStream.range(0, factor.size())
            .boxed()
            .sorted(Comparator.comparingInt(category -> -Arrays.stream(counts[category]).sum()))
            .limit(MOST_LINES)
            .sorted()
            .map(
                category ->
                    Layer.of(Layer.Mark.LINE, factor.describe(category), series.apply(category)))
            .toList());
  }

  void finish(Result.Builder result) {
    if (!byYear.isEmpty()) {
      result.table(rows).figure(BY_YEAR, byYear);
    }
    result.figure(SCATTER, scatter).figure(NORMAL, normal);
  }
}
