package org.otolith.core.internal.referencepoints.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.LeastSquaresOptimizer;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.optim.ResidualModel;
import org.otolith.core.internal.optim.WeightedResiduals;

/** Fits one shape by least squares on the scale of its noise. */
public record StockRecruitFitter(
    StockRecruitShape shape, RecruitmentErrorModel noise, Runnable poll) {
  /** Past this factor from the largest SSB, b no longer bends the curve over the data. */
  private static final double REACH = 1e4;

  private static final double MOST_POWER = 20;

  /** The bound on the covariate's effect on ln R, per standard deviation of the covariate. */
  private static final double MOST_EFFECT = 5;

  public static boolean hasCovariate(List<YearClass> data) {
    return data.stream().anyMatch(yearClass -> yearClass.covariate() != 0);
  }

  /** Fits the curve. SSB must be above 0, and so must recruits under lognormal noise. */
  public StockRecruitFit fit(List<YearClass> data) {
    double spread =
        Math.sqrt(
            data.stream()
                .mapToDouble(yearClass -> yearClass.covariate() * yearClass.covariate())
                .average()
                .orElseThrow());
    if (shape != StockRecruitShape.SEGMENTED && shape != StockRecruitShape.CONSTANT) {
      return fitSmooth(data, spread);
    }
    double effect =
        spread == 0
            ? 0
            : MaximumFinder.highest(
                    d -> -fitPiecewise(data, d / spread).squares(),
                    MaximumFinder.grid(-MOST_EFFECT, MOST_EFFECT, 21))
                / spread;
    return fitPiecewise(data, effect);
  }

  /** Returns the sum of squared errors in R, each from a fit to the other year classes. */
  public double leaveOneOut(List<YearClass> data) {
    return data.stream()
        .mapToDouble(
            left ->
                Math.pow(
                    left.recruits()
                        - fit(data.stream()
                                .filter(yearClass -> yearClass.year() != left.year())
                                .toList())
                            .predicted(left),
                    2))
        .sum();
  }

  /**
   * Returns the best value of the parameter a for a given form of curve, which has a closed form.
   */
  private double level(List<YearClass> data, DoubleUnaryOperator form, double effect) {
    double above = 0;
    double below = 0;
    for (YearClass yearClass : data) {
      double g = form.applyAsDouble(yearClass.ssb()) * Math.exp(effect * yearClass.covariate());
      above +=
          noise == RecruitmentErrorModel.LOGNORMAL
              ? Math.log(yearClass.recruits() / g)
              : yearClass.recruits() * g;
      below += noise == RecruitmentErrorModel.LOGNORMAL ? 1 : g * g;
    }
    return noise == RecruitmentErrorModel.LOGNORMAL ? Math.exp(above / below) : above / below;
  }

  private StockRecruitFit fitWithBestA(
      List<YearClass> data, double b, double c, double effect, Optional<String> fault) {
    return StockRecruitFit.of(
        shape,
        noise,
        new double[] {level(data, ssb -> shape.at(ssb, b, c), effect), b, c},
        effect,
        data,
        fault);
  }

  /**
   * Fits a constant or a segmented curve. Between two SSBs the slope and the plateau are separate
   * fits, so every breakpoint worth trying is known (Hudson 1966).
   */
  private StockRecruitFit fitPiecewise(List<YearClass> data, double effect) {
    if (shape == StockRecruitShape.CONSTANT) {
      return fitWithBestA(data, Double.NaN, Double.NaN, effect, Optional.empty());
    }
    List<YearClass> sorted =
        data.stream().sorted(Comparator.comparingDouble(YearClass::ssb)).toList();
    List<Double> breaks = new ArrayList<>(List.of(sorted.get(0).ssb()));
    for (int i = 1; i < sorted.size(); i++) {
      double meeting =
          level(sorted.subList(i, sorted.size()), ssb -> 1, effect)
              / level(sorted.subList(0, i), ssb -> ssb, effect);
      if (meeting > sorted.get(i - 1).ssb() && meeting < sorted.get(i).ssb()) {
        breaks.add(meeting);
      }
      breaks.add(sorted.get(i).ssb());
    }
    poll.run();
    return breaks.stream()
        .map(b -> fitWithBestA(data, b, Double.NaN, effect, Optional.empty()))
        .min(Comparator.comparingDouble(StockRecruitFit::squares))
        .orElseThrow();
  }

  /**
   * Fits a smooth curve. The search is over ln a, the log of the SSB at which the curve bends, ln c
   * and d, all on scales near 1.
   */
  private StockRecruitFit fitSmooth(List<YearClass> data, double spread) {
    double top = data.stream().mapToDouble(YearClass::ssb).max().orElseThrow();
    double typical = data.stream().mapToDouble(YearClass::recruits).average().orElseThrow();
    List<ModelParameter> parameters =
        new ArrayList<>(
            List.of(new ModelParameter("a", -50, 50), ModelParameter.logOf("b", 1 / REACH, REACH)));
    if (shape == StockRecruitShape.SHEPHERD) {
      parameters.add(ModelParameter.logOf("c", 1 / MOST_POWER, MOST_POWER));
    }
    if (spread > 0) {
      parameters.add(new ModelParameter("the covariate's effect", -MOST_EFFECT, MOST_EFFECT));
    }
    ResidualModel model =
        at ->
            List.of(
                new WeightedResiduals(
                    WeightedResiduals.Kind.FIXED,
                    data.stream()
                        .map(
                            yearClass -> {
                              Dual log =
                                  logForm(yearClass.ssb() / top, at)
                                      .plus(at.get(0))
                                      .plus(
                                          spread > 0
                                              ? at.get(at.size() - 1)
                                                  .times(yearClass.covariate() / spread)
                                              : Dual.ZERO);
                              return (noise == RecruitmentErrorModel.LOGNORMAL ? log : log.exp())
                                  .plus(-noise.scaled(yearClass.recruits() / typical));
                            })
                        .toList(),
                    1,
                    1));
    LeastSquaresMinimum minimum =
        new LeastSquaresOptimizer(parameters, model, new OptimizerSettings(poll, true))
            .solve(starts(data, top, typical, parameters.size()), OptionalDouble.empty());
    double[] point = minimum.point().stream().mapToDouble(Dual::value).toArray();
    return fitWithBestA(
        data,
        b(Math.exp(point[1]) * top),
        shape == StockRecruitShape.SHEPHERD ? Math.exp(point[2]) : Double.NaN,
        spread > 0 ? point[point.length - 1] / spread : 0,
        minimum.fault());
  }

  private double b(double bend) {
    return shape == StockRecruitShape.RICKER ? 1 / bend : bend;
  }

  /** Returns the log of R over the slope at the origin. */
  private Dual logForm(double ssb, List<Dual> at) {
    Dual crowding = at.get(1).times(-1).plus(Math.log(ssb));
    Dual power =
        (shape == StockRecruitShape.SHEPHERD ? crowding.times(at.get(2).exp()) : crowding).exp();
    return (shape == StockRecruitShape.RICKER ? power : power.plus(1).log())
        .times(-1)
        .plus(Math.log(ssb));
  }

  /**
   * Returns starting points, each with the best bend on a grid. Shepherd's curve gets one for each
   * of a few powers.
   */
  private List<double[]> starts(List<YearClass> data, double top, double typical, int size) {
    return (shape == StockRecruitShape.SHEPHERD ? DoubleStream.of(1, 2.5, 6) : DoubleStream.of(1))
        .mapToObj(
            c -> {
              StockRecruitCurve best =
                  Arrays.stream(MaximumFinder.grid(-4, 4, 17))
                      .mapToObj(
                          log -> fitWithBestA(data, b(top * Math.exp(log)), c, 0, Optional.empty()))
                      .filter(candidate -> Double.isFinite(candidate.squares()))
                      .min(Comparator.comparingDouble(StockRecruitFit::squares))
                      .orElseThrow()
                      .curve();
              return Arrays.copyOf(
                  new double[] {
                    Math.log(best.steepest() * top / typical),
                    Math.log(b(best.b()) / top),
                    Math.log(c),
                    0
                  },
                  size);
            })
        .toList();
  }
}
