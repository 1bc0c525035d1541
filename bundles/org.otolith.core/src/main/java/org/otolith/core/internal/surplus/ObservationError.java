package org.otolith.core.internal.surplus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.internal.solve.LeastSquares;
import org.otolith.core.internal.solve.Minimum;
import org.otolith.core.internal.solve.Model;
import org.otolith.core.internal.solve.Peaks;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.internal.solve.Term;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;

/**
 * Takes the catches as exact, and fits the indices with lognormal error.
 *
 * @param midYear whether an index follows the mean of the biomass at the two ends of its year
 * @param leastSe if given, each index is weighted by its own variance, down to its square
 */
public record ObservationError(Unknowns unknowns, boolean midYear, OptionalDouble leastSe)
    implements SurplusEstimator {
  /** The years in which an index can be fitted, given those of the catch. */
  public Span reach(Span years) {
    return new Span(years.first(), years.last() + (midYear ? 0 : 1));
  }

  private IntStream seen(History history, IntToDoubleFunction index) {
    return reach(history.years()).stream().filter(year -> index.applyAsDouble(year) > 0);
  }

  private List<Dual> biomass(History history, Growth growth, Dual share) {
    List<Dual> all =
        new ArrayList<>(
            List.of(growth.k().times(share).times(history.share(history.years().first()))));
    history.years().stream()
        .forEach(
            year -> {
              Dual now = all.get(all.size() - 1);
              all.add(
                  now.plus(growth.over(history.share(year)).surplus(now))
                      .plus(-history.caught(year)));
            });
    return all;
  }

  /** An index is a density, so it is higher where the same stock has less room. */
  private Dual logDensity(History history, List<Dual> biomass, int year) {
    int place = year - history.years().first();
    return (midYear
            ? biomass.get(place).plus(biomass.get(place + 1)).times(0.5)
            : biomass.get(place))
        .times(1 / history.share(year))
        .log();
  }

  private List<Dual> errors(History history, List<Dual> biomass, IntToDoubleFunction index) {
    // A stock that the catches use up has no fit at all, even past its last index.
    double lost = biomass.get(biomass.size() - 1).value() > 0 ? 0 : Double.NaN;
    return seen(history, index)
        .mapToObj(
            year ->
                logDensity(history, biomass, year).plus(lost - Math.log(index.applyAsDouble(year))))
        .toList();
  }

  @Override
  public SurplusFit fit(History history, Runnable poll) {
    return fit(history, Optional.empty(), poll);
  }

  private SurplusFit fit(History history, Optional<double[]> near, Runnable poll) {
    history
        .rates()
        .forEach(
            (name, index) -> {
              if (seen(history, index).count() < 3) {
                throw new AssessmentException(
                    "too-few-years",
                    name
                        + " has fewer than three values above 0 in the years of the catch; add"
                        + " years, or drop it");
              }
            });
    double scale = Unknowns.largestCatch(history);
    Function<List<Dual>, List<Dual>> biomass =
        at -> biomass(history, unknowns.growth(at, scale), unknowns.share(at));
    Model model =
        at -> {
          List<Dual> all = biomass.apply(at);
          return history.rates().values().stream()
              .map(index -> new Term(Term.Kind.INDEX, errors(history, all, index), 1, 1))
              .toList();
        };
    DoubleFunction<Stream<double[]>> best =
        logR ->
            Stream.of(
                unknowns
                    .guess(
                        logR,
                        Peaks.highest(
                            logK ->
                                -Math.min(
                                    1e9,
                                    Unknowns.squares(model, unknowns.guess(logR, logK).toArray())),
                            Peaks.grid(0, Math.log(5000), 40)))
                    .toArray());
    Minimum minimum =
        new LeastSquares(unknowns.parameters(), model, new Search(poll, true))
            .solve(
                near.filter(point -> Double.isFinite(Unknowns.squares(model, point)))
                    .map(List::of)
                    .orElseGet(() -> Unknowns.starts(model, best, poll)),
                leastSe);
    return new SurplusFit(
        history,
        this,
        Dynamics.YEARLY,
        path(history, unknowns.growth(minimum.point(), scale), biomass.apply(minimum.point())),
        minimum);
  }

  private Trajectory path(History history, Growth growth, List<Dual> biomass) {
    Map<String, Dual> q = new LinkedHashMap<>();
    List<Trajectory.Fitted> fitted = new ArrayList<>();
    history
        .rates()
        .forEach(
            (name, index) -> {
              Dual own = Dual.mean(errors(history, biomass, index)).times(-1).exp();
              q.put(name, own);
              seen(history, index)
                  .forEach(
                      year -> {
                        double expected =
                            own.value() * Math.exp(logDensity(history, biomass, year).value());
                        fitted.add(
                            new Trajectory.Fitted(
                                name,
                                year,
                                index.applyAsDouble(year),
                                expected,
                                Math.log(index.applyAsDouble(year) / expected)));
                      });
            });
    return new Trajectory(
        growth,
        biomass,
        history.years().stream()
            .mapToObj(
                year ->
                    Dual.of(history.caught(year)).over(biomass.get(year - history.years().first())))
            .toList(),
        q,
        fitted);
  }

  @Override
  public SurplusEstimator startingAt(double share) {
    return new ObservationError(unknowns.startingAt(share), midYear, leastSe);
  }

  @Override
  public double observed(double expected, double residual) {
    return expected * Math.exp(residual);
  }

  @Override
  public SurplusFit refit(
      SurplusFit first, Map<String, Map<Integer, Double>> observed, Runnable poll) {
    Map<String, IntToDoubleFunction> indices = new LinkedHashMap<>();
    observed.forEach(
        (name, values) -> indices.put(name, year -> values.getOrDefault(year, Double.NaN)));
    History old = first.history();
    return fit(
        new History(old.years(), old.catches(), old.efforts(), indices, old.area()),
        Optional.of(first.minimum().point().stream().mapToDouble(Dual::value).toArray()),
        poll);
  }
}
