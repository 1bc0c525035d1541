package org.otolith.core.internal.referencepoints.recruitment;

import java.util.List;
import java.util.Optional;

/**
 * A curve as fitted to some year classes.
 *
 * @param effect d, by which the curve is multiplied by exp(d x) at a covariate x
 * @param squares on the scale of the noise
 * @param fault why the data do not determine it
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
    for (YearClass one : data) {
      double error =
          noise.scaled(one.recruits())
              - noise.scaled(
                  abc[0]
                      * shape.at(one.ssb(), abc[1], abc[2])
                      * Math.exp(effect * one.covariate()));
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

  public double predicted(YearClass one) {
    return curve.expected(one.ssb()) * Math.exp(effect * one.covariate());
  }

  /**
   * From the likelihood of R itself, so that the two kinds of noise compare. Sigma counts as a
   * parameter.
   */
  public double aic(List<YearClass> data) {
    int n = data.size();
    double jacobian =
        curve.noise() == RecruitmentErrorModel.LOGNORMAL
            ? data.stream().mapToDouble(one -> Math.log(one.recruits())).sum()
            : 0;
    // An exact fit would have no finite likelihood.
    return n * (Math.log(2 * Math.PI * Math.max(squares, Double.MIN_NORMAL) / n) + 1)
        + 2 * jacobian
        + 2 * (parameters + 1);
  }
}
