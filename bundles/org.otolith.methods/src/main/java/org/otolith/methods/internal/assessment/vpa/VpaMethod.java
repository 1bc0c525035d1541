package org.otolith.methods.internal.assessment.vpa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.fit.StockData;
import org.otolith.api.fit.SummaryQuantity;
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
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.Weighting;
import org.otolith.core.stock.YearAge;
import org.otolith.core.vpa.CohortStart;
import org.otolith.core.vpa.Fishing;
import org.otolith.core.vpa.VpaFit;
import org.otolith.methods.internal.shared.fit.FitDataWarnings;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.fit.TunedVpaResults;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.vpa.OldestAgeF;
import org.otolith.methods.internal.shared.vpa.PopeLimitWarnings;

/** Virtual population analysis and cohort analysis, from assumed or tuned starting values. */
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
  static final Setting<Optional<OldestAgeF>> OLDEST_F =
      DECLARED.optional(
          "oldest_f",
          OldestAgeF.TYPE,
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
  private static final Setting<Double> PLUS_GROUP_RATIO = DECLARED.add(OldestAgeF.PLUS_GROUP_RATIO);
  private static final Setting<Weighting> FBAR_WEIGHTING =
      DECLARED.word(
          "fbar_weighting",
          Weighting.PLAIN,
          "Whether Fbar is a plain mean, or weighted by the numbers on 1 January.");
  private static final Setting<Optional<Settings>> TUNING =
      DECLARED.optional(
          "tuning",
          SettingTypes.call(RivardTuning.CALL).or(SettingTypes.call(LaurecShepherdTuning.CALL)),
          "Finds the last year's F from effort or indices. oldest_f is then, unless written, the"
              + " mean of the three ages below.");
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
  private static final FigureSpec COHORT =
      DECLARED.keyFigure("cohort", "The cohort", "Numbers at the start of each age, and F.");

  public VpaMethod() {
    super(
        "vpa",
        "Virtual population analysis or cohort analysis, from assumed or tuned starting values.",
        RepeatableAgeFit.DECLARED,
        DECLARED,
        RivardTuning.DECLARED,
        LaurecShepherdTuning.DECLARED,
        TunedVpaResults.DECLARED,
        ResidualResults.DECLARED,
        IndexCohortConsistency.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = settings.get(AssembledStock.SETTING);
    data.require(settings, problems, StockQuantity.CATCH_NUMBERS, StockQuantity.NATURAL_MORTALITY);
    Stock stock = data.stock();
    VpaTuning tuning = tuning(settings, data, problems);
    UntunedVpa starts =
        tuning.starts(tuning.data(), new CohortStartReader(stock, settings, problems));
    if (settings.isWritten(PLUS_GROUP_RATIO) && stock.trueAges().equals(stock.ages())) {
      problems.warn(
          "no-effect",
          settings.place(PLUS_GROUP_RATIO),
          "this has no effect without a plus group in a catch table; remove it, or set plus_group"
              + " in the stock");
    }
    return progress -> {
      VpaTuning.Outcome outcome =
          tuning.run(tuning.data(), starts, new OptimizerSettings(progress::poll, true));
      RepeatableAssessment assessment =
          new RepeatableAssessment(tuning.data(), estimator(tuning, settings), outcome.estimate());
      RepeatableAgeFit fit = new RepeatableAgeFit(data, assessment, settings.get(FBAR_WEIGHTING));
      Result.Builder result = result(fit, outcome.vpa(), settings);
      outcome.report().accept(fit, result);
      return result.build();
    };
  }

  private static VpaTuning tuning(Settings settings, StockData data, Problems problems) {
    if (settings.get(TUNING).isEmpty()) {
      return new VpaTuning.None(new AssessmentData(data.stock(), List.of()));
    }
    FitSettings.stock(settings, 2, problems);
    Settings call = settings.get(TUNING).orElseThrow();
    return call.isCall(RivardTuning.CALL)
        ? RivardTuning.of(call, data, problems)
        : LaurecShepherdTuning.of(call, data.stock(), problems);
  }

  /** A repeat reads the starts again, since its data may end in another year. */
  private static PopulationEstimator estimator(VpaTuning tuning, Settings settings) {
    return (data, search) -> {
      try {
        CohortStartReader reader = new CohortStartReader(data.stock(), settings, new Problems());
        return tuning.run(data, tuning.starts(data, reader), search).estimate();
      } catch (ProblemException e) {
        throw new AssessmentException(e.problems().get(0).code(), e.problems().get(0).message());
      }
    };
  }

  private static Result.Builder result(RepeatableAgeFit fit, VpaFit vpa, Settings settings) {
    Population population = vpa.population();
    List<CohortStart> starts = new ArrayList<>(vpa.starts());
    Comparator<CohortStart> byYear = Comparator.comparingInt(start -> start.cell().year());
    starts.sort(byYear.thenComparingInt(start -> start.cell().age()));
    Set<Integer> assumedRecruits = new HashSet<>();
    TableRows rows = STARTS.rows().dropIf(fit.isSingleCohort(), Column.YEAR);
    for (CohortStart start : starts) {
      int year = start.cell().year();
      int age = start.cell().age();
      if (start.isNumbers() && age == fit.data().stock().ages().first()) {
        assumedRecruits.add(year);
      }
      rows.add(
          Cell.of(year),
          fit.data().age(age),
          Cell.of(population.f().at(year, age)),
          Cell.of(population.numbers().at(year, age)),
          Cell.of(start.isNumbers() ? "numbers" : "f"),
          Cell.of(Wording.word(start.fishing())));
    }
    Result.Builder result = AgeFitResults.of(fit.assuming(assumedRecruits)).table(rows);
    if (fit.isSingleCohort()) {
      addCohort(fit, result);
    }
    FitDataWarnings.ofClosure(fit.data().stock(), vpa.cautions(), result);
    CoreProblemLocator.add(vpa.cautions(), result);
    if (settings.get(EQUATION) != CatchEquation.POPE) {
      return result.status("exact VPA");
    }
    Set<YearAge> exempt = starts.stream().map(CohortStart::cell).collect(Collectors.toSet());
    PopeLimitWarnings.warn(population, exempt, EQUATION, result);
    return result.status("Pope's cohort analysis");
  }

  /** Adds the headline numbers and the figure of a VPA of one year class. */
  private static void addCohort(RepeatableAgeFit fit, Result.Builder result) {
    Population cohort = fit.population();
    Span ages = cohort.stock().ages();
    int year = fit.years().first();
    result.headline("Numbers (age " + ages.first() + ")", cohort.recruits(year), Unit.THOUSANDS);
    double fbar = fit.at(SummaryQuantity.FBAR, year);
    fit.data()
        .fbar()
        .ifPresent(over -> result.headline("Fbar (ages " + over + ")", fbar, Unit.NONE));
    PlotLayer numbers = Mark.BARS.over("", ages, age -> cohort.numbers().at(year, age));
    PlotLayer f = Mark.LINE.over("", ages, age -> cohort.f().at(year, age));
    result.figure(
        COHORT,
        PlotPanel.of("", Axis.AGE, Axis.fromZero("Numbers", Unit.THOUSANDS), numbers),
        PlotPanel.of("", Axis.AGE, Axis.fromZero("F (per year)", Unit.NONE), f));
  }
}
