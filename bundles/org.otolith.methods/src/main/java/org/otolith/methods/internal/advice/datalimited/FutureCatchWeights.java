package org.otolith.methods.internal.advice.datalimited;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** The catch weights of the years ahead. */
final class FutureCatchWeights {
  private static final int USUAL_YEARS = 3;

  static final Setting<Optional<Span>> AVERAGE =
      Setting.optional(
          "average",
          SettingTypes.RANGE,
          "the last three",
          "The years whose mean catch weights value the TAC.");

  private FutureCatchWeights() {}

  static Map<Integer, Double> read(
      Settings settings, AssembledStock data, List<String> remarks, Problems problems) {
    Stock stock = data.stock();
    AgeMatrix weights =
        stock
            .find(StockQuantity.CATCH_WEIGHT)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-quantity",
                        settings.place(AssembledStock.SETTING),
                        "a TAC is a weight, and this stock has no catch_weight; add catch_weight ="
                            + " ... to the stock"));
    Span years =
        settings
            .get(AVERAGE)
            .orElse(new Span(stock.years().last() - USUAL_YEARS + 1, stock.years().last()));
    if (!stock.years().contains(years)) {
      throw new ProblemException(
          "outside-data",
          settings.place(AVERAGE),
          "the stock has years %s; choose within those",
          stock.years());
    }
    Map<Integer, Double> means = new TreeMap<>();
    for (int age : stock.ages().stream().toArray()) {
      // A year that caught none of an age has no weight to give, and often writes 0.
      int[] weighed =
          years.stream()
              .filter(year -> stock.catchNumbers().at(year, age) > 0 || weights.at(year, age) > 0)
              .toArray();
      Arrays.stream(weighed)
          .filter(year -> Double.isNaN(weights.at(year, age)))
          .mapToObj(year -> new YearAge(year, age))
          .forEach(
              cell ->
                  problems.error(
                      "missing-value",
                      data.placeOf(StockQuantity.CATCH_WEIGHT, cell),
                      "catch_weight is missing at %s, and the TAC needs it; supply it, or average"
                          + " other years",
                      stock.describe(cell)));
      Arrays.stream(weighed)
          .mapToDouble(year -> weights.at(year, age))
          .average()
          .ifPresentOrElse(
              mean -> means.put(age, mean),
              () ->
                  problems.error(
                      "too-few-data",
                      settings.place(AVERAGE),
                      "no fish of age %s was weighed in %s; average other years",
                      data.age(age).written(),
                      Wording.runs(Column.YEAR, years.stream().boxed().toList())));
    }
    problems.stopOnErrors();
    remarks.add("Catch weights are the means of " + years + ".");
    return means;
  }
}
