package org.otolith.methods.internal.surplus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.internal.solve.Peaks;
import org.otolith.core.internal.surplus.EffortDriven;
import org.otolith.core.internal.surplus.SurplusCurve;
import org.otolith.core.internal.surplus.SurplusFit;
import org.otolith.core.internal.surplus.Trajectory;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.fit.Indicator;
import org.otolith.methods.internal.fit.Limits;
import org.otolith.methods.internal.fit.PhasePlot;

/** The figures of a production fit. */
record ProductionFigures(ProductionFit fit, Result.Builder result) {
  private static final FigureSpec CATCH = FigureSpec.key("catch", "Catch", "Against MSY.");
  private static final FigureSpec BIOMASS =
      FigureSpec.key("biomass", "Biomass", "On 1 January, over BMSY.");
  private static final FigureSpec F = FigureSpec.key("f", "Fishing mortality", "Over FMSY.");
  private static final FigureSpec KOBE =
      FigureSpec.key("kobe", "Kobe plot", "From the first year to the last.");
  private static final FigureSpec CURVE =
      FigureSpec.of(
          "curve",
          "Catch and the production curve",
          "The stock falls in the years above the curve.");
  private static final FigureSpec FITTED =
      FigureSpec.of("fitted", "Observed and fitted", "Each series, and its residuals.");

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.figures(CATCH, BIOMASS, F, KOBE, CURVE, FITTED);
  }

  void write() {
    SurplusFit model = fit.model();
    SurplusCurve curve = model.curve();
    Span years = fit.years();
    Axis biomass = Axis.fromZero("B / BMSY", Unit.NONE);
    Axis f = Axis.fromZero("F / FMSY", Unit.NONE);
    result
        .figure(
            CATCH,
            List.of(
                Panel.of(
                    "",
                    Axis.YEAR,
                    Axis.fromZero("Catch", Unit.T),
                    Layer.over(years, Layer.Mark.BARS, "", fit::caught),
                    level("MSY", curve.msy()))))
        .figure(
            BIOMASS,
            List.of(
                ratio(biomass, new Span(years.first(), years.last() + 1), model::relativeBiomass)))
        .figure(F, List.of(ratio(f, years, model::relativeF)))
        .figure(
            KOBE,
            List.of(
                new Panel(
                    "",
                    biomass,
                    f,
                    PhasePlot.of(
                        years.stream()
                            .mapToObj(
                                year ->
                                    new Point(
                                        model.relativeBiomass(year).value(),
                                        model.relativeF(year).value(),
                                        year))
                            .toList(),
                        Optional.of(new PhasePlot.Level("BMSY", 1)),
                        Optional.of(new PhasePlot.Level("FMSY", 1))))))
        .figure(
            CURVE,
            List.of(
                new Panel(
                    "",
                    fit.axis(Indicator.BIOMASS),
                    Axis.fromZero("Catch and surplus", Unit.T),
                    Stream.concat(
                            Stream.of(
                                Layer.along(
                                    Peaks.grid(0, curve.k(), 101),
                                    Layer.Mark.REFERENCE,
                                    "Surplus production",
                                    curve::surplus)),
                            PhasePlot.joined(
                                years.stream()
                                    .mapToObj(
                                        year ->
                                            new Point(
                                                model.biomass(year).value(),
                                                fit.caught(year),
                                                year))
                                    .toList())
                                .stream())
                        .toList())));
    fitted(model);
    if (model.minimum().isPrecise()) {
      result.remark("Bands are 95% limits, given the model.");
    }
  }

  private Layer level(String label, double value) {
    return Layer.threshold(
        label, new Point(fit.years().first(), value), new Point(fit.years().last(), value));
  }

  private Panel ratio(Axis axis, Span years, IntFunction<Dual> ratio) {
    IntFunction<Limits.Range> range =
        year -> fit.range(ratio.apply(year), ProductionFit.USELESS_SE);
    return Panel.of(
        "",
        Axis.YEAR,
        axis,
        Layer.between(
            years,
            Layer.Mark.BAND,
            "",
            year -> range.apply(year).low(),
            year -> range.apply(year).high()),
        Layer.over(years, Layer.Mark.LINE, "", year -> ratio.apply(year).value()),
        level("", 1));
  }

  private void fitted(SurplusFit model) {
    List<Panel> panels = new ArrayList<>();
    model
        .bySeries()
        .forEach(
            (name, series) -> {
              Function<ToDoubleFunction<Trajectory.Fitted>, List<Point>> points =
                  value ->
                      series.stream()
                          .map(one -> new Point(one.year(), value.applyAsDouble(one)))
                          .toList();
              panels.add(
                  Panel.of(
                      "",
                      Axis.YEAR,
                      Axis.fromZero(
                          name, model.estimator() instanceof EffortDriven ? Unit.T : Unit.NONE),
                      Layer.of(
                          Layer.Mark.LINE, "Fitted", points.apply(Trajectory.Fitted::expected)),
                      Layer.of(
                          Layer.Mark.POINTS,
                          "Observed",
                          points.apply(Trajectory.Fitted::observed))));
              panels.add(
                  Panel.of(
                      "",
                      Axis.YEAR,
                      Axis.free(
                          "Residual",
                          model.estimator() instanceof EffortDriven driven && !driven.relative()
                              ? Unit.T
                              : Unit.NONE),
                      Layer.of(Layer.Mark.BARS, "", points.apply(Trajectory.Fitted::residual))));
            });
    result.figure(FITTED, panels);
  }
}
