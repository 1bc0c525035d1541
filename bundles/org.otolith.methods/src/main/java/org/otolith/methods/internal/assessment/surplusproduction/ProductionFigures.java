package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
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
import org.otolith.core.internal.assessment.surplusproduction.BiomassTrajectory.Fitted;
import org.otolith.core.internal.assessment.surplusproduction.EffortDrivenEstimator;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.KobePlot;
import org.otolith.methods.internal.shared.fit.KobePlot.Level;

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
    PlotLayer catches = Mark.BARS.over("", years, fit::caught);
    result.figure(
        CATCH, Axis.YEAR, Axis.fromZero("Catch", Unit.T), catches, level("MSY", curve.msy()));
    Axis biomass = Axis.fromZero("B / BMSY", Unit.NONE);
    Axis f = Axis.fromZero("F / FMSY", Unit.NONE);
    Span withNextYear = new Span(years.first(), years.last() + 1);
    result.figure(BIOMASS, ratio(biomass, withNextYear, model::relativeBiomass));
    result.figure(F, ratio(f, years, model::relativeF));
    List<PlotPoint> status = new ArrayList<>();
    List<PlotPoint> caught = new ArrayList<>();
    for (int year : years) {
      status.add(
          new PlotPoint(model.relativeBiomass(year).value(), model.relativeF(year).value(), year));
      caught.add(new PlotPoint(model.biomass(year).value(), fit.caught(year), year));
    }
    List<PlotLayer> kobe =
        KobePlot.of(status, Optional.of(new Level("BMSY", 1)), Optional.of(new Level("FMSY", 1)));
    result.figure(KOBE, biomass, f, kobe);
    double[] range = MaximumFinder.grid(0, curve.k(), 101);
    List<PlotLayer> surplus = new ArrayList<>(KobePlot.joined(caught));
    surplus.add(0, Mark.REFERENCE.along("Surplus production", range, curve::surplus));
    Axis tonnes = Axis.fromZero("Catch and surplus", Unit.T);
    result.figure(CURVE, fit.axis(SummaryQuantity.BIOMASS), tonnes, surplus);
    result.figure(FITTED, fitted(model));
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

  private static List<PlotPanel> fitted(SurplusProductionEstimate model) {
    Unit unit = model.estimator() instanceof EffortDrivenEstimator ? Unit.T : Unit.NONE;
    boolean relative =
        model.estimator() instanceof EffortDrivenEstimator driven && driven.relative();
    Axis residualAxis = Axis.free("Residual", relative ? Unit.NONE : unit);
    List<PlotPanel> panels = new ArrayList<>();
    for (Map.Entry<String, List<Fitted>> series : model.bySeries().entrySet()) {
      List<Fitted> years = series.getValue();
      PlotLayer expected = Mark.LINE.of("Fitted", years, Fitted::year, Fitted::expected);
      PlotLayer observed = Mark.POINTS.of("Observed", years, Fitted::year, Fitted::observed);
      PlotLayer residuals = Mark.BARS.of("", years, Fitted::year, Fitted::residual);
      Axis axis = Axis.fromZero(series.getKey(), unit);
      panels.add(PlotPanel.of("", Axis.YEAR, axis, expected, observed));
      panels.add(PlotPanel.of("", Axis.YEAR, residualAxis, residuals));
    }
    return panels;
  }
}
