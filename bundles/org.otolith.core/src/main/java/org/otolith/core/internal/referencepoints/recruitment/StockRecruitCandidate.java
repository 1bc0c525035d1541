package org.otolith.core.internal.referencepoints.recruitment;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * One curve under one kind of error, as it is compared with others. Its numbers are NaN unless it
 * has a fit.
 *
 * @param fit empty if the data do not determine the curve
 * @param leaveOneOutError the root mean square error in predicting each year class from the others
 * @param note why there is no fit or why it is doubtful, or else empty
 */
public record StockRecruitCandidate(
    StockRecruitShape shape,
    RecruitmentErrorModel noise,
    Optional<StockRecruitFit> fit,
    double aic,
    double leaveOneOutError,
    String note) {
  /** Fits a curve, if there are two year classes more than it has parameters. */
  public static StockRecruitCandidate of(StockRecruitFitter fitter, List<YearClass> data) {
    if (data.size()
        < fitter.shape().parameters + (StockRecruitFitter.hasCovariate(data) ? 1 : 0) + 2) {
      return failed(fitter, "too few year classes");
    }
    StockRecruitFit fit = fitter.fit(data);
    if (fit.fault().isPresent()) {
      return failed(fitter, "not determined: the fit " + fit.fault().get());
    }
    double error = Math.sqrt(fitter.leaveOneOut(data) / data.size());
    return new StockRecruitCandidate(
        fitter.shape(),
        fitter.noise(),
        Optional.of(fit),
        fit.aic(data),
        error,
        noteOnBreak(fit.curve(), data));
  }

  private static StockRecruitCandidate failed(StockRecruitFitter fitter, String reason) {
    return new StockRecruitCandidate(
        fitter.shape(), fitter.noise(), Optional.empty(), Double.NaN, Double.NaN, reason);
  }

  /** Any breakpoint beyond the data fits them as well as one at their edge. */
  private static String noteOnBreak(StockRecruitCurve curve, List<YearClass> data) {
    DoubleSummaryStatistics ssb = data.stream().mapToDouble(YearClass::ssb).summaryStatistics();
    double b = curve.shape() == StockRecruitShape.SEGMENTED ? curve.b() : Double.NaN;
    if (b <= ssb.getMin() || b >= ssb.getMax()) {
      return "breaks at the "
          + (b <= ssb.getMin() ? "lowest" : "highest")
          + " SSB, so the data do not fix b";
    }
    return "";
  }

  /** Returns the fitted candidate of the lowest AIC among some shapes, if there is one. */
  public static Optional<StockRecruitCandidate> best(
      List<StockRecruitCandidate> candidates, Predicate<StockRecruitShape> among) {
    return candidates.stream()
        .filter(candidate -> candidate.fit.isPresent() && among.test(candidate.shape))
        .min(Comparator.comparingDouble(StockRecruitCandidate::aic));
  }

  /** Returns the effect of the covariate on ln R, or NaN if there is no fit. */
  public double effect() {
    return fit.map(StockRecruitFit::effect).orElse(Double.NaN);
  }

  /** Returns a parameter of the curve, or NaN if there is no fit. */
  public double parameter(ToDoubleFunction<StockRecruitCurve> parameter) {
    return fit.isPresent() ? parameter.applyAsDouble(fit.get().curve()) : Double.NaN;
  }
}
