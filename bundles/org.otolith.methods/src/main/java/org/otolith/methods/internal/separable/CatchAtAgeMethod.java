package org.otolith.methods.internal.separable;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.separable.CatchAtAge;
import org.otolith.core.internal.separable.CatchErrors;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.internal.solve.Minimum;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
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
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Catchabilities;
import org.otolith.methods.internal.fit.FitResults;
import org.otolith.methods.internal.fit.Messages;
import org.otolith.methods.internal.fit.ModelResults;
import org.otolith.methods.internal.index.Consistency;
import org.otolith.methods.internal.index.Indices;
import org.otolith.methods.internal.index.ModelIndices;
import org.otolith.methods.internal.output.Citations;
import org.otolith.methods.internal.stock.ByKey;
import org.otolith.methods.internal.stock.StockData;

/** A forward separable model, fitted to catches and indices. */
public final class CatchAtAgeMethod implements Method {
  /** Whose criterion the catches are fitted by. */
  private enum Likelihood {
    DOUBLEDAY,
    FOURNIER_ARCHIBALD
  }

  private static final Type<Double> SE = Types.number(Bounds.POSITIVE);
  private static final Setting<Optional<List<Indices.Source>>> INDICES =
      Setting.optional("indices", ModelIndices.TYPE, ModelIndices.HELP);
  private static final Setting<Likelihood> LIKELIHOOD =
      Setting.word(
          "likelihood",
          Likelihood.DOUBLEDAY,
          "Least squares on the log catches at age, or a likelihood of the total catch and the"
              + " shares at age.");
  private static final Setting<Optional<List<Integer>>> BLOCKS =
      Setting.optional(
          "selection_blocks",
          Types.list(Types.whole(Bounds.ANY)),
          "Each year in which a new selection begins.");
  private static final Setting<Optional<Integer>> PLATEAU =
      Setting.optional(
              "selection_plateau",
              Types.whole(Bounds.NOT_NEGATIVE),
              "The age from which selection is 1.")
          .whenUnset("the age below the oldest true age");
  private static final Setting<Optional<Double>> TERMINAL_F =
      Setting.optional(
          "terminal_f",
          SE,
          "Fixes the last year's F at the plateau, which catches alone hardly determine.");
  private static final Setting<Double> CATCH_SE =
      Setting.withDefault(
          "catch_se",
          SE,
          Value.of(0.2),
          "Under doubleday: the standard error of a log catch at age.");
  private static final Setting<Double> TOTAL_SE =
      Setting.withDefault(
          "total_catch_se",
          SE,
          Value.of(0.05),
          "Under fournier_archibald: that of the log of a year's catch in numbers.");
  private static final Setting<Given> SAMPLE_SIZE =
      Setting.withDefault(
          "sample_size",
          Types.series(Unit.NONE),
          Value.of(200),
          "Under fournier_archibald: the effective number of fish aged, as a number or by year.");
  private static final Setting<Double> INDEX_SE =
      Setting.withDefault(
          "index_se", SE, Value.of(0.3), "The standard error of a log index of weight 1.");

