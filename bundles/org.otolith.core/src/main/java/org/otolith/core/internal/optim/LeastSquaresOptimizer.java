package org.otolith.core.internal.optim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.otolith.core.stock.AssessmentException;

/** Minimises a weighted sum of squares from several starts. */
public record LeastSquaresOptimizer(
    List<ModelParameter> parameters, ResidualModel model, OptimizerSettings search) {
  private static final int MOST_REWEIGHTINGS = 200;
  private static final double SETTLED = 1e-5;

  /**
   * Finds the lowest of the minima that these starts lead to.
   *
   * @param leastSe if given, the variance of each series is estimated too, down to its square
   */
  public LeastSquaresMinimum solve(List<double[]> starts, OptionalDouble leastSe) {
    List<WeightedResiduals> first = model.errors(Dual.constants(starts.get(0)));
    int freedom = first.stream().mapToInt(WeightedResiduals::freedom).sum();
    if (parameters.isEmpty()) {
      throw new AssessmentException(
          "too-few-data", "these data leave nothing to estimate; add years with a catch");
    }
    if (freedom < parameters.size()) {
      throw new AssessmentException(
          "too-few-data",
          "the data leave "
              + freedom
              + " observations for "
              + parameters.size()
              + " unknowns; add years or indices, or estimate less");
    }
    List<LevenbergMarquardtRun> descents = new ArrayList<>();
    for (double[] start : starts.subList(0, search.severalStarts() ? starts.size() : 1)) {
      descents.add(new LevenbergMarquardtRun(parameters, model, start, descents, search.poll()));
    }
    LevenbergMarquardtRun best =
        Collections.min(descents, Comparator.comparingDouble(descent -> descent.squares));
    if (!Double.isFinite(best.squares)) {
      throw new AssessmentException(
          "no-estimate",
          "the model leaves the range of numbers from every start; check the units of the catch and"
              + " the natural mortality");
    }
    // Among equally low points, one at which the search converged is preferred.
    LevenbergMarquardtRun convergedRun =
        descents.stream().filter(run -> run.converged && run.isSame(best)).findFirst().orElse(best);
    LeastSquaresMinimum.Starts tried =
        new LeastSquaresMinimum.Starts(
            descents.size(),
            descents.stream().filter(run -> !run.isSame(best)).map(run -> run.squares).toList());
    return leastSe.isPresent()
        ? reweighted(convergedRun, leastSe.getAsDouble(), tried)
        : new LeastSquaresMinimum(
            parameters, model, convergedRun.point, convergedRun.converged, tried);
  }

  private LeastSquaresMinimum reweighted(
      LevenbergMarquardtRun first, double leastSe, LeastSquaresMinimum.Starts tried) {
    LevenbergMarquardtRun descent = first;
    double[] errors = standardErrors(first.point, leastSe);
    for (int round = 1; ; round++) {
      double[] used = errors;
      ResidualModel weighted =
          trialPoint -> {
            List<WeightedResiduals> terms = model.errors(trialPoint);
            return IntStream.range(0, used.length)
                .mapToObj(i -> terms.get(i).withSe(used[i]))
                .toList();
          };
      descent =
          new LevenbergMarquardtRun(parameters, weighted, descent.point, List.of(), search.poll());
      double[] next = standardErrors(descent.point, leastSe);
      boolean settled =
          IntStream.range(0, used.length).allMatch(i -> Math.abs(next[i] / used[i] - 1) < SETTLED);
      if (settled || round == MOST_REWEIGHTINGS) {
        return new LeastSquaresMinimum(
            parameters, weighted, descent.point, settled && descent.converged, tried);
      }
      errors = next;
    }
  }

  private double[] standardErrors(double[] point, double leastSe) {
    return model.errors(Dual.constants(point)).stream()
        .mapToDouble(
            term ->
                term.kind() == WeightedResiduals.Kind.INDEX
                        || term.kind() == WeightedResiduals.Kind.CATCH
                    ? Math.max(leastSe, Math.sqrt(term.squares() / term.freedom()))
                    : term.se())
        .toArray();
  }
}
