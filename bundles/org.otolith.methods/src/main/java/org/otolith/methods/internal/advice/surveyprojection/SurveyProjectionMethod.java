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
import org.otolith.core.internal.advice.surveyprojection.MonteCarloInputErrors.Draw;
import org.otolith.core.internal.advice.surveyprojection.SurveyBasedEquilibrium;
import org.otolith.core.internal.advice.surveyprojection.SurveyBasedEquilibrium.Basis;
import org.otolith.core.internal.advice.surveyprojection.SurveyCatchOptions;
import org.otolith.core.internal.advice.surveyprojection.SurveyCatchOptions.Outcome;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.internal.advice.surveyprojection.SurveyProjectionAnalysis;
import org.otolith.core.internal.statistics.EstimateWithReplicates;
import org.otolith.core.stock.Span;

/** The method of de Cardenas, Motos and Junquera. */
public final class SurveyProjectionMethod extends Method {
  private static final Declarations DECLARED =
      new Declarations(SurveyIndexSettings.DECLARED, SurveyBiologySettings.DECLARED);
  private static final Setting<Basis> EQUILIBRIUM =
      DECLARED.word(
          "equilibrium",
          Basis.AT_SURVEY,
          "Whether the equilibrium index is that of the survey, as in the projection, or the mean"
              + " over the year after it.");

  public SurveyProjectionMethod() {
    super(
        "survey_projection",
        "Reference points and catch options from a survey at age and the total catch, without a"
            + " VPA.",
        DECLARED,
        ProjectionOptions.DECLARED,
        PrefittedMortalityLineReader.DECLARED,
        SurveyProjectionMonteCarlo.DECLARED,
        ProjectionOptionResults.DECLARED,
        SurveyEquilibriumResults.DECLARED,
        MortalityLineResults.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    boolean hasIndex = settings.get(SurveyIndexSettings.INDEX).isPresent();
    if (hasIndex != settings.get(SurveyIndexSettings.CATCH).isPresent()
        || hasIndex == settings.get(PrefittedMortalityLineReader.INTERCEPT).isPresent()
        || hasIndex == settings.get(PrefittedMortalityLineReader.SLOPE).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          settings.place(),
          "survey_projection either fits its lines or is given them; give index and catch, or else"
              + " intercept and slope");
    }
    return hasIndex ? fitted(settings, problems) : given(settings, problems);
  }

  private static Computation given(Settings settings, Problems problems) {
    SurveyBasedEquilibrium equilibrium =
        new SurveyBasedEquilibrium(
            PrefittedMortalityLineReader.read(settings, problems), settings.get(EQUILIBRIUM));
    return progress -> {
      Result.Builder result = Result.builder();
      CatchRatioReferencePoints points = CatchRatioReferencePoints.of(equilibrium);
      new SurveyEquilibriumResults(
              new EstimateWithReplicates<>(points, List.of()), Optional.empty(), result)
          .write();
      result.remark(
          "The lines were given, so nothing tells whether a reference point lies outside the ratios"
              + " that they rest on.");
      return result.build();
    };
  }

  private static Computation fitted(Settings settings, Problems problems) {
    SurveyIndexAtAge survey = SurveyIndexSettings.read(settings, problems);
    AnnualCatches catches = AnnualCatches.read(settings, survey, problems);
    Span pooled = SurveyIndexSettings.pooled(settings, survey);
    Span average = SurveyIndexSettings.average(settings, survey);
    ApparentMortalityRegressions lines =
        new ApparentMortalityRegressions(survey, catches.years(), catches.grid()::inYear, pooled);
    SurveyIndexSettings.requireWeights(settings, lines.schedule(average), average);
    SurveyCatchOptions options = ProjectionOptions.read(settings, survey, catches, problems);
    SurveyProjectionMonteCarlo.check(settings, problems);
    Basis basis = settings.get(EQUILIBRIUM);
    Function<Draw, Outcome> analyse =
        draw ->
            options.project(
                new SurveyProjectionAnalysis(lines.refitted(draw.survey()), average, basis),
                draw.recruitEffect());
    return progress -> {
      EstimateWithReplicates<Outcome> sample =
          SurveyProjectionMonteCarlo.run(settings, survey, analyse, progress);
      EstimateWithReplicates<SurveyProjectionAnalysis> analyses = sample.map(Outcome::analysis);
      Result.Builder result = Result.builder();
      if (!options.names().isEmpty()) {
        new ProjectionOptionResults(options, sample, lines, result).write();
      }
      new SurveyEquilibriumResults(
              analyses.map(SurveyProjectionAnalysis::points), Optional.of(lines), result)
          .write();
      new MortalityLineResults(analyses.map(SurveyProjectionAnalysis::regressions), lines, result)
          .write();
      result.remark(
          "The equilibrium and any projection have the mean weights and proportions of "
              + average
              + ".");
      if (!sample.replicates().isEmpty()) {
        result.remark(
            "Bands, whiskers and limits hold the middle 95% of "
                + Wording.count(sample.replicates().size(), "replicate")
                + ", under the assumed errors of the inputs.");
      }
      return result.build();
    };
  }
}
