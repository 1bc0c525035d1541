package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.DifferentiableCatchEquation;
import org.otolith.core.internal.assessment.tunedvpa.AdaptEstimator;
import org.otolith.core.internal.assessment.tunedvpa.CohortStartRules;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.LeastSquaresOptimizer;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.optim.WeightedResiduals;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Stock;

class LeastSquaresTest {
  private static final double[] X = {1, 2, 3, 4, 5, 6};
  private static final double[] Y = {2.1, 3.9, 6.4, 7.7, 10.3, 11.6};

  private static LeastSquaresMinimum solve(
      int count,
      double high,
      WeightedResiduals.Kind kind,
      BiFunction<List<Dual>, Double, Dual> curve,
      double... starts) {
    return new LeastSquaresOptimizer(
            IntStream.range(0, count)
                .mapToObj(i -> new ModelParameter("p" + i, -50, high))
                .toList(),
            at ->
                List.of(
                    new WeightedResiduals(
                        kind,
                        IntStream.range(0, X.length)
                            .mapToObj(i -> curve.apply(at, X[i]).plus(-Y[i]))
                            .toList(),
                        1,
                        1)),
            OptimizerSettings.THOROUGH)
        .solve(
            Arrays.stream(starts)
                .mapToObj(start -> DoubleStream.generate(() -> start).limit(count).toArray())
                .toList(),
            OptionalDouble.empty());
  }

  private static SimpleRegression line() {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, X.length).forEach(i -> line.addData(X[i], Y[i]));
    return line;
  }

  @Test
  void aLineWithItsLevelSolvedForIsTheTextbookRegression() {
    LeastSquaresMinimum fit =
        solve(1, 50, WeightedResiduals.Kind.INDEX, (at, x) -> at.get(0).times(x), 0);
    assertThat(fit.point().get(0).value()).isCloseTo(line().getSlope(), within(1e-10));
    assertThat(-fit.terms().get(0).level()).isCloseTo(line().getIntercept(), within(1e-9));
    assertThat(Math.sqrt(fit.variance(fit.point().get(0))))
        .isCloseTo(line().getSlopeStdErr(), within(1e-10));
    assertThat(fit.reach()).isCloseTo(2.776445, within(1e-6));
    assertThat(fit.bias()[0]).isCloseTo(0, within(1e-8));
  }

  @Test
  void theLogOfAnUnbiasedSlopeHasTheBiasOfItsSecondOrderExpansion() {
    LeastSquaresMinimum fit =
        solve(1, 50, WeightedResiduals.Kind.INDEX, (at, x) -> at.get(0).exp().times(x), 0);
    assertThat(fit.bias()[0])
        .isCloseTo(
            -Math.pow(line().getSlopeStdErr() / line().getSlope(), 2) / 2, withinPercentage(1e-3));
    assertThat(AdaptEstimator.logInflation(fit)[0]).isCloseTo(0, within(1e-8));
  }

  @Test
  void aBoundIsReportedAndGivesNoErrors() {
    LeastSquaresMinimum fit =
        solve(1, 1.5, WeightedResiduals.Kind.FIXED, (at, x) -> at.get(0).times(x), 0);
    assertThat(fit.atBound()).containsExactly("p0");
    assertThat(fit.fault()).contains("reached a bound");
    assertThat(fit.variance(fit.point().get(0))).isNaN();
  }

  @Test
  void aSingularHessianNamesItsParameters() {
    LeastSquaresMinimum fit =
        solve(
            3,
            50,
            WeightedResiduals.Kind.FIXED,
            (at, x) -> at.get(0).plus(at.get(1)).times(x).plus(at.get(2)),
            0);
    assertThat(fit.undetermined()).containsExactly("p0", "p1");
    assertThat(fit.fault()).contains("has a singular Hessian");
  }

  @Test
  void ofTwoMinimaTheLowerIsKeptAndTheOtherIsTold() {
    // The slope p^3 - 3p rises to only 2 at p = -1, short of the 2.5 that is needed here.
    LeastSquaresMinimum fit =
        solve(
            1,
            50,
            WeightedResiduals.Kind.FIXED,
            (at, x) -> at.get(0).times(at.get(0)).plus(-3).times(at.get(0)).times(0.8 * x),
            -1.5,
            3);
    assertThat(fit.point().get(0).value()).isGreaterThan(2);
    assertThat(fit.starts().elsewhere())
        .singleElement()
        .matches(squares -> squares > 10 * fit.squares());
  }

  @Test
  void estimatedWeightsAreInverseVariancesAboveTheirFloor() {
    World world = new World(1, 30, 8, true);
    Random random = new Random(2);
    Stock stock = world.stock(world::baranov);
    AdaptEstimator.Fit fit =
        new AdaptEstimator(
                CohortStartRules.usual(stock, CatchEquation.EXACT),
                List.of(),
                OptionalDouble.of(0.1),
                false)
            .calibrate(
                new AssessmentData(
                    stock,
                    List.of(
                        world.survey(
                            "noisy", 0, 0, (year, age) -> Math.exp(0.6 * random.nextGaussian())),
                        world.survey(0.5, 0.5))),
                OptimizerSettings.THOROUGH);
    assertThat(fit.calibration().coefficients(fit.model().minimum()))
        .hasSize(14)
        .allSatisfy(
            coefficient ->
                assertThat(coefficient.weight())
                    .isCloseTo(
                        coefficient.index().name().equals("exact")
                            ? 100
                            : 1 / (coefficient.se() * coefficient.se()),
                        withinPercentage(0.01)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.3, 2.5})
  void derivativesAgreeWithDifferences(double f) {
    List<Function<List<Dual>, Dual>> functions =
        List.of(
            at ->
                    DifferentiableCatchEquation.during(
                        at.get(0).exp(), at.get(1).exp(), 0.2, 0.25, 0.8),
                at -> DifferentiableCatchEquation.caught(at.get(0).exp(), at.get(1).exp(), 0),
            at ->
                    DifferentiableCatchEquation.fLeaving(
                        at.get(0).exp(), 5 * f, 0.2, CatchEquation.EXACT),
                at ->
                    DifferentiableCatchEquation.fLeaving(
                        at.get(0).exp(), 5 * f, 0.2, CatchEquation.POPE));
    for (Function<List<Dual>, Dual> function : functions) {
      // A slope shows as a variance, since a fit of the parameters themselves has a covariance of
      // 1.
      LeastSquaresMinimum unit =
          new LeastSquaresOptimizer(
                  List.of(new ModelParameter("n", -50, 50), new ModelParameter("f", -50, 50)),
                  at ->
                      List.of(
                          new WeightedResiduals(
                              WeightedResiduals.Kind.FIXED,
                              List.of(at.get(0).plus(-1), at.get(1).plus(-Math.log(f)), Dual.of(1)),
                              1,
                              1)),
                  OptimizerSettings.THOROUGH)
              .solve(List.of(new double[] {1, Math.log(f)}), OptionalDouble.empty());
      double h = 1e-5;
      BiFunction<Double, Double, Double> log =
          (dn, df) ->
              Math.log(
                  function.apply(Dual.constants(new double[] {1 + dn, Math.log(f) + df})).value());
      assertThat(unit.logSe(function.apply(unit.point())))
          .isCloseTo(
              Math.hypot(
                      log.apply(h, 0.0) - log.apply(-h, 0.0),
                      log.apply(0.0, h) - log.apply(0.0, -h))
                  / (2 * h),
              within(1e-8));
    }
  }
}
