package org.otolith.methods.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.Result;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.surveyprojection.ApparentMortalityLine;
import org.otolith.core.internal.advice.surveyprojection.ApparentMortalityRegressions;
import org.otolith.core.internal.statistics.PartialAutocorrelation;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.output.CommonPanels;

/** The figures of the data, the lines and their residuals. */
record MortalityLineFigures(ValueWithReplicates<ApparentMortalityRegressions> sample) {
  static final Axis RATIO = Axis.fromZero("Catch / index", Unit.NONE);

  static final Declarations DECLARED = new Declarations();

  private static final FigureSpec SERIES =
      DECLARED.figure(
          "series",
          "Index, fishing and mortality",
          "Biomass is in the unit of the index times kg, and catch in tonnes. Mean Z* should rise"
              + " and fall with catch over index.");
  private static final FigureSpec LINES =
      DECLARED.figure("lines", "Apparent Z against catch over index", "Each point is one year.");
  private static final FigureSpec COEFFICIENTS =
      DECLARED.figure(
          "coefficients",
          "Intercept and slope by age",
          "The intercept is not M: it is lower at ages that are still recruiting to the survey. The"
              + " slope follows the fishery's selection.");
  private static final FigureSpec RESIDUALS =
      DECLARED.figure(
          "residuals",
          "Residuals of apparent Z",
          "Bubbles are filled where Z* is above its line. Runs above it point to unreported catch,"
              + " or to a change in M or in catchability.");
  private static final FigureSpec AUTOCORRELATION =
      DECLARED.figure(
          "autocorrelation",
          "Partial autocorrelation of the mean residual",
          "Of independent years, 95% lie between the dashed lines. A survey's year effects alone"
              + " make the first lag negative.");

  static final List<FigureSpec> FIGURES =
      List.of(SERIES, LINES, COEFFICIENTS, RESIDUALS, AUTOCORRELATION);

  void addTo(Result.Builder result) {
    ApparentMortalityRegressions own = sample.estimate();
    List<PlotPanel> lines = new ArrayList<>();
    own.z().ages().stream()
        .forEach(
            age ->
                lines.add(
                    scatter(
                        "Age " + age + (own.survey().gathers(age) ? "+" : ""),
                        own.line(age),
                        year -> own.z().at(year, age))));
    lines.add(scatter("Ages " + own.pooledAges(), own.pooled(), own::pooledZ));
    result
        .figure(SERIES, series())
        .figure(LINES, lines)
        .figure(
            COEFFICIENTS,
            coefficient("Intercept", ApparentMortalityLine::intercept),
            coefficient("Slope", ApparentMortalityLine::slope))
        .figure(RESIDUALS, residuals());
    PartialAutocorrelation partial = own.autocorrelation();
    int lags = partial.byLag().size();
    if (lags > 0) {
      result.figure(
          AUTOCORRELATION,
          new Axis("Lag (years)", Unit.NONE, Axis.Scale.WHOLE),
          Axis.free("Partial autocorrelation", Unit.NONE),
          Mark.BARS.over("", new Span(1, lags), lag -> partial.byLag().get(lag - 1)),
          level(new Span(1, lags), "", partial.bound()),
          level(new Span(1, lags), "", -partial.bound()));
    }
  }

  private static PlotLayer level(Span span, String label, double height) {
    return Mark.REFERENCE.over(label, span, x -> height);
  }

  private PlotPanel byYear(
      Span years, Axis y, ToDoubleBiFunction<ApparentMortalityRegressions, Integer> quantity) {
    return new PlotPanel("", Axis.YEAR, y, sample.layers(years, Mark.LINE, "", quantity));
  }

  private List<PlotPanel> series() {
    ApparentMortalityRegressions own = sample.estimate();
    List<PlotPanel> panels =
        new ArrayList<>(
            List.of(
                byYear(
                    own.years(),
                    Axis.fromZero("Fishable index", Unit.NONE),
                    (one, year) -> one.survey().fishableDuring(year)),
                byYear(own.years(), RATIO, ApparentMortalityRegressions::ratio),
                byYear(
                    own.years(),
                    Axis.fromZero("Mean Z*, ages " + own.pooledAges(), Unit.NONE),
                    ApparentMortalityRegressions::meanZ)));
    if (own.survey().biology().maturity().isPresent()) {
      panels.add(
          byYear(
              own.survey().years(),
              Axis.fromZero("Spawning index", Unit.NONE),
              (one, year) -> one.survey().spawning(year)));
    }
    return panels;
  }

  private PlotPanel scatter(String ages, ApparentMortalityLine line, IntToDoubleFunction z) {
    ApparentMortalityRegressions own = sample.estimate();
    return PlotPanel.of(
        ages
            + (Double.isNaN(line.rSquared())
                ? ""
                : String.format(Locale.ROOT, " (r\u00b2 %.2f)", line.rSquared())),
        RATIO,
        Axis.fromZero("Z* (per year)", Unit.NONE),
        Mark.REFERENCE.along("", new double[] {0, own.observed().getMax()}, line::at),
        Mark.POINTS.of(
            "",
            own.years().stream()
                .mapToObj(year -> new PlotPoint(own.ratio(year), z.applyAsDouble(year)))
                .filter(point -> !Double.isNaN(point.x() + point.y()))
                .toList()));
  }

  private PlotPanel coefficient(String name, ToDoubleFunction<ApparentMortalityLine> part) {
    ApparentMortalityRegressions own = sample.estimate();
    List<PlotLayer> layers =
        new ArrayList<>(
            sample.layers(
                own.z().ages(),
                Mark.POINTS,
                "Each age",
                (one, age) -> part.applyAsDouble(one.line(age))));
    double pooled = part.applyAsDouble(own.pooled());
    layers.add(
        Mark.THRESHOLD.segment(
            "Pooled",
            own.pooledAges().first() - 0.25,
            pooled,
            own.pooledAges().last() + 0.25,
            pooled));
    return new PlotPanel("", Axis.AGE, Axis.fromZero(name, Unit.NONE), layers);
  }

  private List<PlotPanel> residuals() {
    ApparentMortalityRegressions own = sample.estimate();
    List<PlotLayer> mean =
        new ArrayList<>(
            sample.layers(
                own.years(), Mark.POINTS, "", ApparentMortalityRegressions::meanResidual));
    mean.add(level(own.years(), "", 0));
    return List.of(
        new PlotPanel(
            "", Axis.YEAR, Axis.free("Mean residual, ages " + own.pooledAges(), Unit.NONE), mean),
        ResidualResults.bubbles("", CommonPanels.bubbles(own.residuals())));
  }
}
