package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.forecast.Outcome;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Fit;
import org.otolith.methods.internal.fit.Indicator;
import org.otolith.methods.internal.fit.Limits;
import org.otolith.methods.internal.fit.PhasePlot;

/** The history of the fit, carried on through the advice, against the reference points. */
record StandardGraphs(Basis basis, Fit fit, Options options, Forecast forecast) {
  private static final FigureSpec CATCH =
      FigureSpec.onSheet("catch", "Catch", "Open bars are forecast.");
  private static final FigureSpec RECRUITMENT =
      FigureSpec.onSheet("recruitment", "Recruitment", "Open bars are assumed.");
  private static final FigureSpec FBAR =
      FigureSpec.onSheet("fbar", "Fishing mortality", "Dots are forecast.");
  private static final FigureSpec SSB =
      FigureSpec.onSheet("ssb", "Stock size", "Dots are forecast.");
  private static final FigureSpec PHASE =
      FigureSpec.onSheet("phase", "Phase plot", "From the first year to the last of the fit.");

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.figures(CATCH, RECRUITMENT, FBAR, SSB, PHASE);
  }

  /** What stands for the size of the stock. */
  Indicator size() {
    return fit.lacks(Indicator.SSB).isEmpty() ? Indicator.SSB : Indicator.BIOMASS;
  }

  /** Whether that is what the reference points are of. */
  boolean hasSsb() {
    return size() == Indicator.SSB || basis.byAge().isEmpty();
  }

  private boolean isOwnFbar() {
    return basis.byAge().filter(aged -> aged.biology.hasOwnFbar()).isEmpty();
  }

  /** Without an advised option, only the interim is known. */
  private Layer ahead(Layer.Mark mark, int further, ToDoubleFunction<Outcome> value) {
    Horizon horizon = basis.horizon();
    int last = horizon.advice() + further - (options.advice().isPresent() ? 0 : 1);
    return Layer.of(
        mark,
        "",
        IntStream.rangeClosed(horizon.first(), last)
            .mapToObj(
                year -> new Point(year, value.applyAsDouble(forecast.in(options.lead(), year))))
            .toList());
  }

  void write(Result.Builder result) {
    Span years = fit.years();

    Optional<Limits> limits = basis.origin().orElseThrow().limits();
    Function<Indicator, Layer> band =
        one ->
            limits
                .filter(any -> one != Indicator.FBAR || isOwnFbar())
                .map(known -> known.layer(one, years))
                .orElse(Layer.of(Layer.Mark.LINE, "", List.of()));
    BiConsumer<FigureSpec, Panel> add = (spec, panel) -> result.figure(spec, List.of(panel));
    add.accept(
        CATCH,
        Panel.of(
            "",
            Axis.YEAR,
            Axis.fromZero("Catch", Unit.T),
            Layer.over(years, Layer.Mark.BARS, "", fit::caught),
            ahead(Layer.Mark.OPEN_BARS, 0, Outcome::caught)));
    if (fit instanceof AgeStructuredFit aged) {
      Function<Boolean, Layer> recruits =
          assumed ->
              Layer.over(
                  years,
                  assumed ? Layer.Mark.OPEN_BARS : Layer.Mark.BARS,
                  "",
                  year ->
                      aged.assumedRecruits().contains(year) == assumed
                          ? fit.at(Indicator.RECRUITS, year)
                          : Double.NaN);
      add.accept(
          RECRUITMENT,
          Panel.of(
              "",
              Axis.YEAR,
              fit.axis(Indicator.RECRUITS),
              recruits.apply(false),
              recruits.apply(true),
              ahead(Layer.Mark.OPEN_BARS, 0, Outcome::recruits),
              band.apply(Indicator.RECRUITS)));
    }
    int end = basis.horizon().advice() + 1;
    add.accept(
        FBAR,
        new Panel(
            "",
            Axis.YEAR,
            basis.fAxis(),
            Stream.concat(
                    Stream.of(
                        band.apply(Indicator.FBAR),
                        Layer.over(years, Layer.Mark.LINE, "", basis::pastF),
                        ahead(Layer.Mark.POINTS, 0, Outcome::f)),
                    options.points().lines(true, years.first(), end).stream())
                .toList()));
    stockSize(band, add);
  }

  private void stockSize(Function<Indicator, Layer> band, BiConsumer<FigureSpec, Panel> add) {
    Span years = fit.years();

    int end = basis.horizon().advice() + 1;
    Indicator size = size();
    if (fit.lacks(size).isEmpty()) {
      add.accept(
          SSB,
          new Panel(
              "",
              Axis.YEAR,
              fit.axis(size),
              Stream.concat(
                      Stream.of(
                          band.apply(size),
                          Layer.over(years, Layer.Mark.LINE, "", year -> fit.at(size, year)),
                          ahead(
                              Layer.Mark.POINTS,
                              hasSsb() || basis.knowsRecruits(end) ? 1 : 0,
                              hasSsb() ? Outcome::ssb : Outcome::biomass)),
                      options.points().lines(false, years.first(), end).stream()
                          .filter(any -> hasSsb()))
                  .toList()));
      List<Point> path =
          years.stream()
              .mapToObj(year -> new Point(fit.at(size, year), basis.pastF(year), year))
              .filter(point -> !Double.isNaN(point.x() + point.y()))
              .toList();
      if (!path.isEmpty()) {
        add.accept(PHASE, new Panel("", fit.axis(size), basis.fAxis(), phase(path)));
      }
    }
  }

  /** Takes points whose size is their year. */
  private List<Layer> phase(List<Point> path) {
    Optional<ReferencePoints.Level> f =
        options
            .points()
            .first(
                ReferencePoints.Role.F_MSY, ReferencePoints.Role.F_PA, ReferencePoints.Role.F_LIM);
    Optional<ReferencePoints.Level> ssb =
        options
            .points()
            .first(
                ReferencePoints.Role.B_MSY,
                ReferencePoints.Role.B_TRIGGER,
                ReferencePoints.Role.B_PA,
                ReferencePoints.Role.B_LIM)
            .filter(any -> hasSsb());
    Function<ReferencePoints.Level, PhasePlot.Level> line =
        level -> new PhasePlot.Level(level.label(), level.value());
    return PhasePlot.of(path, ssb.map(line), f.map(line));
  }
}