  private static final TableSpec SELECTION =
      TableSpec.of(
          "selection",
          "Selection at age",
          "For the block that begins in each year, with the standard error of its logarithm.",
          ColumnSpec.YEAR,
          ColumnSpec.AGE,
          ColumnSpec.value("selection"),
          ColumnSpec.value("cv"));
  private static final TableSpec SURVIVORS =
      TableSpec.of(
          "survivors",
          "Survivors",
          "Numbers on 1 January after the last catch, with the standard error of their logarithm.",
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS),
          ColumnSpec.value("cv"));
  private static final FigureSpec SELECTION_FIGURE =
      FigureSpec.of("selection", "Selection at age", "One line for each block of years.");

  private static final Declaration DECLARATION =
      Consistency.declare(
              ModelResults.declare(
                  FitResults.declare(
                          "catch_at_age",
                          "A separable model that is run forward, and fitted to catches and"
                              + " indices.")
                      .tables(SURVIVORS, SELECTION, Catchabilities.TABLE)
                      .figures(SELECTION_FIGURE)))
          .details(
              "The parameters are the logs of the recruits of each year, the numbers of the first"
                  + " year, each year's f, and s at each age below the plateau in each block. Then"
                  + " `F = s f`, `N' = N exp(-Z)` and `C = N (F/Z) (1 - exp(-Z))`; the plus group"
                  + " keeps its survivors. A year, or an age in a block, without any catch has an F"
                  + " of 0. Nothing is smoothed or shrunk.",
              "`doubleday` minimises `sum (ln C - ln fitted)^2 / catch_se^2`, and leaves out zeros"
                  + " with a warning. `fournier_archibald` maximises `sum S ln P - sum (ln O - ln"
                  + " C)^2 / (2 total_catch_se^2)`, with S the sample size times the observed"
                  + " shares at age, P the fitted shares, and O and C the observed and fitted"
                  + " totals; it takes zeros. Its variance is given, since with an f for each year"
                  + " its estimate would be 0. Ageing error and a stock-recruit curve are not"
                  + " modelled.",
              ModelIndices.DETAILS
                  + " It adds `sum weight (ln I - ln q - ln X)^2 / index_se^2`. Estimated weights"
                  + " also replace `catch_se`, at each age.",
              "The covariance is `s2 (J'WJ)^-1` with `s2 = RSS / (n - p)`, where the shares enter"
                  + " as the deviance residuals `sign(S - E) sqrt(2 (S ln(S/E) - S + E))`, with E"
                  + " the sample size times P, and count in n as one less than the ages. So only"
                  + " the ratios of the standard errors matter, and `mean_square` is near 1 where"
                  + " their size is right too.",
              ModelResults.SEARCH)
          .cite(
              "Doubleday, W.G. 1976. A least squares approach to analysing catch at age data. ICNAF"
                  + " Research Bulletin 12: 69-81.",
              "Fournier, D. and C.P. Archibald. 1982. A general theory for analyzing catch at age"
                  + " data. Canadian Journal of Fisheries and Aquatic Sciences 39: 1195-1207.",
              Citations.WINTERS)
          .example(
              "catch_at_age forward { stock = cod  indices = tuning  selection_plateau = 5 "
                  + " selection_blocks = [2010] }")
          .settings(
              INDICES,
              LIKELIHOOD,
              BLOCKS,
              PLATEAU,
              TERMINAL_F,
              CATCH_SE,
              TOTAL_SE,
              SAMPLE_SIZE,
              INDEX_SE,
              Catchabilities.WEIGHTS,
              Catchabilities.MIN_SE)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = FitResults.stock(settings, 2, problems);
    Stock stock = data.stock();
    Observations observed =
        new Observations(
            stock,
            settings
                .get(INDICES)
                .map(sources -> ModelIndices.of(sources, settings.place(INDICES), data, problems))
                .orElse(List.of()));
    int plateau =
        settings
            .get(PLATEAU)
            .orElse(Math.max(stock.ages().first() + 1, stock.trueAges().last() - 1));
    if (!stock.ages().contains(plateau)) {
      problems.error(
          "outside-data",
          settings.place(PLATEAU),
          "the stock has ages %s only; choose within those",
          stock.ages());
    }
    List<Integer> blocks =
        settings.get(BLOCKS).orElse(List.of()).stream()
            .filter(year -> year != stock.years().first())
            .sorted()
            .distinct()
            .toList();
    if (!blocks.stream().allMatch(stock.years()::contains)) {
      problems.error(
          "outside-data",
          settings.place(BLOCKS),
          "the stock has years %s only; choose within those",
          stock.years());
    }
    if (observed.indices().isEmpty() && settings.get(TERMINAL_F).isEmpty()) {
      problems.warn(
          "poorly-determined",
          settings.place(),
          "catches alone hardly determine the last years; add indices, or assume terminal_f");
    }
    CatchAtAge method =
        new CatchAtAge(
            blocks,
            plateau,
            settings.get(TERMINAL_F).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
            catchErrors(settings, data, problems),
            settings.get(INDEX_SE),
            Catchabilities.leastSe(settings, problems));
    return progress ->
        Messages.located(
            settings,
            () -> {
              CatchAtAge.Fit found = method.estimate(observed, new Search(progress::poll, true));
              return result(
                  new AgeStructuredFit(data, observed, method, found.model().estimate()), found);
            });
  }

  private static CatchErrors catchErrors(Settings settings, StockData data, Problems problems) {
    boolean atAge = settings.get(LIKELIHOOD) == Likelihood.DOUBLEDAY;
    (atAge ? Stream.<Setting<?>>of(TOTAL_SE, SAMPLE_SIZE) : Stream.<Setting<?>>of(CATCH_SE))
        .filter(settings::isWritten)
        .forEach(
            setting ->
                problems.warn(
                    "no-effect",
                    settings.place(setting),
                    "'%s' has no effect under this likelihood; remove it, or choose the other",
                    setting.name()));
    if (atAge) {
      ZeroCatches.report(data, data.stock().ages(), problems);
      return new CatchErrors.AtAge(settings.get(CATCH_SE));
    }
    return new CatchErrors.Multinomial(
        settings.get(TOTAL_SE),
        ByKey.year(
            "sample_size",
            settings.get(SAMPLE_SIZE),
            data.stock().years(),
            Bounds.POSITIVE,
            problems));
  }

  private static Result result(AgeStructuredFit fit, CatchAtAge.Fit found) {
    Minimum minimum = found.model().minimum();
    Rows survivors = SURVIVORS.rows();
    for (int age : fit.data().stock().ages().stream().toArray()) {
      Dual fish = found.model().trial().numbers(fit.years().last() + 1, age);
      if (fish.value() > 0 || age > fit.data().stock().ages().first()) {
        survivors.add(fit.data().age(age), Cell.of(fish.value()), Cell.of(minimum.logSe(fish)));
      }
    }
    Rows selection = SELECTION.rows();
    Map<Span, List<Point>> lines = new LinkedHashMap<>();
    for (CatchAtAge.Selection one : found.selection()) {
      selection.add(
          Cell.of(one.block().first()),
          fit.data().age(one.age()),
          Cell.of(one.value().value()),
          Cell.of(minimum.logSe(one.value())));
      lines
          .computeIfAbsent(one.block(), block -> new ArrayList<>())
          .add(new Point(one.age(), one.value().value()));
    }
    Result.Builder result =
        ModelResults.of(fit, found.model())
            .table(survivors)
            .table(selection)
            .figure(
                SELECTION_FIGURE,
                List.of(
                    new Panel(
                        "",
                        Axis.AGE,
                        Axis.fromZero("Selection", Unit.NONE),
                        lines.entrySet().stream()
                            .map(
                                line ->
                                    Layer.of(
                                        Layer.Mark.LINE,
                                        line.getKey().first() + " to " + line.getKey().last(),
                                        line.getValue()))
                            .toList())))
            .remark(
                "The catch in the summary is that observed; the model's own is in the residuals.");
    if (!found.calibration().isEmpty()) {
      result.table(Catchabilities.of(found.calibration(), minimum));
    }
    Consistency.add(fit.assessment().data().indices(), result);
    return result.build();
  }
}
