package org.otolith.methods.internal.advice.surveyprojection;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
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

/** The method of de Cardenas, Motos and Junquera. */
public final class SurveyProjectionMethod extends Method {
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<SurveyBasedEquilibrium.Basis> EQUILIBRIUM =
      DECLARED.word(
          "equilibrium",
          SurveyBasedEquilibrium.Basis.AT_SURVEY,
          "Whether the equilibrium index is that of the survey, as in the projection, or the mean"
              + " over the year after it.");

  /** An analysis, with the outlook of each option in order. */
  record Outcome(SurveyProjectionAnalysis analysis, List<OptionOutlook> outlooks) {}

  public SurveyProjectionMethod() {
    super(
        "survey_projection",
        "Reference points and catch options from a survey at age and the total catch, without a"
            + " VPA.",
        SurveyIndexSettings.DECLARED,
        AnnualCatches.SETTING,
        SurveyBiologySettings.DECLARED,
        DECLARED,
        ProjectionOptions.DECLARED,
        GivenMortalityLines.DECLARED,
        SurveyProjectionMonteCarlo.BLOCK,
        ProjectionOptionResults.DECLARED,
        SurveyEquilibriumResults.DECLARED,
        MortalityLineTables.DECLARED,
        MortalityLineFigures.DECLARED);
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
    ApparentMortalityRegressions regressions = regress.apply(survey);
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
    return progress -> {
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
    };
  }
}
