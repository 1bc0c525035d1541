package org.otolith.methods.internal.advice.datalimited;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.datalimited.AnovaCatchForecast;
import org.otolith.core.internal.advice.datalimited.CohortCatchRatios;
import org.otolith.core.internal.advice.datalimited.EffortSeries;
import org.otolith.core.internal.advice.datalimited.LeapfrogCatchForecast;
import org.otolith.core.internal.advice.datalimited.YearAndAgeEffects;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Pope's two short cuts to the catch two years ahead at unchanged F. */
public final class StatusQuoTacMethod extends Method {
  private static final int FEWEST_YEARS = 4;
  private static final int FEWEST_AGES = 3;

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Optional<Double>> EFFORT_SLOPE =
      DECLARED.optional(
          "effort_slope",
          SettingTypes.NOT_NEGATIVE,
          "estimated, or 1 if effort never varied",
          "The slope of the ANOVA's year effects on the effort term. In theory it is 1 near F ="
              + " 1.");

  public StatusQuoTacMethod() {
    super(
        "status_quo_tac",
        "Pope's short cuts: the catch two years ahead at unchanged F, without a VPA.",
        AssembledStock.SETTING,
        StatusQuoInputs.DECLARED,
        DECLARED,
        StatusQuoTacResults.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = stock(settings, problems);
    CohortCatchRatios ratios = new CohortCatchRatios(data.stock());
    StatusQuoInputs inputs = new StatusQuoInputs(settings, data, problems);
    EffortSeries effort = inputs.effort();
    IntToDoubleFunction recruits = inputs.recruits(ratios.ahead(), effort);
    IntToDoubleFunction weights = inputs.catchWeights();
    LeapfrogCatchForecast leapfrog = new LeapfrogCatchForecast(ratios, effort);
    warnOfZeros(data, leapfrog, problems);
    OptionalDouble slope =
        settings.get(EFFORT_SLOPE).map(OptionalDouble::of).orElse(OptionalDouble.empty());
    return progress -> {
      AnovaCatchForecast anova =
          AnovaCatchForecast.fit(new YearAndAgeEffects(ratios), effort, slope);
      Optional<AgeMatrix> byLeapfrog =
          leapfrog.obstacle().isPresent()
              ? Optional.empty()
              : Optional.of(leapfrog.project(recruits));
      Result.Builder result = Result.builder();
      inputs.remarks.forEach(result::remark);
      new StatusQuoTacResults(data, weights, anova, anova.project(recruits), byLeapfrog)
          .addTo(result);
      return result.build();
    };
  }

  private static AssembledStock stock(Settings settings, Problems problems) {
    AssembledStock data = settings.get(AssembledStock.SETTING);
    Stock stock = data.stock();
    if (stock.years().size() < FEWEST_YEARS || stock.ages().size() < FEWEST_AGES) {
      throw new ProblemException(
          "too-few-years",
          settings.place(AssembledStock.SETTING),
          "status_quo_tac needs catches in at least four years and at three ages; widen the stock");
    }
    data.require(settings, problems, StockQuantity.CATCH_NUMBERS);
    int last = stock.years().last();
    if (!StatusQuoInputs.isFished(stock, last)) {
      throw new ProblemException(
          "catch-needed",
          data.placeOf(StockQuantity.CATCH_NUMBERS, new YearAge(last, stock.ages().first())),
          "nothing was caught in %s, so there is no status quo to carry on; end the stock's years"
              + " earlier, or project a fit",
          last);
    }
    return data;
  }

  private static void warnOfZeros(
      AssembledStock data, LeapfrogCatchForecast leapfrog, Problems problems) {
    Stock stock = data.stock();
    List<YearAge> zeros = data.cells(StockQuantity.CATCH_NUMBERS, caught -> caught == 0);
    if (!zeros.isEmpty()) {
      problems.warn(
          "zero-catch",
          data.placeOf(StockQuantity.CATCH_NUMBERS, zeros.get(0)),
          "the catch is 0 in %s, first at %s; 0 has no logarithm, so the ANOVA leaves out each"
              + " ratio that rests on one; narrow the stock if they are many",
          Wording.count(zeros.size(), "cell"),
          stock.describe(zeros.get(0)));
    }
    List<Problem> lost = new ArrayList<>();
    for (YearAge cell : zeros) {
      // The catches of the plus group and of the age below it are carried on together.
      boolean carriedAlone =
          leapfrog.ratios().ages().contains(cell.age()) && !leapfrog.ratios().gathers(cell.age());
      if (cell.year() == stock.years().last() && carriedAlone) {
        lost.add(
            Problem.warning(
                "cohort-without-catch",
                data.placeOf(StockQuantity.CATCH_NUMBERS, cell),
                "none was caught at %s, so that cohort adds nothing to the years ahead; narrow the"
                    + " stock's ages, or project a fit",
                stock.describe(cell)));
      }
    }
    problems.addFolded(lost);
    Optional<YearAge> obstacle = leapfrog.obstacle();
    if (obstacle.isPresent()) {
      problems.warn(
          "zero-catch",
          data.placeOf(StockQuantity.CATCH_NUMBERS, obstacle.get()),
          "the leapfrog would divide by the catch of 0 at %s, so only the ANOVA is given; narrow"
              + " the stock's ages to have both",
          stock.describe(obstacle.get()));
    }
  }
}
