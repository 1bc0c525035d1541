package org.otolith.methods.internal.advice.forecast;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.ConfidenceLimits;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.Result;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.KobePlot;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.ReferencePointSettings;

/** The history of the fit, carried on through the advice, against the reference points. */
record AdviceStandardGraphs(
    ForecastBasis basis, Fit fit, CatchOptions options, ForecastProduct forecast) {
  static final Declarations DECLARED = new Declarations();

  private static final FigureSpec CATCH =
      DECLARED.add(FigureSpec.onSheet("catch", "Catch", "Open bars are forecast."));
  private static final FigureSpec RECRUITMENT =
      DECLARED.add(FigureSpec.onSheet("recruitment", "Recruitment", "Open bars are assumed."));
  private static final FigureSpec FBAR =
      DECLARED.add(FigureSpec.onSheet("fbar", "Fishing mortality", "Dots are forecast."));
  private static final FigureSpec SSB =
      DECLARED.add(FigureSpec.onSheet("ssb", "Stock size", "Dots are forecast."));
  private static final FigureSpec PHASE =
      DECLARED.add(
          FigureSpec.onSheet("phase", "Phase plot", "From the first year to the last of the fit."));

  /** What stands for the size of the stock. */
  SummaryQuantity size() {
    return fit.lacks(SummaryQuantity.SSB).isEmpty() ? SummaryQuantity.SSB : SummaryQuantity.BIOMASS;
  }

  /** Whether that is what the reference points are of. */
  boolean hasSsb() {
    return size() == SummaryQuantity.SSB || basis.byAge().isEmpty();
  }

  private boolean isOwnFbar() {
    return basis.byAge().filter(aged -> aged.biology.hasOwnFbar()).isEmpty();
  }

  /** Without an advised option, only the interim is known. */
  private PlotLayer ahead(Mark mark, int further, ToDoubleFunction<ProjectedYear> value) {
    ForecastYears horizon = basis.horizon();
    int last = horizon.advice() + further - (options.advice().isPresent() ? 0 : 1);
    return mark.of(
        "",
        IntStream.rangeClosed(horizon.first(), last)
            .mapToObj(
                year -> new PlotPoint(year, value.applyAsDouble(forecast.in(options.lead(), year))))
            .toList());
  }

  void write(Result.Builder result) {
    Span years = fit.years();

    Optional<ConfidenceLimits> limits = basis.origin().orElseThrow().limits();
    Function<SummaryQuantity, PlotLayer> band =
        one ->
            limits
                .filter(any -> one != SummaryQuantity.FBAR || isOwnFbar())
                .map(known -> known.layer(one, years))
                .orElse(Mark.LINE.of("", List.of()));
    BiConsumer<FigureSpec, PlotPanel> add = (spec, panel) -> result.figure(spec, panel);
    add.accept(
        CATCH,
        PlotPanel.of(
            "",
            Axis.YEAR,
            Axis.fromZero("Catch", Unit.T),
            Mark.BARS.over("", years, fit::caught),
            ahead(Mark.OPEN_BARS, 0, ProjectedYear::caught)));
    if (basis.byAge().isPresent()) {
      AgeStructuredFit aged = basis.byAge().get().aged().orElseThrow();
      Function<Boolean, PlotLayer> recruits =
          assumed ->
              (assumed ? Mark.OPEN_BARS : Mark.BARS)
                  .over(
                      "",
                      years,
                      year ->
                          aged.assumedRecruits().contains(year) == assumed
                              ? fit.at(SummaryQuantity.RECRUITS, year)
                              : Double.NaN);
      add.accept(
          RECRUITMENT,
          PlotPanel.of(
              "",
              Axis.YEAR,
              fit.axis(SummaryQuantity.RECRUITS),
              recruits.apply(false),
              recruits.apply(true),
              ahead(Mark.OPEN_BARS, 0, ProjectedYear::recruits),
              band.apply(SummaryQuantity.RECRUITS)));
    }
    int end = basis.horizon().advice() + 1;
    add.accept(
        FBAR,
        new PlotPanel(
            "",
            Axis.YEAR,
            basis.fAxis(),
            Stream.concat(
                    Stream.of(
                        band.apply(SummaryQuantity.FBAR),
                        Mark.LINE.over("", years, basis::pastF),
                        ahead(Mark.POINTS, 0, ProjectedYear::f)),
                    options.points().lines(true, years.first(), end).stream())
                .toList()));
    stockSize(band, add);
  }

  private void stockSize(
      Function<SummaryQuantity, PlotLayer> band, BiConsumer<FigureSpec, PlotPanel> add) {
    Span years = fit.years();

    int end = basis.horizon().advice() + 1;
    SummaryQuantity size = size();
    if (fit.lacks(size).isEmpty()) {
      add.accept(
          SSB,
          new PlotPanel(
              "",
              Axis.YEAR,
              fit.axis(size),
              Stream.concat(
                      Stream.of(
                          band.apply(size),
                          Mark.LINE.over("", years, year -> fit.at(size, year)),
                          ahead(
                              Mark.POINTS,
                              hasSsb() || basis.knowsRecruits(end) ? 1 : 0,
                              hasSsb() ? ProjectedYear::ssb : ProjectedYear::biomass)),
                      options.points().lines(false, years.first(), end).stream()
                          .filter(any -> hasSsb()))
                  .toList()));
      List<PlotPoint> path =
          years.stream()
              .mapToObj(year -> new PlotPoint(fit.at(size, year), basis.pastF(year), year))
              .filter(point -> !Double.isNaN(point.x() + point.y()))
              .toList();
      if (!path.isEmpty()) {
        add.accept(PHASE, new PlotPanel("", fit.axis(size), basis.fAxis(), phase(path)));
      }
    }
  }

  /** Takes points whose size is their year. */
  private List<PlotLayer> phase(List<PlotPoint> path) {
    Optional<ReferencePointSettings.Level> f =
        options
            .points()
            .first(
                ReferencePointSettings.Role.F_MSY,
                ReferencePointSettings.Role.F_PA,
                ReferencePointSettings.Role.F_LIM);
    Optional<ReferencePointSettings.Level> ssb =
        options
            .points()
            .first(
                ReferencePointSettings.Role.B_MSY,
                ReferencePointSettings.Role.B_TRIGGER,
                ReferencePointSettings.Role.B_PA,
                ReferencePointSettings.Role.B_LIM)
            .filter(any -> hasSsb());
    Function<ReferencePointSettings.Level, KobePlot.Level> line =
        level -> new KobePlot.Level(level.label(), level.value());
    return KobePlot.of(path, ssb.map(line), f.map(line));
  }
}
