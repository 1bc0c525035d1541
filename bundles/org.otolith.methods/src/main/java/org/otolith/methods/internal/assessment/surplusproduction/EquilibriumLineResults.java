package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declaration;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.EquilibriumProductionLine;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.fit.KobePlot;

/** The tables and figures of an equilibrium fit. */
record EquilibriumLineResults(
    CatchAndEffortReader data, EquilibriumProductionLine line, Result.Builder result) {

  static final Setting<Optional<Double>> TARGET =
      Setting.optional(
          "target",
          SettingTypes.number(Bounds.between(0.01, 0.99)),
          "A share of the unfished biomass, whose effort is wanted.");
  static final Setting<Optional<List<Double>>> AT =
      Setting.optional(
              "at",
              SettingTypes.some(SettingTypes.number(Bounds.NOT_NEGATIVE)),
              "The efforts in the table of the curve.")
          .whenUnset("round steps");

  private static final TableSpec POINTS =
      TableSpec.of(
          "reference_points",
          "Reference points",
          "At equilibrium, with the 95% limits of the yield at that effort.",
          ColumnSpec.key("point"),
          ColumnSpec.value("effort"),
          ColumnSpec.value("rate"),
          ColumnSpec.value("yield", Unit.T),
          ColumnSpec.value("low", Unit.T),
          ColumnSpec.value("high", Unit.T));
  private static final TableSpec CURVE =
      new TableSpec(
          "curve",
          "Yield against effort",
          "The limits are those of the mean line, and no lower than 0.",
          Stream.concat(Stream.of(ColumnSpec.key("effort")), POINTS.columns().stream().skip(2))
              .toList(),
          false);
  private static final TableSpec YEARS =
      TableSpec.of(
          "years",
          "The years",
          "After any correction for efficiency. A year without a whole window has no mean effort,"
              + " and is not fitted.",
          ColumnSpec.YEAR,
          ColumnSpec.value("effort"),
          ColumnSpec.value("rate"),
          ColumnSpec.value("mean_effort"),
          ColumnSpec.value("fitted"));
  private static final ValueSpec MSY = ValueSpec.number("msy", Unit.T, "If the yield has a peak.");
  private static final ValueSpec EFFORT_MSY =
      ValueSpec.number(
          "effort_msy", Unit.NONE, "The effort that gives it, in the efficiency of the base year.");
  private static final ValueSpec CUT =
      ValueSpec.number(
          "effort_cut", Unit.PERCENT, "The cut in the last effort that would bring it to that.");
  private static final ValueSpec INTERCEPT =
      ValueSpec.number("intercept", Unit.NONE, "Of the line.");
  private static final ValueSpec SLOPE = ValueSpec.number("slope", Unit.NONE, "Likewise.");
  private static final ValueSpec SHAPE = ValueSpec.number("shape", Unit.NONE, "n.");
  private static final ValueSpec CORRELATION =
      ValueSpec.number("correlation", Unit.NONE, "Below 0 where the rate falls with effort.");
  private static final ValueSpec P =
      ValueSpec.number("p", Unit.NONE, "Of the slope, taking n as known.");
  private static final ValueSpec OBSERVATIONS =
      ValueSpec.number("observations", Unit.NONE, "The years that were fitted.");
  private static final FigureSpec YIELD =
      FigureSpec.key(
          "yield",
          "Yield against effort",
          "The years are joined in order, over the equilibrium curve and its 95% limits.");
  private static final FigureSpec RATE =
      FigureSpec.key("rate", "Catch rate against mean effort", "With the fit.");

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration
        .settings(TARGET, AT)
        .tables(POINTS, CURVE, YEARS)
        .values(MSY, EFFORT_MSY, CUT, INTERCEPT, SLOPE, SHAPE, CORRELATION, P, OBSERVATIONS)
        .figures(YIELD, RATE);
  }

  private static Cell cell(double number) {
    return Double.isFinite(number) ? Cell.of(number) : Cell.EMPTY;
  }

  private Cell[] row(double effort, Cell... first) {
    return Stream.concat(
            Stream.of(first),
            DoubleStream.of(
                    effort,
                    line.rate(effort),
                    line.yieldAt(effort),
                    line.limit(effort, false),
                    line.limit(effort, true))
                .mapToObj(EquilibriumLineResults::cell))
        .toArray(Cell[]::new);
  }

  void write(Settings step) {
    double best = line.effortMsy();
    BiConsumer<ValueSpec, Double> value =
        (spec, number) -> {
          if (Double.isFinite(number)) {
            result.value(spec, number);
          }
        };
    List<ValueSpec> specs =
        List.of(MSY, EFFORT_MSY, CUT, INTERCEPT, SLOPE, SHAPE, CORRELATION, P, OBSERVATIONS);
    double[] numbers = {
      line.yieldAt(best),
      best,
      100 * data.cut(line),
      line.intercept(),
      line.slope(),
      line.shape(),
      line.correlation(),
      line.p(),
      line.years().size()
    };
    IntStream.range(0, numbers.length).forEach(i -> value.accept(specs.get(i), numbers[i]));
    double most = data.known().mapToDouble(data.effort()).max().orElseThrow();
    double[] range =
        FGridSettings.upTo(
            1.05 * (best > 0 ? Math.max(most, Math.min(2 * best, 3 * most)) : most), 100);
    if (best > 0) {
      TableRows points =
          POINTS
              .rows()
              .add(row(best, Cell.of("MSY")))
              .add(row(2 * best / 3, Cell.of("2/3 of its effort")));
      step.get(TARGET)
          .ifPresent(share -> points.add(row(line.effortLeaving(share), Cell.of("Target"))));
      TableRows curve = CURVE.rows();
      step.get(AT)
          .map(all -> all.stream().mapToDouble(one -> one).sorted().distinct())
          .orElseGet(() -> Arrays.stream(range))
          .forEach(effort -> curve.add(row(effort)));
      result
          .table(points)
          .table(curve)
          .headline("MSY", line.yieldAt(best), Unit.T)
          .headline("Effort at MSY", best, Unit.NONE);
    }
    Map<Integer, Double> means =
        line.years().stream()
            .collect(
                Collectors.toMap(
                    EquilibriumProductionLine.Year::year, EquilibriumProductionLine.Year::effort));
    TableRows years = YEARS.rows();
    data.years().stream()
        .forEach(
            year ->
                years.add(
                    Cell.of(year),
                    Cell.of(data.effort().applyAsDouble(year)),
                    Cell.of(data.rate().applyAsDouble(year)),
                    Cell.of(means.getOrDefault(year, Double.NaN)),
                    cell(line.rate(means.getOrDefault(year, Double.NaN)))));
    result.table(years).headline("Correlation", line.correlation(), Unit.NONE);
    draw(range);
  }

  private void draw(double[] range) {
    List<PlotLayer> layers = new ArrayList<>();
    double highest =
        data.known()
            .mapToDouble(
                year -> data.effort().applyAsDouble(year) * data.rate().applyAsDouble(year))
            .max()
            .orElseThrow();
    if (line.effortMsy() > 0) {
      // A limit far off the chart would flatten the curve.
      double top = 2 * Math.max(highest, line.yieldAt(range[range.length - 1] / 2));
      layers.add(
          PlotLayer.of(
              PlotLayer.Mark.BAND,
              "",
              Arrays.stream(range)
                  .mapToObj(
                      effort ->
                          new PlotPoint(
                              effort,
                              line.limit(effort, false),
                              Math.min(top, line.limit(effort, true))))
                  .toList()));
      layers.add(PlotLayer.along(range, PlotLayer.Mark.REFERENCE, "Equilibrium", line::yieldAt));
    }
    layers.addAll(
        KobePlot.joined(
            data.known()
                .mapToObj(
                    year ->
                        new PlotPoint(
                            data.effort().applyAsDouble(year),
                            data.effort().applyAsDouble(year) * data.rate().applyAsDouble(year),
                            year))
                .toList()));
    DoubleSummaryStatistics seen = line.efforts();
    result
        .figure(
            YIELD,
            List.of(
                new PlotPanel(
                    "",
                    Axis.fromZero("Effort", Unit.NONE),
                    Axis.fromZero("Yield", Unit.T),
                    layers)))
        .figure(
            RATE,
            List.of(
                PlotPanel.of(
                    "",
                    Axis.fromZero("Mean effort", Unit.NONE),
                    Axis.fromZero("Catch rate", Unit.NONE),
                    PlotLayer.along(
                        MaximumFinder.grid(seen.getMin(), seen.getMax(), 50),
                        PlotLayer.Mark.REFERENCE,
                        "",
                        effort -> cell(line.rate(effort)).number()),
                    PlotLayer.of(
                        PlotLayer.Mark.POINTS,
                        "",
                        line.years().stream()
                            .map(one -> new PlotPoint(one.effort(), one.rate()))
                            .toList()))));
  }
}
