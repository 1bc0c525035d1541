package org.otolith.methods.internal.assessment.separable;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.separable.SeparableVpaEstimator;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.fit.AgeFitResults;
import org.otolith.methods.internal.shared.fit.AgeStructuredFit;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;
import org.otolith.methods.internal.shared.fit.LeastSquaresResults;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.output.Citations;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Pope and Shepherd's separable VPA. */
public final class SeparableVpaMethod implements Method {
  private static final Setting<Integer> REFERENCE_AGE =
      Setting.required(
          "reference_age",
          SettingTypes.whole(Bounds.NOT_NEGATIVE),
          "A true age below the oldest, at which selection is 1.");
  private static final Setting<Double> TERMINAL_F =
      Setting.required(
          "terminal_f", SettingTypes.number(Bounds.POSITIVE), "The last year's F at that age.");
  private static final Setting<Double> TERMINAL_SELECTION =
      Setting.withDefault(
          "terminal_selection",
          SettingTypes.number(Bounds.POSITIVE),
          Value.of(1),
          "The selection at the oldest true age.");

  private static final TableSpec SELECTION =
      TableSpec.of(
          "selection",
          "Selection at age",
          "s of the separable model.",
          ColumnSpec.AGE,
          ColumnSpec.value("selection"));
  private static final TableSpec LEVELS =
      TableSpec.of(
          "reference_f",
          "F at the reference age",
          "f of the separable model.",
          ColumnSpec.YEAR,
          ColumnSpec.value("f"));
  private static final TableSpec RATIOS =
      TableSpec.atAge(
          "ratio_residuals",
          "Residuals of the log catch ratios",
          "Observed less fitted ln(C'/C), at the earlier catch.",
          Unit.NONE);
  private static final FigureSpec SELECTION_FIGURE =
      FigureSpec.of("selection", "Selection at age", "Relative to the reference age.");
  private static final FigureSpec RATIO_FIGURE =
      FigureSpec.of(
          "ratio_residuals",
          "Residuals of the log catch ratios",
          "Filled where the next year's catch of the cohort is larger than the model has it.");

  private static final Declaration DECLARATION =
      ResidualResults.declare(
              LeastSquaresResults.declareSearch(
                  AgeFitResults.declare(
                          "separable",
                          "Pope and Shepherd's separable VPA, from an assumed terminal F and"
                              + " selection.")
                      .tables(SELECTION, LEVELS, RATIOS)
                      .figures(SELECTION_FIGURE, RATIO_FIGURE)))
          .details(
              "With `F = s f` over the true ages, the other s and f minimise the unweighted squares"
                  + " of `ln(C'/C) - ln u(F') + ln u(F) + Z`, where a prime is the cohort's next"
                  + " year and `u(F) = (F/Z) (1 - exp(-Z))`. This is Pope and Shepherd's criterion,"
                  + " solved directly and not by their iteration. A catch of 0 is stepped over,"
                  + " with a warning, and a year or an age without any catch has an F of 0.",
              "Each cohort's survivors are then the geometric mean of what its catches imply under"
                  + " the model, and an exact VPA is run back from them, so `numbers` and `f` give"
                  + " the observed catches. The plus group takes the model's F at the oldest true"
                  + " age. `residuals` compares the catches with the model's.",
              "The catches hardly tell one terminal F from another, so there are no standard"
                  + " errors: choose it from other data, and try others with `sensitivity`. One"
                  + " selection holds for all the stock's years.",
              LeastSquaresResults.SEARCH)
          .cite(
              "Pope, J.G. and J.G. Shepherd. 1982. A simple method for the consistent"
                  + " interpretation of catch-at-age data. Journal du Conseil 40: 176-184.",
              Citations.WINTERS)
          .example("separable pattern { stock = cod  reference_age = 4  terminal_f = 0.25 }")
          .settings(REFERENCE_AGE, TERMINAL_F, TERMINAL_SELECTION)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = AgeFitResults.stock(settings, 2, problems);
    Stock stock = data.stock();
    Span possible = new Span(stock.trueAges().first(), stock.trueAges().last() - 1);
    if (!possible.contains(settings.get(REFERENCE_AGE))) {
      problems.error(
          "outside-data",
          settings.place(REFERENCE_AGE),
          "the reference age must be a true age below the oldest; choose within %s",
          possible);
    }
    ZeroCatchWarnings.report(data, stock.trueAges(), problems);
    SeparableVpaEstimator method =
        new SeparableVpaEstimator(
            settings.get(REFERENCE_AGE),
            settings.get(TERMINAL_F),
            settings.get(TERMINAL_SELECTION));
    return progress ->
        CoreProblemLocator.located(
            settings,
            () -> {
              SeparableVpaEstimator.Fit found =
                  method.fit(stock, new SearchSettings(progress::poll, true));
              return result(
                  new AgeStructuredFit(
                      data, new AssessmentData(stock, List.of()), method, found.estimate()),
                  found);
            });
  }

  private static Result result(AgeStructuredFit fit, SeparableVpaEstimator.Fit found) {
    Span ages = fit.data().stock().trueAges();
    TableRows selection = SELECTION.rows();
    new TreeMap<>(found.selection())
        .forEach((age, value) -> selection.add(Cell.of(age), Cell.of(value)));
    TableRows levels = LEVELS.rows();
    new TreeMap<>(found.levels())
        .forEach((year, value) -> levels.add(Cell.of(year), Cell.of(value)));
    Map<YearAge, Double> byCell =
        found.ratios().stream()
            .collect(
                Collectors.toMap(
                    SeparableVpaEstimator.Ratio::cell, SeparableVpaEstimator.Ratio::residual));
    TableRows ratios = RATIOS.rows();
    IntStream.range(fit.years().first(), fit.years().last())
        .forEach(
            year ->
                IntStream.range(ages.first(), ages.last())
                    .forEach(
                        age ->
                            ratios.add(
                                Cell.of(year),
                                Cell.of(age),
                                Cell.of(byCell.getOrDefault(new YearAge(year, age), Double.NaN)))));
    Result.Builder result =
        AgeFitResults.of(fit, Set.of())
            .table(selection)
            .table(levels)
            .table(ratios)
            .figure(
                SELECTION_FIGURE,
                List.of(
                    PlotPanel.of(
                        "",
                        Axis.AGE,
                        Axis.fromZero("Selection", Unit.NONE),
                        PlotLayer.over(
                            ages,
                            PlotLayer.Mark.LINE,
                            "",
                            age -> found.selection().getOrDefault(age, 0.0)))))
            .figure(
                RATIO_FIGURE,
                List.of(
                    ResidualResults.bubbles(
                        "",
                        found.ratios().stream()
                            .map(
                                one ->
                                    new PlotPoint(
                                        one.cell().year(), one.cell().age(), one.residual()))
                            .toList())))
            .remark("The latest years mostly reflect the assumed terminal F and selection.");
    LeastSquaresResults.search(found.minimum(), result);
    CoreProblemLocator.add(found.cautions(), result);
    ResidualResults.add(fit, result);
    return result.build();
  }
}
