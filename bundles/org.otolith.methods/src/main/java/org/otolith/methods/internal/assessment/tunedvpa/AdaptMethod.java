package org.otolith.methods.internal.assessment.tunedvpa;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.fit.StockData;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.IndexCalibration;
import org.otolith.core.internal.assessment.tunedvpa.AdaptEstimator;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.fit.CatchabilityResults;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.LeastSquaresResults;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.index.IndexSettings;
import org.otolith.methods.internal.shared.index.ModelIndexSettings;
import org.otolith.methods.internal.shared.vpa.PopeLimitWarnings;

/** Gavaris's calibration of a VPA by least squares. */
public final class AdaptMethod extends Method {
  private static final Declarations DECLARED = new Declarations();
  private static final Setting<List<IndexSettings.Source>> INDICES =
      DECLARED.required("indices", ModelIndexSettings.TYPE, ModelIndexSettings.HELP);
  private static final Setting<Optional<List<Span>>> AGES =
      DECLARED.optional(
          "estimated_ages",
          SettingTypes.list(SettingTypes.RANGE),
          "each true age whose cohort an index sees",
          "The ages to estimate, on 1 January after the last catch.");
  private static final Setting<CatchEquation> EQUATION =
      DECLARED.word(
          "equation", CatchEquation.EXACT, "The exact catch equation, or Pope's approximation.");
  private static final Setting<Boolean> BIAS_CORRECTION =
      DECLARED.flag(
          "bias_correction",
          false,
          "Whether the population is rebuilt from survivors less their bias.");
  private static final TableSpec SURVIVORS =
      DECLARED.table(
          "survivors",
          "Survivors",
          "Numbers on 1 January after the last catch, and the standard error of their logarithm."
              + " The bias, as a share of the truth, is given for the estimated ages.",
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS),
          ColumnSpec.value("cv"),
          ColumnSpec.value("bias"));
  private static final TableSpec CORRELATIONS =
      DECLARED.table(
          "correlations",
          "Correlations",
          "Between the estimated log survivors, and any powers.",
          ColumnSpec.key("parameter"),
          ColumnSpec.key("other"),
          ColumnSpec.value("correlation"));

  public AdaptMethod() {
    super(
        "adapt",
        "ADAPT: a VPA whose survivors are fitted to indices by least squares.",
        RepeatableAgeFit.DECLARED,
        DECLARED,
        CohortStartSettings.DECLARED,
        CatchabilityResults.DECLARED,
        LeastSquaresResults.AT_AGE,
        IndexCohortConsistency.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = FitSettings.stock(settings, 2, problems);
    AssessmentData observed =
        ModelIndexSettings.read(settings.get(INDICES), settings.place(INDICES), data, problems);
    AdaptEstimator adapt =
        new AdaptEstimator(
            CohortStartSettings.read(settings, data.stock(), settings.get(EQUATION), problems),
            ages(settings, observed),
            CatchabilityResults.leastSe(settings, problems),
            settings.get(BIAS_CORRECTION));
    // This fails now, and not in the computation, if no age can be estimated.
    adapt.estimatedAges(observed);
    return progress -> {
      AdaptEstimator.Fit found =
          adapt.calibrate(observed, new OptimizerSettings(progress::poll, true));
      return result(
          new RepeatableAgeFit(data, observed, adapt, found.model().estimate()), adapt, found);
    };
  }

  private static List<Integer> ages(Settings settings, AssessmentData observed) {
    if (settings.get(AGES).isEmpty()) {
      return List.of();
    }
    Span trueAges = observed.stock().trueAges();
    int nextYearClass = observed.stock().years().last() + 1 - trueAges.first();
    boolean recruitsSeen = IndexCalibration.yearClassesSeen(observed).contains(nextYearClass);
    Span possible = new Span(trueAges.first() + (recruitsSeen ? 0 : 1), trueAges.last() + 1);
    List<Span> chosen = settings.get(AGES).orElseThrow();
    if (!chosen.stream().allMatch(possible::contains)
        || chosen.stream().noneMatch(span -> span.last() > trueAges.first())) {
      throw new ProblemException(
          "outside-data",
          settings.place(AGES),
          "these are ages on 1 January after the last catch, when the cohorts that the data reach"
              + " have ages %s; choose within those, and one above the first",
          possible);
    }
    return chosen.stream().flatMap(span -> span.stream().boxed()).toList();
  }

  private static Result result(
      RepeatableAgeFit fit, AdaptEstimator adapt, AdaptEstimator.Fit found) {
    Stock stock = fit.data().stock();
    LeastSquaresMinimum minimum = found.model().minimum();
    Result.Builder result = LeastSquaresResults.of(fit, found.model());
    TableRows survivors = SURVIVORS.rows();
    for (AdaptEstimator.Survivors fish : found.survivors(stock)) {
      survivors.add(List.of(fit.data().age(fish.age())), fish.numbers(), fish.cv(), fish.bias());
    }
    result.table(survivors).table(CatchabilityResults.of(found.calibration(), minimum));
    if (minimum.isPrecise()) {
      result.table(correlations(minimum));
    }
    CohortStartSettings.remark(stock, found.ages(), adapt.constraints(), result);
    if (adapt.correctsBias()) {
      result.remark(
          minimum.isPrecise()
              ? "The population is corrected for bias."
              : "Without standard errors, the bias is not corrected.");
    }
    if (adapt.constraints().equation() == CatchEquation.POPE) {
      PopeLimitWarnings.warn(fit.population(), Set.of(), EQUATION, result);
    }
    IndexCohortConsistency.add(fit.assessment().data().indices(), result);
    return result.build();
  }

  private static TableRows correlations(LeastSquaresMinimum minimum) {
    TableRows rows = CORRELATIONS.rows();
    List<Cell> names = new ArrayList<>();
    minimum
        .parameters()
        .forEach(unknown -> names.add(Cell.of(unknown.name().replaceFirst("^the ", ""))));
    for (int i = 0; i < names.size(); i++) {
      for (int j = i + 1; j < names.size(); j++) {
        rows.add(names.get(i), names.get(j), Cell.of(minimum.correlation(i, j)));
      }
    }
    return rows;
  }
}
