package org.otolith.methods.internal.assessment.separable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.separable.SeparableVpaEstimator;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.LeastSquaresResults;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.fit.ResidualResults;

/** Pope and Shepherd's separable VPA. */
public final class SeparableVpaMethod extends Method {
  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Integer> REFERENCE_AGE =
      DECLARED.required(
          "reference_age",
          SettingTypes.WHOLE,
          "A true age below the oldest, at which selection is 1.");
  private static final Setting<Double> TERMINAL_F =
      DECLARED.required("terminal_f", SettingTypes.POSITIVE, "The last year's F at that age.");
  private static final Setting<Double> TERMINAL_SELECTION =
      DECLARED.number(
          "terminal_selection", SettingTypes.POSITIVE, 1, "The selection at the oldest true age.");
  private static final TableSpec SELECTION =
      DECLARED.table(
          "selection",
          "Selection at age",
          "s of the separable model.",
          ColumnSpec.AGE,
          ColumnSpec.value("selection"));
  private static final TableSpec LEVELS =
      DECLARED.table(
          "reference_f",
          "F at the reference age",
          "f of the separable model.",
          ColumnSpec.YEAR,
          ColumnSpec.value("f"));
  private static final TableSpec RATIOS =
      DECLARED.tableAtAge(
          "ratio_residuals",
          "Residuals of the log catch ratios",
          "Observed less fitted ln(C'/C), at the earlier catch.",
          Unit.NONE);
  private static final FigureSpec SELECTION_FIGURE =
      DECLARED.figure("selection", "Selection at age", "Relative to the reference age.");
  private static final FigureSpec RATIO_FIGURE =
      DECLARED.figure(
          "ratio_residuals",
          "Residuals of the log catch ratios",
          "Filled where the next year's catch of the cohort is larger than the model has it.");

  public SeparableVpaMethod() {
    super(
        "separable",
        "Pope and Shepherd's separable VPA, from an assumed terminal F and selection.",
        RepeatableAgeFit.DECLARED,
        DECLARED,
        ResidualResults.DECLARED,
        LeastSquaresResults.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = FitSettings.stock(settings, 2, problems);
    Stock stock = data.stock();
    Span possible = new Span(stock.trueAges().first(), stock.trueAges().last() - 1);
    if (!possible.contains(settings.get(REFERENCE_AGE))) {
      problems.error(
          "outside-data",
          settings.place(REFERENCE_AGE),
          "the reference age must be a true age below the oldest; choose within %s",
          possible);
    }
    warnOfZeroCatches(data, stock.trueAges(), problems);
    SeparableVpaEstimator estimator =
        new SeparableVpaEstimator(
            settings.get(REFERENCE_AGE),
            settings.get(TERMINAL_F),
            settings.get(TERMINAL_SELECTION));
    AssessmentData observed = new AssessmentData(stock, List.of());
    return progress -> {
      SeparableVpaEstimator.Fit found =
          estimator.fit(stock, new OptimizerSettings(progress::poll, true));
      return result(new RepeatableAgeFit(data, observed, estimator, found.estimate()), found);
    };
  }

  /** Warns of the catches that a fit on the log scale cannot use. */
  static void warnOfZeroCatches(StockData data, Span ages, Problems problems) {
    List<YearAge> zeros =
        AgeMatrices.isolatedZeros(data.stock().catchNumbers(), data.stock().years(), ages);
    if (!zeros.isEmpty()) {
      problems.warn(
          "zero-catch",
          data.placeOf(StockQuantity.CATCH_NUMBERS, zeros.get(0)),
          "the catch is 0 in %s, first at %s; 0 has no logarithm, so %s left out of the fit; narrow"
              + " the stock's ages, or use catch_at_age with likelihood = fournier_archibald",
          Wording.count(zeros.size(), "cell"),
          data.stock().describe(zeros.get(0)),
          zeros.size() == 1 ? "it is" : "they are");
    }
  }

  private static Result result(RepeatableAgeFit fit, SeparableVpaEstimator.Fit found) {
    Span ages = fit.data().stock().trueAges();
    TableRows selection = SELECTION.rows();
    new TreeMap<>(found.selection()).forEach((age, value) -> selection.add(age, value));
    TableRows levels = LEVELS.rows();
    new TreeMap<>(found.levels()).forEach((year, f) -> levels.add(year, f));
    Map<YearAge, Double> residuals = new HashMap<>();
    List<PlotPoint> bubbles = new ArrayList<>();
    for (SeparableVpaEstimator.Ratio ratio : found.ratios()) {
      residuals.put(ratio.cell(), ratio.residual());
      bubbles.add(new PlotPoint(ratio.cell().year(), ratio.cell().age(), ratio.residual()));
    }
    TableRows ratios = RATIOS.rows();
    for (int year = fit.years().first(); year < fit.years().last(); year++) {
      for (int age = ages.first(); age < ages.last(); age++) {
        ratios.add(year, age, residuals.getOrDefault(new YearAge(year, age), Double.NaN));
      }
    }
    Result.Builder result = AgeFitResults.of(fit).table(selection).table(levels).table(ratios);
    PlotLayer line = Mark.LINE.over("", ages, age -> found.selection().getOrDefault(age, 0.0));
    result.figure(SELECTION_FIGURE, Axis.AGE, Axis.fromZero("Selection", Unit.NONE), line);
    result.figure(RATIO_FIGURE, ResidualResults.bubbles("", bubbles));
    result.remark("The latest years mostly reflect the assumed terminal F and selection.");
    LeastSquaresResults.search(found.minimum(), result);
    CoreProblemLocator.add(found.cautions(), result);
    ResidualResults.add(fit, result);
    return result.build();
  }
}
