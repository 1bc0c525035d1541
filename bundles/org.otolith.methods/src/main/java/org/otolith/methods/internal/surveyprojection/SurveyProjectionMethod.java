package org.otolith.methods.internal.surveyprojection;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.core.internal.surveyprojection.Analysis;
import org.otolith.core.internal.surveyprojection.Equilibrium;
import org.otolith.core.internal.surveyprojection.InputErrors;
import org.otolith.core.internal.surveyprojection.Outlook;
import org.otolith.core.internal.surveyprojection.ReferencePoints;
import org.otolith.core.internal.surveyprojection.Regressions;
import org.otolith.core.internal.surveyprojection.Survey;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;
import org.otolith.methods.internal.fit.Messages;

/** The method of de Cardenas, Motos and Junquera. */
public final class SurveyProjectionMethod implements Method {
  private static final Setting<Equilibrium.Basis> EQUILIBRIUM =
      Setting.word(
          "equilibrium",
          Equilibrium.Basis.AT_SURVEY,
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
                  + Equilibrium.MOST_F
                  + ", and there may be none. They belong to this survey's scale alone. Under"
                  + " `mean_over_year` each age counts `(1 - exp(-Z*)) / Z*` of its numbers, and"
                  + " the last age has the line of the one below. Given `intercept` and `slope` in"
                  + " place of `index` and `catch`, the step gives the equilibrium alone.",
              Options.DETAILS,
              MonteCarlo.DETAILS)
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
              SurveyInputs.INDEX,
              SurveyInputs.TIMING,
              Catches.SETTING,
              BiologyInputs.WEIGHT,
              BiologyInputs.SELECTION,
              BiologyInputs.MATURITY,
              SurveyInputs.PLUS_GROUP,
              SurveyInputs.POOLED,
              SurveyInputs.AVERAGE,
              EQUILIBRIUM,
              Options.RECRUITS,
              Options.YEARS,
              GivenLines.INTERCEPT,
              GivenLines.SLOPE)
          .blocks(Options.BLOCK, MonteCarlo.BLOCK)
          .tables(OptionResults.TABLES.toArray(TableSpec[]::new))
          .tables(EquilibriumResults.TABLES.toArray(TableSpec[]::new))
          .tables(LineTables.TABLES.toArray(TableSpec[]::new))
          .values(EquilibriumResults.VALUES.toArray(ValueSpec[]::new))
          .figures(OptionResults.FIGURE, EquilibriumResults.FIGURE)
          .figures(LineFigures.FIGURES.toArray(FigureSpec[]::new))
          .build();

  /** An analysis, with the outlook of each option in order. */
  record Outcome(Analysis analysis, List<Outlook> outlooks) {}

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    boolean data = settings.get(SurveyInputs.INDEX).isPresent();
    if (data != settings.get(Catches.SETTING).isPresent()
        || data == settings.get(GivenLines.INTERCEPT).isPresent()
        || data == settings.get(GivenLines.SLOPE).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          settings.place(),
          "survey_projection either fits its lines or is given them; give index and catch, or else"
              + " intercept and slope");
    }
    return data ? fitted(settings, problems) : given(settings, problems);
  }

  private static Computation given(Settings settings, Problems problems) {
    Equilibrium equilibrium =
        new Equilibrium(GivenLines.read(settings, problems), settings.get(EQUILIBRIUM));
    return progress -> {
      Result.Builder result = Result.builder();
      new EquilibriumResults(
              new Sample<>(ReferencePoints.of(equilibrium), List.of()), Optional.empty())
          .addTo(result);
      return result
          .remark(
              "The lines were given, so nothing tells whether a reference point lies outside the"
                  + " ratios that they rest on.")
          .build();
    };
  }

  private static Computation fitted(Settings settings, Problems problems) {
    Survey survey = SurveyInputs.read(settings, problems);
    Catches catches = Catches.read(settings, survey, problems);
    Span pooled = SurveyInputs.pooled(settings, survey);
    Span average = SurveyInputs.average(settings, survey);
    Function<Survey, Regressions> regress =
        one -> new Regressions(one, catches.years(), catches::in, pooled);
    Regressions regressions = Messages.located(settings, () -> regress.apply(survey));
    SurveyInputs.requireWeights(settings, regressions.schedule(average), average);
    Options options = Options.read(settings, survey, catches, problems);
    Optional<MonteCarlo> monteCarlo = MonteCarlo.read(settings, problems);
    Equilibrium.Basis basis = settings.get(EQUILIBRIUM);
    Function<InputErrors.Draw, Outcome> work =
        inputs -> {
          Analysis analysis = new Analysis(regress.apply(inputs.survey()), average, basis);
          return new Outcome(analysis, options.project(analysis, inputs.recruitEffect()));
        };
    return progress ->
        Messages.located(
            settings,
            () -> {
              Sample<Outcome> sample =
                  new Sample<>(
                      work.apply(new InputErrors.Draw(survey, 1)),
                      monteCarlo.map(one -> one.run(survey, work, progress)).orElse(List.of()));
              Sample<Regressions> lines = sample.map(one -> one.analysis().regressions());
              Result.Builder result = Result.builder();
              new OptionResults(options, sample).addTo(result);
              new EquilibriumResults(
                      sample.map(one -> one.analysis().points()), Optional.of(regressions))
                  .addTo(result);
              new LineTables(lines).addTo(result);
              new LineFigures(lines).addTo(result);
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
