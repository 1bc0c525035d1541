package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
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
import org.otolith.methods.internal.shared.projection.ReferencePoint.Role;

/** The history of the fit, carried on through the advice, against the reference points. */
record AdviceStandardGraphs(ProjectedOptions forecast, Fit fit) {
  static final Declarations DECLARED = new Declarations();
  private static final FigureSpec CATCH = onSheet("catch", "Catch", "Open bars are forecast.");
  private static final FigureSpec RECRUITMENT =
      onSheet("recruitment", "Recruitment", "Open bars are assumed.");
  private static final FigureSpec FBAR = onSheet("fbar", "Fishing mortality", "Dots are forecast.");
  private static final FigureSpec SSB = onSheet("ssb", "Stock size", "Dots are forecast.");
  private static final FigureSpec PHASE =
      onSheet("phase", "Phase plot", "From the first year to the last of the fit.");

  private static FigureSpec onSheet(String name, String title, String caption) {
    return DECLARED.add(FigureSpec.onSheet(name, title, caption));
  }

  /** Returns the quantity that stands for the size of the stock. */
  SummaryQuantity size() {
    return fit.lacks(SummaryQuantity.SSB).isEmpty() ? SummaryQuantity.SSB : SummaryQuantity.BIOMASS;
  }

  /** Returns whether the reference points of SSB apply to that quantity. */
  boolean hasSsb() {
    return size() == SummaryQuantity.SSB || forecast.basis().byAge().isEmpty();
  }

  /**
   * Returns the forecast years of a graph. Without an advised option, only the interim is known.
   */
  private PlotLayer ahead(Mark mark, int further, ToDoubleFunction<ProjectedYear> quantity) {
    int last =
        forecast.horizon().advice() + further - (forecast.options().advice().isPresent() ? 0 : 1);
    List<Integer> years = IntStream.rangeClosed(forecast.horizon().first(), last).boxed().toList();
    return mark.of("", years, year -> year, year -> quantity.applyAsDouble(forecast.lead(year)));
  }

  /** The fit's limits of Fbar do not hold where the forecast has Fbar ages of its own. */
  private PlotLayer band(SummaryQuantity quantity) {
    boolean ownAges =
        forecast.basis().byAge().filter(aged -> aged.biology.hasOwnFbar()).isPresent();
    Optional<ConfidenceLimits> limits = forecast.basis().origin().orElseThrow().limits();
    return limits.isEmpty() || (quantity == SummaryQuantity.FBAR && ownAges)
        ? Mark.LINE.of("", List.of())
        : limits.get().layer(quantity, fit.years());
  }

  void add(Result.Builder result) {
    ForecastBasis basis = forecast.basis();
    Span years = fit.years();
    result.figure(
        CATCH,
        Axis.YEAR,
        Axis.fromZero("Catch", Unit.T),
        Mark.BARS.over("", years, fit::caught),
        ahead(Mark.OPEN_BARS, 0, ProjectedYear::caught));
    Optional<Set<Integer>> assumed =
        fit.as(AgeStructuredFit.class).map(AgeStructuredFit::assumedRecruits);
    if (assumed.isPresent()) {
      result.figure(
          RECRUITMENT,
          Axis.YEAR,
          fit.axis(SummaryQuantity.RECRUITS),
          recruits(Mark.BARS, year -> !assumed.get().contains(year)),
          recruits(Mark.OPEN_BARS, assumed.get()::contains),
          ahead(Mark.OPEN_BARS, 0, ProjectedYear::recruits),
          band(SummaryQuantity.RECRUITS));
    }
    List<PlotLayer> layers = new ArrayList<>(List.of(band(SummaryQuantity.FBAR)));
    layers.add(Mark.LINE.over("", years, basis::pastF));
    layers.add(ahead(Mark.POINTS, 0, ProjectedYear::f));
    layers.addAll(forecast.points().lines(true, years.first(), forecast.horizon().advice() + 1));
    result.figure(FBAR, Axis.YEAR, basis.fAxis(), layers);
    if (fit.lacks(size()).isEmpty()) {
      addStockSize(result);
      addPhasePlot(result);
    }
  }

  private PlotLayer recruits(Mark mark, IntPredicate shown) {
    return mark.over(
        "",
        fit.years(),
        year -> shown.test(year) ? fit.at(SummaryQuantity.RECRUITS, year) : Double.NaN);
  }

  private void addStockSize(Result.Builder result) {
    int end = forecast.horizon().advice() + 1;
    List<PlotLayer> layers = new ArrayList<>(List.of(band(size())));
    layers.add(Mark.LINE.over("", fit.years(), year -> fit.at(size(), year)));
    if (hasSsb()) {
      layers.add(ahead(Mark.POINTS, 1, ProjectedYear::ssb));
      layers.addAll(forecast.points().lines(false, fit.years().first(), end));
    } else {
      layers.add(
          ahead(Mark.POINTS, forecast.basis().knowsRecruits(end) ? 1 : 0, ProjectedYear::biomass));
    }
    result.figure(SSB, Axis.YEAR, fit.axis(size()), layers);
  }

  private void addPhasePlot(Result.Builder result) {
    List<PlotPoint> path =
        fit.years().stream()
            .mapToObj(
                year -> new PlotPoint(fit.at(size(), year), forecast.basis().pastF(year), year))
            .filter(point -> !Double.isNaN(point.x() + point.y()))
            .toList();
    Optional<KobePlot.Level> ssb =
        level(Role.B_MSY, Role.B_TRIGGER, Role.B_PA, Role.B_LIM).filter(level -> hasSsb());
    if (!path.isEmpty()) {
      List<PlotLayer> layers = KobePlot.of(path, ssb, level(Role.F_MSY, Role.F_PA, Role.F_LIM));
      result.figure(PHASE, fit.axis(size()), forecast.basis().fAxis(), layers);
    }
  }

  private Optional<KobePlot.Level> level(Role... roles) {
    return forecast
        .points()
        .first(roles)
        .map(point -> new KobePlot.Level(point.label(), point.value()));
  }
}
