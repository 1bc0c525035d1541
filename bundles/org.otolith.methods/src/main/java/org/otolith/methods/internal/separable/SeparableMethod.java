package org.otolith.methods.internal.separable;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.separable.PopeShepherd;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.FitResults;
import org.otolith.methods.internal.fit.Messages;
import org.otolith.methods.internal.fit.ModelResults;
import org.otolith.methods.internal.fit.Residuals;
import org.otolith.methods.internal.output.Citations;
import org.otolith.methods.internal.stock.StockData;

/** Pope and Shepherd's separable VPA. */
public final class SeparableMethod implements Method {
  private static final Setting<Integer> REFERENCE_AGE =
      Setting.required(
          "reference_age",
          Types.whole(Bounds.NOT_NEGATIVE),
          "A true age below the oldest, at which selection is 1.");
  private static final Setting<Double> TERMINAL_F =
      Setting.required(
          "terminal_f", Types.number(Bounds.POSITIVE), "The last year's F at that age.");
  private static final Setting<Double> TERMINAL_SELECTION =
      Setting.withDefault(
          "terminal_selection",
          Types.number(Bounds.POSITIVE),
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
      Residuals.declare(
              ModelResults.declareSearch(
                  FitResults.declare(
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
              ModelResults.SEARCH)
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
    StockData data = FitResults.stock(settings, 2, problems);
    Stock stock = data.stock();
    Span possible = new Span(stock.trueAges().first(), stock.trueAges().last() - 1);
    if (!possible.contains(settings.get(REFERENCE_AGE))) {
      problems.error(
          "outside-data",
          settings.place(REFERENCE_AGE),
          "the reference age must be a true age below the oldest; choose within %s",
          possible);
    }
    ZeroCatches.report(data, stock.trueAges(), problems);
    PopeShepherd method =
        new PopeShepherd(
            settings.get(REFERENCE_AGE),
            settings.get(TERMINAL_F),
            settings.get(TERMINAL_SELECTION));
    return progress ->
        Messages.located(
            settings,
            () -> {
              PopeShepherd.Fit found = method.fit(stock, new Search(progress::poll, true));
              return result(
                  new AgeStructuredFit(
                      data, new Observations(stock, List.of()), method, found.estimate()),
                  found);
            });
  }

  private static Result result(AgeStructuredFit fit, PopeShepherd.Fit found) {
    Span ages = fit.data().stock().trueAges();
    Rows selection = SELECTION.rows();
    new TreeMap<>(found.selection())
        .forEach((age, value) -> selection.add(Cell.of(age), Cell.of(value)));
    Rows levels = LEVELS.rows();
    new TreeMap<>(found.levels())
        .forEach((year, value) -> levels.add(Cell.of(year), Cell.of(value)));
    Map<YearAge, Double> byCell =
        found.ratios().stream()
            .collect(Collectors.toMap(PopeShepherd.Ratio::cell, PopeShepherd.Ratio::residual));
    Rows ratios = RATIOS.rows();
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
        FitResults.of(fit, Set.of())
            .table(selection)
            .table(levels)
            .table(ratios)
            .figure(
                SELECTION_FIGURE,
                List.of(
                    Panel.of(
                        "",
                        Axis.AGE,
                        Axis.fromZero("Selection", Unit.NONE),
                        Layer.over(
                            ages,
                            Layer.Mark.LINE,
                            "",
                            age -> found.selection().getOrDefault(age, 0.0)))))
            .figure(
                RATIO_FIGURE,
                List.of(
                    Residuals.bubbles(
                        "",
                        found.ratios().stream()
                            .map(
                                one ->
                                    new Point(one.cell().year(), one.cell().age(), one.residual()))
                            .toList())))
            .remark("The latest years mostly reflect the assumed terminal F and selection.");
    ModelResults.search(found.minimum(), result);
    Messages.add(found.cautions(), result);
    Residuals.add(fit, result);
    return result.build();
  }
}
