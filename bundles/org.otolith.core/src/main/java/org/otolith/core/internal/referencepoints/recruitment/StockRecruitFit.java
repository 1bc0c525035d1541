package org.otolith.core.internal.referencepoints.recruitment;

import java.util.List;
import java.util.Optional;

/**
 * A curve as fitted to some year classes.
 *
 * @param effect d, by which the curve is multiplied by exp(d x) at a covariate x
 * @param squares the residual sum of squares, on the scale of the noise
 * @param fault why the data do not determine the curve, if they do not
 */
public record StockRecruitFit(
    StockRecruitCurve curve,
    double effect,
    double squares,
    int parameters,
    Optional<String> fault) {
  static StockRecruitFit of(
      StockRecruitShape shape,
      RecruitmentErrorModel noise,
      double[] abc,
      double effect,
      List<YearClass> data,
      Optional<String> fault) {
    double squares = 0;
    for (YearClass yearClass : data) {
      double error =
          noise.scaled(yearClass.recruits())
              - noise.scaled(
                  abc[0]
                      * shape.at(yearClass.ssb(), abc[1], abc[2])
                      * Math.exp(effect * yearClass.covariate()));
      squares += error * error;
    }
    int parameters = shape.parameters + (StockRecruitFitter.hasCovariate(data) ? 1 : 0);
    return new StockRecruitFit(
        new StockRecruitCurve(
            shape, abc[0], abc[1], abc[2], noise, Math.sqrt(squares / (data.size() - parameters))),
        effect,
        squares,
        parameters,
        fault);
  }

  public double predicted(YearClass yearClass) {
    return curve.expected(yearClass.ssb()) * Math.exp(effect * yearClass.covariate());
  }

  /**
   * Returns the AIC from the likelihood of R itself, so that the two kinds of noise can be
   * compared. Sigma counts as a parameter.
   */
  public double aic(List<YearClass> data) {
    int n = data.size();
    double jacobian =
        curve.noise() == RecruitmentErrorModel.LOGNORMAL
            ? data.stream().mapToDouble(yearClass -> Math.log(yearClass.recruits())).sum()
            : 0;
    // An exact fit would have no finite likelihood.
    return n * (Math.log(2 * Math.PI * Math.max(squares, Double.MIN_NORMAL) / n) + 1)
        + 2 * jacobian
        + 2 * (parameters + 1);
  }
}
