package org.otolith.core.internal.observations.survey;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.otolith.core.stock.AssessmentException;

/** Turns the catches of a survey into a mean per tow with its limits. */
public final class MeanPerTowEstimator {
  /** The scale or model on which the catches are averaged. */
  public enum Form {
    ARITHMETIC,
    LOG,
    DELTA
  }

  /** A mean per tow. Its standard error and limits are NaN if there is no variance. */
  public record PerTow(double mean, double se, double df, double lower, double upper) {
    public static final PerTow UNKNOWN =
        new PerTow(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Returns this estimate raised by a factor, as to a total. */
    public PerTow times(double factor) {
      return new PerTow(factor * mean, factor * se, df, factor * lower, factor * upper);
    }

    /** Returns the standard error over the mean, or NaN unless the mean is above 0. */
    public double cv() {
      return TowInfluence.share(se, mean);
    }
  }

  private final Form form;
  private final double constant;
  private final LogBackTransform back;
  private final double level;
  // Quantiles are cached, because inverting the t distribution takes longer than a survey's sums.
  private final Map<Double, Double> quantiles = new ConcurrentHashMap<>();

  /** Sets up the estimator. Only the log form uses the constant and the back-transform. */
  public MeanPerTowEstimator(Form form, double constant, LogBackTransform back, double level) {
    this.form = form;
    this.constant = constant;
    this.back = back;
    this.level = level;
  }

  public PerTow of(SurveyDesign design, IntToDoubleFunction catches) {
    return switch (form) {
      case ARITHMETIC -> limits(design.mean(catches));
      case DELTA -> limits(design.deltaMean(catches));
      case LOG -> backTransformed(limits(design.mean(logs(catches))));
    };
  }

  /** Returns the mean of the logarithms, with the ways back from it. */
  public LogMeans logMeans(SurveyDesign design, IntToDoubleFunction catches) {
    return new LogMeans(design.mean(logs(catches)), constant, design.mean(catches).mean());
  }

  private IntToDoubleFunction logs(IntToDoubleFunction catches) {
    return set -> Math.log(catches.applyAsDouble(set) + constant);
  }

  private PerTow limits(StratifiedMean of) {
    double reach =
        of.df() > 0 ? quantiles.computeIfAbsent(of.df(), this::quantile) * of.se() : of.se();
    return new PerTow(of.mean(), of.se(), of.df(), of.mean() - reach, of.mean() + reach);
  }

  private double quantile(double df) {
    return new TDistribution(df, 1e-13).inverseCumulativeProbability((1 + level) / 2);
  }

  private PerTow backTransformed(PerTow logs) {
    double variance = logs.se * logs.se;
    double upper = back.of(logs.upper, variance, constant);
    if (upper > 1e150) {
      throw new AssessmentException(
          "no-estimate",
          "the upper limit of the logarithms is too large to transform back; lower the confidence,"
              + " or raise log_constant");
    }
    double slope =
        Math.exp(back == LogBackTransform.CORRECTED ? logs.mean + variance / 2 : logs.mean);
    return new PerTow(
        back.of(logs.mean, variance, constant),
        slope * logs.se,
        logs.df,
        back.of(logs.lower, variance, constant),
        upper);
  }
}
