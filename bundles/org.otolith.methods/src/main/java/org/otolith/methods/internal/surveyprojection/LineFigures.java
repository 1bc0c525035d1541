package org.otolith.methods.internal.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.surveyprojection.MortalityLine;
import org.otolith.core.internal.surveyprojection.PartialAutocorrelation;
import org.otolith.core.internal.surveyprojection.Regressions;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.fit.Residuals;
import org.otolith.methods.internal.output.Panels;

/** The figures of the data, the lines and their residuals. */
record LineFigures(Sample<Regressions> sample) {
  static final Axis RATIO = Axis.fromZero("Catch / index", Unit.NONE);

  private static final FigureSpec SERIES =
      FigureSpec.of(
          "series",
          "Index, fishing and mortality",
          "Biomass is in the unit of the index times kg, and catch in tonnes. Mean Z* should rise"
              + " and fall with catch over index.");
  private static final FigureSpec LINES =
      FigureSpec.of("lines", "Apparent Z against catch over index", "Each point is one year.");
  private static final FigureSpec COEFFICIENTS =
      FigureSpec.of(
          "coefficients",
          "Intercept and slope by age",
          "The intercept is not M: it is lower at ages that are still recruiting to the survey. The"
              + " slope follows the fishery's selection.");
  private static final FigureSpec RESIDUALS =
      FigureSpec.of(
          "residuals",
          "Residuals of apparent Z",
          "Bubbles are filled where Z* is above its line. Runs above it point to unreported catch,"
              + " or to a change in M or in catchability.");
  private static final FigureSpec AUTOCORRELATION =
      FigureSpec.of(
          "autocorrelation",
          "Partial autocorrelation of the mean residual",
          "Of independent years, 95% lie between the dashed lines. A survey's year effects alone"
              + " make the first lag negative.");

  static final List<FigureSpec> FIGURES =
      List.of(SERIES, LINES, COEFFICIENTS, RESIDUALS, AUTOCORRELATION);

  void addTo(Result.Builder result) {
    Regressions own = sample.estimate();
    List<Panel> lines = new ArrayList<>();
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
            List.of(
                coefficient("Intercept", MortalityLine::intercept),
                coefficient("Slope", MortalityLine::slope)))
        .figure(RESIDUALS, residuals());
    PartialAutocorrelation partial = own.autocorrelation();
    int lags = partial.byLag().size();
    if (lags > 0) {
      result.figure(
          AUTOCORRELATION,
          List.of(
              Panel.of(
                  "",
                  new Axis("Lag (years)", Unit.NONE, Axis.Scale.WHOLE),
                  Axis.free("Partial autocorrelation", Unit.NONE),
                  Layer.over(
                      new Span(1, lags), Layer.Mark.BARS, "", lag -> partial.byLag().get(lag - 1)),
                  level(new Span(1, lags), "", partial.bound()),
                  level(new Span(1, lags), "", -partial.bound()))));
    }
  }

  private static Layer level(Span span, String label, double height) {
    return Layer.over(span, Layer.Mark.REFERENCE, label, x -> height);
  }

  private Panel byYear(Span years, Axis y, ToDoubleBiFunction<Regressions, Integer> quantity) {
    return new Panel("", Axis.YEAR, y, sample.layers(years, Layer.Mark.LINE, "", quantity));
  }

  private List<Panel> series() {
    Regressions own = sample.estimate();
    List<Panel> panels =
        new ArrayList<>(
            List.of(
                byYear(
                    own.years(),
                    Axis.fromZero("Fishable index", Unit.NONE),
                    (one, year) -> one.survey().fishableDuring(year)),
                byYear(own.years(), RATIO, Regressions::ratio),
                byYear(
                    own.years(),
                    Axis.fromZero("Mean Z*, ages " + own.pooledAges(), Unit.NONE),
                    Regressions::meanZ)));
    if (own.survey().biology().maturity().isPresent()) {
      panels.add(
          byYear(
              own.survey().years(),
              Axis.fromZero("Spawning index", Unit.NONE),
              (one, year) -> one.survey().spawning(year)));
    }
    return panels;
  }

  private Panel scatter(String ages, MortalityLine line, IntToDoubleFunction z) {
    Regressions own = sample.estimate();
    return Panel.of(
        ages
            + (Double.isNaN(line.rSquared())
                ? ""
                : String.format(Locale.ROOT, " (r\u00b2 %.2f)", line.rSquared())),
        RATIO,
        Axis.fromZero("Z* (per year)", Unit.NONE),
        Layer.along(new double[] {0, own.observed().getMax()}, Layer.Mark.REFERENCE, "", line::at),
        Layer.of(
            Layer.Mark.POINTS,
            "",
            own.years().stream()
                .mapToObj(year -> new Point(own.ratio(year), z.applyAsDouble(year)))
                .filter(point -> !Double.isNaN(point.x() + point.y()))
                .toList()));
  }

  private Panel coefficient(String name, ToDoubleFunction<MortalityLine> part) {
    Regressions own = sample.estimate();
    List<Layer> layers =
        new ArrayList<>(
            sample.layers(
                own.z().ages(),
                Layer.Mark.POINTS,
                "Each age",
                (one, age) -> part.applyAsDouble(one.line(age))));
    double pooled = part.applyAsDouble(own.pooled());
    layers.add(
        Layer.threshold(
            "Pooled",
            new Point(own.pooledAges().first() - 0.25, pooled),
            new Point(own.pooledAges().last() + 0.25, pooled)));
    return new Panel("", Axis.AGE, Axis.fromZero(name, Unit.NONE), layers);
  }

  private List<Panel> residuals() {
    Regressions own = sample.estimate();
    List<Layer> mean =
        new ArrayList<>(
            sample.layers(own.years(), Layer.Mark.POINTS, "", Regressions::meanResidual));
    mean.add(level(own.years(), "", 0));
    return List.of(
        new Panel(
            "", Axis.YEAR, Axis.free("Mean residual, ages " + own.pooledAges(), Unit.NONE), mean),
        Residuals.bubbles("", Panels.bubbles(own.residuals())));
  }
}
