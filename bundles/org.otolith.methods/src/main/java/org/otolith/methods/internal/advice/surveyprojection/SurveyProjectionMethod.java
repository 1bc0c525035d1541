package org.otolith.methods.internal.advice.surveyprojection;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.surveyprojection.ApparentMortalityRegressions;
import org.otolith.core.internal.advice.surveyprojection.CatchRatioReferencePoints;
import org.otolith.core.internal.advice.surveyprojection.MonteCarloInputErrors;
import org.otolith.core.internal.advice.surveyprojection.OptionOutlook;
import org.otolith.core.internal.advice.surveyprojection.SurveyBasedEquilibrium;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.internal.advice.surveyprojection.SurveyProjectionAnalysis;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;

/** The method of de Cardenas, Motos and Junquera. */
public final class SurveyProjectionMethod implements Method {
  private static final Setting<SurveyBasedEquilibrium.Basis> EQUILIBRIUM =
      Setting.word(
          "equilibrium",
          SurveyBasedEquilibrium.Basis.AT_SURVEY,
          "Whether the equilibrium index is that of the survey, as in the projection, or the mean"
              + " over the year after it.");

  private static final Declaration DECLARATION =
      Declaration.of(
              "survey_projection",
              "Reference points and catch options from a survey at age and the total catch, without"
                  + " a VPA.")
          .details(
              "A survey's fishable biomass is `sum(selection x weight x index)`. A year's ratio E"
                  + " is its catch over the mean of that biomass in the two surveys around it:"
                  + " those of y-1 and y if they are `late`, and of y and y+1 if `early`. Between"
                  + " the same two, apparent mortality is `Z* = ln(I(a) / I'(a+1))`, and is"
                  + " labelled by the year of the catch and the earlier age. For each age, least"
                  + " squares gives `Z* = intercept + slope x E`. The intercept is M plus the log"
                  + " of the ratio of two catchabilities, so it may be negative. Neither M nor"
                  + " catch at age is needed.",
              "A plus group shares one line with the age below it. Without one, fish are not"
                  + " followed past the last age. Zeros and missing cells are left out with a"
                  + " warning. The survey is in both Z* and E, so its errors can make a false"
                  + " slope.",
              "At equilibrium one recruit at the first age follows the lines, and the yield is E"
                  + " times the fishable biomass. `ratio_max` is its first maximum, and `ratio_01`"
                  + " is where its slope is a tenth of that at 0. Both are sought until the"
                  + " steepest line has moved Z* by "
                  + SurveyBasedEquilibrium.MOST_F
                  + ", and there may be none. They belong to this survey's scale alone. Under"
                  + " `mean_over_year` each age counts `(1 - exp(-Z*)) / Z*` of its numbers, and"
                  + " the last age has the line of the one below. Given `intercept` and `slope` in"
                  + " place of `index` and `catch`, the step gives the equilibrium alone.",
              ProjectionOptions.DETAILS,
              SurveyProjectionMonteCarlo.DETAILS)
          .cite(
              "de C\u00e1rdenas, E., L. Motos and S. Junquera. 1999. A simple method to project"
                  + " catches, in the absence of VPA. NAFO SCR Doc. 99/2.")
          .example(
              """
              survey_projection from_survey {
                index     = tuning["Spring survey"][age = 1..7]
                timing    = early
                catch     = wg.landings
                weight    = wg.catch_weight
                selection = [0.1, 0.35, 0.7, 0.95, 1, 1, 1]
                pooled    = 3..5
                recruits  = 400
                option "Status quo" { ratio = last_ratio }
                option "20 kt"      { catch = 20 kt }
              }
              """)
          .settings(
              SurveyIndexSettings.INDEX,
              SurveyIndexSettings.TIMING,
              AnnualCatches.SETTING,
              SurveyBiologySettings.WEIGHT,
              SurveyBiologySettings.SELECTION,
              SurveyBiologySettings.MATURITY,
              SurveyIndexSettings.PLUS_GROUP,
              SurveyIndexSettings.POOLED,
              SurveyIndexSettings.AVERAGE,
              EQUILIBRIUM,
              ProjectionOptions.RECRUITS,
              ProjectionOptions.YEARS,
              GivenMortalityLines.INTERCEPT,
              GivenMortalityLines.SLOPE)
          .blocks(ProjectionOptions.BLOCK, SurveyProjectionMonteCarlo.BLOCK)
          .tables(ProjectionOptionResults.TABLES.toArray(TableSpec[]::new))
          .tables(SurveyEquilibriumResults.TABLES.toArray(TableSpec[]::new))
          .tables(MortalityLineTables.TABLES.toArray(TableSpec[]::new))
          .values(SurveyEquilibriumResults.VALUES.toArray(ValueSpec[]::new))
          .figures(ProjectionOptionResults.FIGURE, SurveyEquilibriumResults.FIGURE)
          .figures(MortalityLineFigures.FIGURES.toArray(FigureSpec[]::new))
          .build();

