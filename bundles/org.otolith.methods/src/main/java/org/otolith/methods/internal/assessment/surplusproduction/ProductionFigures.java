package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.ConfidenceLimits;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.Result;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.BiomassTrajectory;
import org.otolith.core.internal.assessment.surplusproduction.EffortDrivenEstimator;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.KobePlot;

/** The figures of a production fit. */
record ProductionFigures(SurplusProductionFit fit, Result.Builder result) {
  static final Declarations DECLARED = new Declarations();

  private static final FigureSpec CATCH = DECLARED.keyFigure("catch", "Catch", "Against MSY.");
  private static final FigureSpec BIOMASS =
      DECLARED.keyFigure("biomass", "Biomass", "On 1 January, over BMSY.");
  private static final FigureSpec F = DECLARED.keyFigure("f", "Fishing mortality", "Over FMSY.");
  private static final FigureSpec KOBE =
      DECLARED.keyFigure("kobe", "Kobe plot", "From the first year to the last.");
  private static final FigureSpec CURVE =
      DECLARED.figure(
          "curve",
          "Catch and the production curve",
          "The stock falls in the years above the curve.");
  private static final FigureSpec FITTED =
      DECLARED.figure("fitted", "Observed and fitted", "Each series, and its residuals.");

  void write() {
    SurplusProductionEstimate model = fit.model();
    SurplusProductionCurve curve = model.curve();
    Span years = fit.years();
    Axis biomass = Axis.fromZero("B / BMSY", Unit.NONE);
    Axis f = Axis.fromZero("F / FMSY", Unit.NONE);
    result
        .figure(
            CATCH,
            Axis.YEAR,
            Axis.fromZero("Catch", Unit.T),
            Mark.BARS.over("", years, fit::caught),
            level("MSY", curve.msy()))
        .figure(
            BIOMASS,
            ratio(biomass, new Span(years.first(), years.last() + 1), model::relativeBiomass))
        .figure(F, ratio(f, years, model::relativeF))
        .figure(
            KOBE,
            biomass,
            f,
            KobePlot.of(
                years.stream()
                    .mapToObj(
                        year ->
                            new PlotPoint(
                                model.relativeBiomass(year).value(),
                                model.relativeF(year).value(),
                                year))
                    .toList(),
                Optional.of(new KobePlot.Level("BMSY", 1)),
                Optional.of(new KobePlot.Level("FMSY", 1))))
        .figure(
            CURVE,
            fit.axis(SummaryQuantity.BIOMASS),
            Axis.fromZero("Catch and surplus", Unit.T),
            Stream.concat(
                    Stream.of(
                        Mark.REFERENCE.along(
                            "Surplus production",
                            MaximumFinder.grid(0, curve.k(), 101),
                            curve::surplus)),
                    KobePlot.joined(
                        years.stream()
                            .mapToObj(
                                year ->
                                    new PlotPoint(
                                        model.biomass(year).value(), fit.caught(year), year))
                            .toList())
                        .stream())
                .toList());
    fitted(model);
    if (model.minimum().isPrecise()) {
      result.remark("Bands are 95% limits, given the model.");
    }
  }

  private PlotLayer level(String label, double value) {
    return Mark.THRESHOLD.segment(label, fit.years().first(), value, fit.years().last(), value);
  }

  private PlotPanel ratio(Axis axis, Span years, IntFunction<Dual> ratio) {
    IntFunction<ConfidenceLimits.Range> range =
        year -> fit.range(ratio.apply(year), SurplusProductionFit.USELESS_SE);
    return PlotPanel.of(
        "",
        Axis.YEAR,
        axis,
        Mark.BAND.between(
            "", years, year -> range.apply(year).low(), year -> range.apply(year).high()),
        Mark.LINE.over("", years, year -> ratio.apply(year).value()),
        level("", 1));
  }

  private void fitted(SurplusProductionEstimate model) {
    List<PlotPanel> panels = new ArrayList<>();
    model
        .bySeries()
        .forEach(
            (name, series) -> {
              Function<ToDoubleFunction<BiomassTrajectory.Fitted>, List<PlotPoint>> points =
                  value ->
                      series.stream()
                          .map(one -> new PlotPoint(one.year(), value.applyAsDouble(one)))
                          .toList();
              panels.add(
                  PlotPanel.of(
                      "",
                      Axis.YEAR,
                      Axis.fromZero(
                          name,
                          model.estimator() instanceof EffortDrivenEstimator ? Unit.T : Unit.NONE),
                      Mark.LINE.of("Fitted", points.apply(BiomassTrajectory.Fitted::expected)),
                      Mark.POINTS.of(
                          "Observed", points.apply(BiomassTrajectory.Fitted::observed))));
              panels.add(
                  PlotPanel.of(
                      "",
                      Axis.YEAR,
                      Axis.free(
                          "Residual",
                          model.estimator() instanceof EffortDrivenEstimator driven
                                  && !driven.relative()
                              ? Unit.T
                              : Unit.NONE),
                      Mark.BARS.of("", points.apply(BiomassTrajectory.Fitted::residual))));
            });
    result.figure(FITTED, panels);
  }
}
