package org.otolith.methods.internal.assessment.vpa;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.Weighting;
import org.otolith.core.stock.YearAge;
import org.otolith.core.vpa.CohortStart;
import org.otolith.core.vpa.Fishing;
import org.otolith.core.vpa.PopeLimit;
import org.otolith.core.vpa.VpaFit;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.fit.TunedVpaResults;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Virtual population analysis and cohort analysis from assumed starting values. */
public final class VpaMethod extends Method {

  private static final Declarations DECLARED = new Declarations();

  static final Setting<CatchEquation> EQUATION =
      DECLARED.word(
          "equation", CatchEquation.EXACT, "Gulland's exact VPA, or Pope's cohort analysis.");
  static final Setting<Optional<LocatedTable>> TERMINAL_F =
      DECLARED.optional(
          "terminal_f",
          SettingTypes.TABLE,
          "The F that starts each cohort: a number, a series by age for the last year, or rows of"
              + " year, age, f and, if wanted, fishing.");
  static final Setting<Optional<OldestAgeFSetting>> OLDEST_F =
      DECLARED.optional(
          "oldest_f",
          OldestAgeFSetting.TYPE,
          "F at the oldest true age, for the cohorts that end there and have no start of their"
              + " own.");
  static final Setting<Optional<LocatedTable>> TERMINAL_N =
      DECLARED.optional(
          "terminal_n",
          SettingTypes.series(Unit.THOUSANDS),
          "Numbers on 1 January that start cohorts: a series by age for the last year, or rows of"
              + " year and age.");
  static final Setting<Optional<LocatedTable>> RECRUITS =
      DECLARED.optional(
          "recruits",
          SettingTypes.series(Unit.THOUSANDS),
          "Assumed numbers at the first age, which are run forward: a series by year, or one number"
              + " for every year class that has no other start.");
  static final Setting<Fishing> FISHING =
      DECLARED.word("fishing", Fishing.INCOMPLETE, "What the catch in a starting cell stands for.");
  static final Setting<Optional<Fishing>> OLDEST_FISHING =
      DECLARED.optional(
          "oldest_fishing",
          SettingTypes.word(Fishing.class),
          "as fishing",
          "Replaces fishing at the oldest true age in the years before the last.");
  public static final Setting<Double> PLUS_GROUP_RATIO =
      Setting.number(
          "plus_group_ratio",
          SettingTypes.POSITIVE,
          1,
          "The plus group's F over that of the oldest true age.");
  static final Setting<Weighting> FBAR_WEIGHTING =
      DECLARED.word(
          "fbar_weighting",
          Weighting.PLAIN,
          "Whether Fbar is a plain mean, or weighted by the numbers on 1 January.");

  private static final TableSpec STARTS =
      DECLARED.table(
          "starts",
          "Starting values",
          "The cell at which each cohort was started, and whether its F or its numbers were"
              + " assumed.",
          ColumnSpec.YEAR,
          ColumnSpec.AGE,
          ColumnSpec.value("f"),
          ColumnSpec.value("numbers", Unit.THOUSANDS),
          ColumnSpec.value("assumed"),
          ColumnSpec.value("fishing"));

  public VpaMethod() {
    super(
        "vpa",
        "Virtual population analysis or cohort analysis, from assumed or tuned starting values.",
        RepeatableAgeFit.DECLARED,
        DECLARED,
        PLUS_GROUP_RATIO,
        VpaTuning.SETTING,
        RivardTuning.DECLARED,
        LaurecShepherdTuning.PREDICTIONS,
        TunedVpaResults.DECLARED,
        ResidualResults.DECLARED,
        IndexCohortConsistency.DECLARED,
        SingleCohortResults.FIGURE);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = settings.get(AssembledStock.SETTING);
    data.require(settings, problems, StockQuantity.CATCH_NUMBERS, StockQuantity.NATURAL_MORTALITY);
    VpaTuning tuning = VpaTuning.of(settings, data, problems);
    UntunedVpa posed = tuning.starts(tuning.data(), settings, problems);
    if (settings.isWritten(PLUS_GROUP_RATIO)
        && data.stock().trueAges().equals(data.stock().ages())) {
      problems.warn(
          "no-effect",
          settings.place(PLUS_GROUP_RATIO),
          "this has no effect without a plus group in a catch table; remove it, or set plus_group"
              + " in the stock");
    }
    PopulationEstimator estimator =
        (other, search) -> {
          try {
            return tuning
                .run(other, tuning.starts(other, settings, new Problems()), search)
                .estimate();
          } catch (ProblemException e) {
            throw new AssessmentException(
                e.problems().get(0).code(), e.problems().get(0).message());
          }
        };
    return progress -> {
      VpaTuning.Outcome outcome =
          tuning.run(tuning.data(), posed, new SearchSettings(progress::poll, true));
      RepeatableAgeFit fit =
          new RepeatableAgeFit(
              data,
              new RepeatableAssessment(tuning.data(), estimator, outcome.estimate()),
              settings.get(FBAR_WEIGHTING));
      Result.Builder result = result(fit, outcome.vpa(), settings);
      outcome.report().accept(fit, result);
      return result.build();
    };
  }

  private static Result.Builder result(RepeatableAgeFit product, VpaFit fit, Settings settings) {
    StockData data = product.data();
    Population population = fit.population();
    Set<Integer> assumed =
        fit.starts().stream()
            .filter(start -> start.isNumbers() && start.cell().age() == data.stock().ages().first())
            .map(start -> start.cell().year())
            .collect(Collectors.toSet());
    Result.Builder result = AgeFitResults.of(product.assuming(assumed));
    if (product.isSingleCohort()) {
      SingleCohortResults.add(product, result);
    }
    CoreProblemLocator.add(fit.cautions(), result);
    boolean pope = settings.get(EQUATION) == CatchEquation.POPE;
    if (pope) {
      Set<YearAge> exempt =
          fit.starts().stream().map(CohortStart::cell).collect(Collectors.toSet());
      PopeLimit.check(population, exempt)
          .ifPresent(
              caution ->
                  result.warn(
                      caution.code(),
                      step -> step.place(EQUATION),
                      "%s",
                      CoreProblemLocator.of(caution)));
    }
    TableRows starts = STARTS.rows();
    fit.starts().stream()
        .sorted(
            Comparator.<CohortStart>comparingInt(start -> start.cell().year())
                .thenComparingInt(start -> start.cell().age()))
        .forEach(
            start -> {
              int year = start.cell().year();
              int age = start.cell().age();
              starts.add(
                  Cell.of(year),
                  data.age(age),
                  Cell.of(population.f().at(year, age)),
                  Cell.of(population.numbers().at(year, age)),
                  Cell.of(start.isNumbers() ? "numbers" : "f"),
                  Cell.of(Wording.word(start.fishing())));
            });
    return result
        .status(pope ? "Pope's cohort analysis" : "exact VPA")
        .table(data.stock().isSingleCohort() ? starts.drop(Column.YEAR) : starts);
  }
}
