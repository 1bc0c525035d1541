package org.otolith.methods.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.forecast.Outcome;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Indicator;
import org.otolith.methods.internal.fit.Limits;
import org.otolith.methods.internal.stock.StockData;

/** The history of the fit, carried on through the advice, against the reference points. */
record StandardGraphs(Basis basis, AgeStructuredFit fit, Options options, Forecast forecast) {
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

  /** Whether the fit itself has what the forecast has. */
  boolean hasSsb() {
    return Indicator.SSB.lackedBy(fit.data()).isEmpty();
  }

  /** Over the forecast's Fbar ages, which may not be the fit's. */
  double f(int year) {
    return isOwnFbar()
        ? fit.fbar(year)
        : fit.data().stock().ages().contains(fbar())
            ? fit.population().fbar(year, fbar(), Weighting.PLAIN)
            : Double.NaN;
  }

  private Span fbar() {
    return basis.biology.fbar().orElseThrow();
  }

  private boolean isOwnFbar() {
    return !basis.biology.hasOwnFbar();
  }

  /** Without an advised option, only the interim is known. */
  private Layer ahead(Layer.Mark mark, int further, ToDoubleFunction<Outcome> value) {
    Horizon horizon = basis.horizon;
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
    StockData data = fit.data();
    Optional<Limits> limits = basis.origin.orElseThrow().limits();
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
            Layer.over(years, Layer.Mark.BARS, "", data::totalCatch),
            ahead(Layer.Mark.OPEN_BARS, 0, Outcome::caught)));
    Function<Boolean, Layer> recruits =
        assumed ->
            Layer.over(
                years,
                assumed ? Layer.Mark.OPEN_BARS : Layer.Mark.BARS,
                "",
                year ->
                    fit.assumedRecruits().contains(year) == assumed
                        ? fit.population().recruits(year)
                        : Double.NaN);
    add.accept(
        RECRUITMENT,
        Panel.of(
            "",
            Axis.YEAR,
            Indicator.RECRUITS.axis(data),
            recruits.apply(false),
            recruits.apply(true),
            ahead(Layer.Mark.OPEN_BARS, 0, Outcome::recruits),
            band.apply(Indicator.RECRUITS)));
    int end = basis.horizon.advice() + 1;
    add.accept(
        FBAR,
        new Panel(
            "",
            Axis.YEAR,
            basis.biology.fAxis(),
            Stream.concat(
                    Stream.of(
                        band.apply(Indicator.FBAR),
                        Layer.over(years, Layer.Mark.LINE, "", this::f),
                        ahead(Layer.Mark.POINTS, 0, Outcome::f)),
                    options.points().lines(true, years.first(), end).stream())
                .toList()));
    stockSize(band, add);
  }

  private void stockSize(Function<Indicator, Layer> band, BiConsumer<FigureSpec, Panel> add) {
    Span years = fit.years();
    StockData data = fit.data();
    int end = basis.horizon.advice() + 1;
    Indicator size = hasSsb() ? Indicator.SSB : Indicator.BIOMASS;
    if (size.lackedBy(data).isEmpty()) {
      add.accept(
          SSB,
          new Panel(
              "",
              Axis.YEAR,
              size.axis(data),
              Stream.concat(
                      Stream.of(
                          band.apply(size),
                          Layer.over(years, Layer.Mark.LINE, "", year -> size.of(fit, year)),
                          ahead(
                              Layer.Mark.POINTS,
                              hasSsb() || basis.recruits.isKnown(end) ? 1 : 0,
                              hasSsb() ? Outcome::ssb : Outcome::biomass)),
                      options.points().lines(false, years.first(), end).stream()
                          .filter(any -> hasSsb()))
                  .toList()));
      List<Point> path =
          years.stream()
              .mapToObj(year -> new Point(size.of(fit, year), f(year), year))
              .filter(point -> !Double.isNaN(point.x() + point.y()))
              .toList();
      if (!path.isEmpty()) {
        add.accept(PHASE, new Panel("", size.axis(data), basis.biology.fAxis(), phase(path)));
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
    double right =
        1.1
            * Math.max(
                path.stream().mapToDouble(Point::x).max().orElseThrow(),
                ssb.map(level -> 1.2 * level.value()).orElse(0.0));
    double top =
        1.1
            * Math.max(
                path.stream().mapToDouble(Point::y).max().orElseThrow(),
                f.map(level -> 1.2 * level.value()).orElse(0.0));
    List<Layer> layers = new ArrayList<>();
    if (f.isPresent() && ssb.isPresent()) {
      double across = ssb.get().value();
      double up = f.get().value();
      layers.addAll(
          List.of(
              zone(Layer.Mark.SAFE_ZONE, across, right, 0, up),
                  zone(Layer.Mark.UNSAFE_ZONE, 0, across, up, top),
              zone(Layer.Mark.DOUBTFUL_ZONE, 0, across, 0, up),
                  zone(Layer.Mark.DOUBTFUL_ZONE, across, right, up, top)));
    }
    f.ifPresent(
        level ->
            layers.add(
                Layer.threshold(
                    level.label(), new Point(0, level.value()), new Point(right, level.value()))));
    ssb.ifPresent(
        level ->
            layers.add(
                Layer.threshold(
                    level.label(), new Point(level.value(), 0), new Point(level.value(), top))));
    Point last = path.get(path.size() - 1);
    layers.addAll(
        List.of(
            Layer.of(Layer.Mark.LINE, "", path), Layer.of(Layer.Mark.POINTS, "", List.of(last))));
    Stream.of(path.get(0), last)
        .forEach(
            point ->
                layers.add(
                    Layer.of(Layer.Mark.TEXT, String.valueOf((int) point.size()), List.of(point))));
    return layers;
  }

  private static Layer zone(Layer.Mark mark, double left, double right, double foot, double top) {
    return Layer.of(mark, "", List.of(new Point(left, foot, top), new Point(right, foot, top)));
  }
}
