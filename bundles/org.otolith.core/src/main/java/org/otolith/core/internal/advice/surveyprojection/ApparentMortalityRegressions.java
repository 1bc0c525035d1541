package org.otolith.core.internal.advice.surveyprojection;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.statistics.PartialAutocorrelation;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;

/**
 * Apparent Z against the ratio of catch to index: a line for each age, and one for some ages
 * pooled.
 */
public final class ApparentMortalityRegressions {
  private final SurveyIndexAtAge survey;
  private final Span years;
  private final Span pooledAges;
  private final double[] catches;
  private final double[] ratios;
  private final AgeMatrix z;
  private final List<ApparentMortalityLine> lines;
  private final ApparentMortalityLine pooled;

  /** Fits the lines over these years of catch, each of which lies between two surveys. */
  public ApparentMortalityRegressions(
      SurveyIndexAtAge survey, Span years, IntToDoubleFunction catches, Span pooledAges) {
    this.survey = survey;
    this.years = years;
    this.pooledAges = pooledAges;
    this.catches = years.stream().mapToDouble(catches).toArray();
    ratios =
        years.stream()
            .mapToDouble(year -> catches.applyAsDouble(year) / survey.fishableDuring(year))
            .map(ratio -> Double.isFinite(ratio) ? ratio : Double.NaN)
            .toArray();
    z =
        AgeMatrix.of(
            years,
            survey.followedAges(),
            (year, age) -> survey.apparentZ(year, new Span(age, age)));
    lines =
        z.ages().stream()
            .mapToObj(
                age ->
                    ApparentMortalityLine.fit(
                        "age " + age + (survey.gathers(age) ? "+" : ""),
                        years,
                        this::ratio,
                        year -> z.at(year, age)))
            .toList();
    pooled =
        ApparentMortalityLine.fit(
            "the pool of ages " + pooledAges, years, this::ratio, this::pooledZ);
  }

  /** Returns the lines of the same catches and pooled ages, fitted to another survey. */
  public ApparentMortalityRegressions refitted(SurveyIndexAtAge drawn) {
    return new ApparentMortalityRegressions(drawn, years, this::caught, pooledAges);
  }

  public SurveyIndexAtAge survey() {
    return survey;
  }

  public Span years() {
    return years;
  }

  public Span pooledAges() {
    return pooledAges;
  }

  public double caught(int year) {
    return catches[year - years.first()];
  }

  /** Returns a year's ratio of catch to index, or NaN where a survey gives no fishable biomass. */
  public double ratio(int year) {
    return ratios[year - years.first()];
  }

  /** Returns a summary of the ratios to which the lines were fitted. */
  public DoubleSummaryStatistics observed() {
    return Arrays.stream(ratios).filter(Double::isFinite).summaryStatistics();
  }

  /** Returns the latest ratio that is known. */
  public double lastRatio() {
    return Arrays.stream(ratios)
        .filter(Double::isFinite)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  public boolean extrapolates(double ratio) {
    return ratio < observed().getMin() || ratio > observed().getMax();
  }

  /** Returns apparent Z by year of the catch, and by age at the survey before it. */
  public AgeMatrix z() {
    return z;
  }

  public ApparentMortalityLine line(int age) {
    return lines.get(age - z.ages().first());
  }

  public ApparentMortalityLine pooled() {
    return pooled;
  }

  public double pooledZ(int year) {
    return survey.apparentZ(year, pooledAges);
  }

  private double residual(int year, int age) {
    return z.at(year, age) - line(age).at(ratio(year));
  }

  public AgeMatrix residuals() {
    return AgeMatrix.of(years, z.ages(), this::residual);
  }

  /**
   * Returns the mean Z of the pooled ages. It is NaN unless all of them have a Z, since their
   * levels differ.
   */
  public double meanZ(int year) {
    return pooledAges.stream().mapToDouble(age -> z.at(year, age)).average().orElseThrow();
  }

  /** Returns the mean residual of those pooled ages that have one. */
  public double meanResidual(int year) {
    return pooledAges.stream()
        .mapToDouble(age -> residual(year, age))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * Returns the lines together with the mean biology of these surveys. The last age has no line of
   * its own, and takes that of the age below.
   */
  public IndexProjectionSchedule schedule(Span surveys) {
    SurveyBiology biology = survey.biology();
    return new IndexProjectionSchedule(
        survey.ages(),
        survey.ages().stream()
            .mapToObj(
                age -> {
                  ApparentMortalityLine line = line(Math.min(age, z.ages().last()));
                  return new IndexProjectionSchedule.Age(
                      line.intercept(),
                      line.slope(),
                      survey.perFish(surveys, age, biology::fishable),
                      survey.perFish(surveys, age, biology::spawning));
                })
            .toList(),
        survey.plusGroup().isPresent());
  }

  /** Returns the partial autocorrelation of the yearly mean residual. */
  public PartialAutocorrelation autocorrelation() {
    return PartialAutocorrelation.of(years.stream().mapToDouble(this::meanResidual).toArray());
  }
}
