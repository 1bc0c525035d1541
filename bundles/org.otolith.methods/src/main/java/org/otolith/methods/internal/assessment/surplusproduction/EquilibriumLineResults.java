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
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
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

  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<Double>> TARGET =
      DECLARED.optional(
          "target",
          SettingTypes.number(Bounds.between(0.01, 0.99)),
          "A share of the unfished biomass, whose effort is wanted.");
  static final Setting<Optional<List<Double>>> AT =
      DECLARED.optional(
          "at",
          SettingTypes.some(SettingTypes.NOT_NEGATIVE),
          "round steps",
          "The efforts in the table of the curve.");

  private static final TableSpec POINTS =
      DECLARED.table(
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
      DECLARED.add(
          new TableSpec(
              "curve",
              "Yield against effort",
              "The limits are those of the mean line, and no lower than 0.",
              Stream.concat(Stream.of(ColumnSpec.key("effort")), POINTS.columns().stream().skip(2))
                  .toList(),
              false));
  private static final TableSpec YEARS =
      DECLARED.table(
          "years",
          "The years",
          "After any correction for efficiency. A year without a whole window has no mean effort,"
              + " and is not fitted.",
          ColumnSpec.YEAR,
          ColumnSpec.value("effort"),
          ColumnSpec.value("rate"),
          ColumnSpec.value("mean_effort"),
          ColumnSpec.value("fitted"));
  private static final ValueSpec MSY = DECLARED.value("msy", Unit.T, "If the yield has a peak.");
  private static final ValueSpec EFFORT_MSY =
      DECLARED.value("effort_msy", "The effort that gives it, in the efficiency of the base year.");
  private static final ValueSpec CUT =
      DECLARED.value(
          "effort_cut", Unit.PERCENT, "The cut in the last effort that would bring it to that.");
  private static final ValueSpec INTERCEPT = DECLARED.value("intercept", "Of the line.");
  private static final ValueSpec SLOPE = DECLARED.value("slope", "Likewise.");
  private static final ValueSpec SHAPE = DECLARED.value("shape", "n.");
  private static final ValueSpec CORRELATION =
      DECLARED.value("correlation", "Below 0 where the rate falls with effort.");
  private static final ValueSpec P = DECLARED.value("p", "Of the slope, taking n as known.");
  private static final ValueSpec OBSERVATIONS =
      DECLARED.value("observations", "The years that were fitted.");
  private static final FigureSpec YIELD =
      DECLARED.keyFigure(
          "yield",
          "Yield against effort",
          "The years are joined in order, over the equilibrium curve and its 95% limits.");
  private static final FigureSpec RATE =
      DECLARED.keyFigure("rate", "Catch rate against mean effort", "With the fit.");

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
          Mark.BAND.of(
              "",
              Arrays.stream(range)
                  .mapToObj(
                      effort ->
                          new PlotPoint(
                              effort,
                              line.limit(effort, false),
                              Math.min(top, line.limit(effort, true))))
                  .toList()));
      layers.add(Mark.REFERENCE.along("Equilibrium", range, line::yieldAt));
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
        .figure(YIELD, Axis.fromZero("Effort", Unit.NONE), Axis.fromZero("Yield", Unit.T), layers)
        .figure(
            RATE,
            Axis.fromZero("Mean effort", Unit.NONE),
            Axis.fromZero("Catch rate", Unit.NONE),
            Mark.REFERENCE.along(
                "",
                MaximumFinder.grid(seen.getMin(), seen.getMax(), 50),
                effort -> cell(line.rate(effort)).number()),
            Mark.POINTS.of("", line.years(), one -> one.effort(), one -> one.rate()));
  }
}
