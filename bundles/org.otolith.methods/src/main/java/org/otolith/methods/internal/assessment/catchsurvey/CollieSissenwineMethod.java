package org.otolith.methods.internal.assessment.catchsurvey;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.api.fit.StockData;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.catchsurvey.CollieSissenwineEstimator;
import org.otolith.core.internal.assessment.catchsurvey.CollieSissenwineEstimator.ProcessError;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.LeastSquaresResults;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.index.IndexSettings;
import org.otolith.methods.internal.shared.index.LocatedFleetIndex;

/** Collie and Sissenwine's modified DeLury model. */
public final class CollieSissenwineMethod extends Method {
  /** The time that the search takes grows as the cube of the number of cells. */
  private static final int MOST_CELLS = 1000;

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<List<IndexSettings.Source>> INDEX =
      DECLARED.required(
          "index",
          IndexSettings.SETTING.type(),
          "One fleet's index of numbers, in all the stock's years and ages. Cells may be missing.");
  private static final Setting<ProcessError> PROCESS_ERROR =
      DECLARED.word(
          "process_error",
          ProcessError.ADDITIVE,
          "Whether e is a difference of indices, as published, or of their logarithms.");
  private static final Setting<Optional<Double>> PROCESS_WEIGHT =
      DECLARED.optional(
          "process_weight",
          SettingTypes.POSITIVE,
          "1 over the squared mean index if additive, and 1 if lognormal",
          "w: the variance of observation over that of process.");
  private static final ValueSpec Q = DECLARED.value("q", "Index per thousand fish.");
  private static final ValueSpec Q_CV = DECLARED.value("q_cv", "The standard error of ln q.");
  private static final ValueSpec WEIGHT = DECLARED.value("process_weight", "The w that was used.");
  private static final TableSpec PROCESS =
      DECLARED.tableAtAge(
          "process_errors",
          "Process errors",
          "e: the true index less, or over, what the year before left.",
          Unit.NONE);

  public CollieSissenwineMethod() {
    super(
        "collie_sissenwine",
        "Collie and Sissenwine's model: one index, smoothed and scaled by the catches.",
        RepeatableAgeFit.DECLARED,
        DECLARED,
        LeastSquaresResults.AT_AGE,
        IndexCohortConsistency.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = FitSettings.stock(settings, 1, problems);
    Stock stock = data.stock();
    if (stock.ages().size() < 2 || stock.years().size() * stock.ages().size() > MOST_CELLS) {
      throw new ProblemException(
          "limit-exceeded",
          settings.place(StockData.SETTING),
          "collie_sissenwine takes two ages or more, and up to %s cells; change the stock's years"
              + " or ages",
          MOST_CELLS);
    }
    AssessmentData observed = new AssessmentData(stock, List.of(index(settings, stock, problems)));
    CollieSissenwineEstimator estimator =
        new CollieSissenwineEstimator(
            settings.get(PROCESS_ERROR),
            settings.get(PROCESS_WEIGHT).map(OptionalDouble::of).orElse(OptionalDouble.empty()));
    return progress -> {
      CollieSissenwineEstimator.Fit found =
          estimator.estimate(observed, new OptimizerSettings(progress::poll, true));
      RepeatableAgeFit fit =
          new RepeatableAgeFit(data, observed, estimator, found.model().estimate());
      Result.Builder result = LeastSquaresResults.of(fit, found.model());
      result.table(data.atAge(PROCESS, found.processErrors()::at));
      result.value(Q, found.q().value()).value(WEIGHT, found.weight());
      if (found.model().minimum().isPrecise()) {
        result.value(Q_CV, found.model().minimum().logSe(found.q()));
      }
      IndexCohortConsistency.add(observed.indices(), result);
      return result.build();
    };
  }

  private static AbundanceIndex index(Settings settings, Stock stock, Problems problems) {
    Place place = settings.place(INDEX);
    List<LocatedFleetIndex> fleets = IndexSettings.fleets(settings.get(INDEX), place, problems);
    LocatedFleetIndex given = fleets.get(0);
    if (fleets.size() > 1) {
      throw new ProblemException(
          "conflicting-settings",
          place,
          "these are %s fleets, and the model takes one; pick it, as in x[\"%s\"]",
          fleets.size(),
          given.name());
    }
    Optional<Fleet> spanning =
        given
            .atAges(stock, stock.years(), true, problems)
            .filter(fleet -> fleet.index().years().equals(stock.years()))
            .filter(fleet -> fleet.index().ages().equals(stock.ages()));
    boolean endsInPlusGroup =
        given.index().hasPlusGroup() && given.index().ages().last() <= stock.ages().last();
    if (spanning.isEmpty() || (endsInPlusGroup && !stock.hasPlusGroup())) {
      throw new ProblemException(
          "not-aligned",
          place,
          "the index must span the stock's years %s and ages %s, and end in a plus group just if"
              + " the stock does; narrow the stock, or declare the index's with fleet(...,"
              + " plus_group = ...)",
          stock.years(),
          stock.ages());
    }
    if (given.end() > 0) {
      problems.warn(
          "index-timing",
          place,
          "the model takes fleet \"%s\" as on 1 January, before the catch, but it fishes later;"
              + " write fleet(..., start = 0, end = 0) to say that this is meant",
          given.name());
    }
    problems.stopOnErrors();
    return AbundanceIndex.of(spanning.get());
  }
}
