package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.advice.surveyprojection.ApparentMortalityRegressions;
import org.otolith.core.internal.advice.surveyprojection.CatchRatioTarget;
import org.otolith.core.internal.advice.surveyprojection.MonteCarloInputErrors;
import org.otolith.core.internal.advice.surveyprojection.OptionProjection;
import org.otolith.core.internal.advice.surveyprojection.SurveyBasedEquilibrium;
import org.otolith.core.internal.advice.surveyprojection.SurveyBiology;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.internal.advice.surveyprojection.SurveyProjectionAnalysis;
import org.otolith.core.internal.advice.surveyprojection.SurveyTiming;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;

/** The identities of projection from a survey, on an index that follows its lines exactly. */
@PropertyDefaults(tries = 20)
class SurveyProjectionTest {
  private static final Percentage EXACT = withinPercentage(1e-7);
  private static final Span AGES = new Span(1, 7);
  private static final Span YEARS = new Span(2000, 2010);
  private static final Span FISHED = new Span(2001, 2010);
  private static final Span FOLLOWED = new Span(1, 6);

  private static double intercept(int age) {
    return Math.min(0.3, 0.25 * age - 0.5);
  }

  private static double slope(int age) {
    return Math.min(0.6, 0.2 * age);
  }

  private static double selection(int age) {
    return Math.min(1, (age - 1) / 4.0);
  }

  /** An autumn survey, which goes on for a year past those that are analysed. */
  private static final class Truth {
    private final double[] ratios;
    private final double[] recruits;

    Truth(long seed) {
      Random random = new Random(seed);
      ratios = random.doubles(20, 0.2, 1.2).toArray();
      recruits = random.doubles(20, 500, 2000).toArray();
    }

    double ratio(int year) {
      return ratios[year - 1994];
    }

    double index(int year, int age) {
      return age == 1
          ? recruits[year - 1994]
          : index(year - 1, age - 1) * Math.exp(-intercept(age - 1) - slope(age - 1) * ratio(year));
    }

    double caught(int year) {
      return ratio(year)
          * AGES.stream()
              .mapToDouble(
                  age -> selection(age) * age * (index(year - 1, age) + index(year, age)) / 2)
              .sum();
    }

    ApparentMortalityRegressions lines(AgeMatrix.Cells error) {
      return new ApparentMortalityRegressions(
          survey((year, age) -> index(year, age) * error.at(year, age), (year, age) -> age),
          FISHED,
          this::caught,
          FOLLOWED);
    }
  }

  private static SurveyIndexAtAge survey(AgeMatrix.Cells index, AgeMatrix.Cells weight) {
    AgeMatrix selection = AgeMatrix.of(YEARS, AGES, (year, age) -> selection(age));
    return new SurveyIndexAtAge(
        AgeMatrix.of(YEARS, AGES, index),
        new SurveyBiology(AgeMatrix.of(YEARS, AGES, weight), selection, Optional.of(selection)),
        OptionalInt.empty(),
        SurveyTiming.LATE);
  }

  private static SurveyProjectionAnalysis analysis(ApparentMortalityRegressions lines) {
    return new SurveyProjectionAnalysis(lines, YEARS, SurveyBasedEquilibrium.Basis.AT_SURVEY);
  }

  private static OptionProjection.Year next(
      SurveyProjectionAnalysis analysis,
      CatchRatioTarget.Kind kind,
      double value,
      double recruits) {
    return analysis
        .project(List.of(new CatchRatioTarget(kind, value)), year -> recruits)
        .in(2011)
        .orElseThrow();
  }

  @Property(seed = "1")
  void theLinesAndTheNextSurveyAreRecovered(@ForAll long seed) {
    Truth truth = new Truth(seed);
    ApparentMortalityRegressions lines = truth.lines((year, age) -> 1);
    FOLLOWED.stream()
        .forEach(
            age -> {
              assertThat(lines.line(age).intercept()).isCloseTo(intercept(age), within(1e-10));
              assertThat(lines.line(age).slope()).isCloseTo(slope(age), EXACT);
            });
    OptionProjection.Year next =
        next(
            analysis(lines), CatchRatioTarget.Kind.CATCH, truth.caught(2011), truth.index(2011, 1));
    assertThat(next.ratio()).isCloseTo(truth.ratio(2011), EXACT);
    AGES.stream()
        .forEach(
            age -> assertThat(next.after().numbers(age)).isCloseTo(truth.index(2011, age), EXACT));
  }