  /** An analysis, with the outlook of each option in order. */
  record Outcome(SurveyProjectionAnalysis analysis, List<OptionOutlook> outlooks) {}

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    boolean data = settings.get(SurveyIndexSettings.INDEX).isPresent();
    if (data != settings.get(AnnualCatches.SETTING).isPresent()
        || data == settings.get(GivenMortalityLines.INTERCEPT).isPresent()
        || data == settings.get(GivenMortalityLines.SLOPE).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          settings.place(),
          "survey_projection either fits its lines or is given them; give index and catch, or else"
              + " intercept and slope");
    }
    return data ? fitted(settings, problems) : given(settings, problems);
  }

  private static Computation given(Settings settings, Problems problems) {
    SurveyBasedEquilibrium equilibrium =
        new SurveyBasedEquilibrium(
            GivenMortalityLines.read(settings, problems), settings.get(EQUILIBRIUM));
    return progress -> {
      Result.Builder result = Result.builder();
      new SurveyEquilibriumResults(
              new ValueWithReplicates<>(CatchRatioReferencePoints.of(equilibrium), List.of()),
              Optional.empty())
          .addTo(result);
      return result
          .remark(
              "The lines were given, so nothing tells whether a reference point lies outside the"
                  + " ratios that they rest on.")
          .build();
    };
  }

  private static Computation fitted(Settings settings, Problems problems) {
    SurveyIndexAtAge survey = SurveyIndexSettings.read(settings, problems);
    AnnualCatches catches = AnnualCatches.read(settings, survey, problems);
    Span pooled = SurveyIndexSettings.pooled(settings, survey);
    Span average = SurveyIndexSettings.average(settings, survey);
    Function<SurveyIndexAtAge, ApparentMortalityRegressions> regress =
        one -> new ApparentMortalityRegressions(one, catches.years(), catches::in, pooled);
    ApparentMortalityRegressions regressions =
        CoreProblemLocator.located(settings, () -> regress.apply(survey));
    SurveyIndexSettings.requireWeights(settings, regressions.schedule(average), average);
    ProjectionOptions options = ProjectionOptions.read(settings, survey, catches, problems);
    Optional<SurveyProjectionMonteCarlo> monteCarlo =
        SurveyProjectionMonteCarlo.read(settings, problems);
    SurveyBasedEquilibrium.Basis basis = settings.get(EQUILIBRIUM);
    Function<MonteCarloInputErrors.Draw, Outcome> work =
        inputs -> {
          SurveyProjectionAnalysis analysis =
              new SurveyProjectionAnalysis(regress.apply(inputs.survey()), average, basis);
          return new Outcome(analysis, options.project(analysis, inputs.recruitEffect()));
        };
    return progress ->
        CoreProblemLocator.located(
            settings,
            () -> {
              ValueWithReplicates<Outcome> sample =
                  new ValueWithReplicates<>(
                      work.apply(new MonteCarloInputErrors.Draw(survey, 1)),
                      monteCarlo.map(one -> one.run(survey, work, progress)).orElse(List.of()));
              ValueWithReplicates<ApparentMortalityRegressions> lines =
                  sample.map(one -> one.analysis().regressions());
              Result.Builder result = Result.builder();
              new ProjectionOptionResults(options, sample).addTo(result);
              new SurveyEquilibriumResults(
                      sample.map(one -> one.analysis().points()), Optional.of(regressions))
                  .addTo(result);
              new MortalityLineTables(lines).addTo(result);
              new MortalityLineFigures(lines).addTo(result);
              result.remark(
                  "The equilibrium and any projection have the mean weights and proportions of "
                      + average
                      + ".");
              if (monteCarlo.isPresent()) {
                result.remark(
                    "Bands, whiskers and limits hold the middle 95% of "
                        + Wording.count(sample.replicates().size(), "replicate")
                        + ", under the assumed errors of the inputs.");
              }
              return result.build();
            });
  }
}