  @Property(seed = "1")
  void theScaleOfTheIndexMovesSlopesAndPointsButNoCatch(@ForAll long seed) {
    Truth truth = new Truth(seed);
    SurveyProjectionAnalysis plain = analysis(truth.lines((year, age) -> 1));
    SurveyProjectionAnalysis scaled = analysis(truth.lines((year, age) -> 1e6));
    assertThat(scaled.regressions().line(4).intercept()).isCloseTo(intercept(4), EXACT);
    assertThat(scaled.regressions().line(4).slope()).isCloseTo(1e6 * slope(4), EXACT);
    assertThat(scaled.points().tenth().orElseThrow())
        .isCloseTo(plain.points().tenth().orElseThrow() / 1e6, EXACT);
    assertThat(scaled.points().maximum().orElseThrow())
        .isCloseTo(plain.points().maximum().orElseThrow() / 1e6, EXACT);
    assertThat(next(scaled, CatchRatioTarget.Kind.RATIO, 0.5e-6, 1e9).caught())
        .isCloseTo(next(plain, CatchRatioTarget.Kind.RATIO, 0.5, 1e3).caught(), EXACT);
  }

  @Property(seed = "1")
  void anAgeEffectMovesOnlyTheIntercepts(@ForAll long seed) {
    Truth truth = new Truth(seed);
    // The weight at age 4 offsets the tripled index, which holds the ratios of catch to index
    // fixed.
    ApparentMortalityRegressions lines =
        new ApparentMortalityRegressions(
            survey(
                (year, age) -> truth.index(year, age) * (age == 4 ? 3 : 1),
                (year, age) -> age / (age == 4 ? 3.0 : 1)),
            FISHED,
            truth::caught,
            FOLLOWED);
    assertThat(lines.line(3).intercept()).isCloseTo(intercept(3) - Math.log(3), EXACT);
    assertThat(lines.line(4).intercept()).isCloseTo(intercept(4) + Math.log(3), EXACT);
    FOLLOWED.stream()
        .forEach(age -> assertThat(lines.line(age).slope()).isCloseTo(slope(age), EXACT));
  }

  @Property(seed = "1")
  void aYearEffectMovesMortalityBetweenTwoYears(@ForAll long seed) {
    Truth truth = new Truth(seed);
    AgeMatrix z = truth.lines((year, age) -> year == 2005 ? 2 : 1).z();
    FISHED.stream()
        .forEach(
            year ->
                assertThat(z.at(year, 3) - intercept(3) - slope(3) * truth.ratio(year))
                    .isCloseTo(
                        year == 2005 ? -Math.log(2) : year == 2006 ? Math.log(2) : 0,
                        within(1e-12)));
  }

  @Property(seed = "1")
  void aLongProjectionReachesTheEquilibrium(@ForAll long seed) {
    SurveyProjectionAnalysis analysis = analysis(new Truth(seed).lines((year, age) -> 1));
    OptionProjection outlook =
        analysis.project(
            Collections.nCopies(10, new CatchRatioTarget(CatchRatioTarget.Kind.RATIO, 0.7)),
            year -> 1000);
    assertThat(outlook.in(2020).orElseThrow().caught())
        .isCloseTo(1000 * analysis.points().equilibrium().yieldAt(0.7), EXACT);
  }

  @Test
  void theErrorsOfTheMonteCarloHaveTheirSizes() {
    SurveyIndexAtAge survey = survey((year, age) -> 1, (year, age) -> 1);
    MonteCarloInputErrors errors = new MonteCarloInputErrors(0.2, 0.2, 0.4, 0.4, 0.2);
    List<SurveyIndexAtAge> drawn =
        IntStream.rangeClosed(1, 4000)
            .mapToObj(i -> errors.draw(survey, RandomStreams.of(1, i)).survey())
            .toList();
    ToDoubleFunction<ToDoubleFunction<SurveyIndexAtAge>> sd =
        quantity ->
            new DescriptiveStatistics(drawn.stream().mapToDouble(quantity).toArray())
                .getStandardDeviation();
    DoubleUnaryOperator logit = p -> Math.log(p / (1 - p));
    // This tolerance is four standard errors of a standard deviation from this many draws.
    Percentage sampling = withinPercentage(4.5);
    assertThat(sd.applyAsDouble(draw -> draw.index().at(2003, 3)))
        .isCloseTo(Math.sqrt(1.04 * 1.04 - 1), sampling);
    assertThat(sd.applyAsDouble(draw -> Math.log(draw.biology().weight().at(2003, 3))))
        .isCloseTo(0.4, sampling);
    assertThat(
            sd.applyAsDouble(draw -> logit.applyAsDouble(draw.biology().selection().at(2003, 3))))
        .isCloseTo(0.2, sampling);
    assertThat(
            sd.applyAsDouble(
                draw -> logit.applyAsDouble(draw.biology().maturity().orElseThrow().at(2003, 3))))
        .isCloseTo(0.4, sampling);
    assertThat(drawn)
        .allMatch(
            draw ->
                draw.biology().selection().at(2003, 1) == 0
                    && draw.biology().selection().at(2003, 7) == 1);
  }
}
