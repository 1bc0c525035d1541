package org.otolith.methods.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.internal.series.Regression;
import org.otolith.core.internal.series.Stepwise;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;

/** Linear and multiple regression on any series. */
public final class RegressionMethod implements Method {
  private static final int MOST_TERMS = 100;

  private static final Setting<Boolean> INTERCEPT =
      Setting.withDefault("intercept", Types.FLAG, new Value.Flag(true), "Whether there is one.");
  private static final Setting<Optional<Stepwise.Direction>> STEPWISE =
      Setting.optional(
          "stepwise",
          Types.word(Stepwise.Direction.class),
          "Chooses among the terms one at a time. backward starts from all, and the others from"
              + " none.");
  private static final Setting<Optional<Double>> SIGNIFICANCE =
      Setting.optional(
              "significance",
              Types.number(Bounds.between(0.0001, 0.5)),
              "The p at which a term enters and leaves.")
          .whenUnset("by AIC");

  private static final TableSpec STEPS =
      TableSpec.of(
          "steps",
          "Stepwise choice",
          "The AIC is n ln(RSS / n) + 2p, after each step.",
          ColumnSpec.key("step"),
          ColumnSpec.value("action"),
          ColumnSpec.value("term"),
          ColumnSpec.value("p").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("aic"));

  private static final Declaration DECLARATION =
      RegressionResults.declare(
              Declaration.of(
                  "regression",
                  "Linear and multiple regression of any series on others, with lags, logarithms"
                      + " and stepwise choice."))
          .details(
              "Series are lined up by their keys, and columns of one table of records by position."
                  + " Only rows that have y and every term count, also in a stepwise choice, and"
                  + " the others are listed. Logarithms come before squares and products.",
              "A stepwise choice takes each term on its own, so it may keep a square without its"
                  + " series. The p of the terms that it keeps are too small, since they were"
                  + " picked from many.",
              "A VPA's F already rests on its M, so the intercept of that F on effort says nothing"
                  + " of M.")
          .example(
              """
              regression f_on_effort {
                y = calibrated.summary.fbar
                x = [effort = csv("data/effort.csv")]
              }
              """)
          .settings(
              Terms.Y,
              Terms.X,
              Terms.LAGS,
              Terms.LOGS,
              Terms.SQUARES,
              Terms.INTERACTIONS,
              Terms.WEIGHTS,
              INTERCEPT,
              STEPWISE,
              SIGNIFICANCE)
          .tables(STEPS)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Terms terms = new Terms(settings, problems);
    Optional<Stepwise.Direction> direction = settings.get(STEPWISE);
    if (direction.isEmpty() && settings.get(SIGNIFICANCE).isPresent()) {
      problems.error(
          "unused-setting",
          settings.place(SIGNIFICANCE),
          "significance serves a stepwise choice; add stepwise = ..., or remove it");
    }
    if (terms.all.size() > MOST_TERMS) {
      throw new ProblemException(
          "limit-exceeded",
          settings.place(Terms.X),
          "there are %s terms; keep to %s",
          terms.all.size(),
          MOST_TERMS);
    }
    int[] used = terms.used().toArray();
    Function<IntToDoubleFunction, double[]> column =
        value -> Arrays.stream(used).mapToDouble(value).toArray();
    boolean intercept = settings.get(INTERCEPT);
    boolean fromAll = direction.orElse(Stepwise.Direction.BACKWARD) == Stepwise.Direction.BACKWARD;
    int needed = (fromAll ? terms.all.size() : 1) + (intercept ? 2 : 1);
    if (used.length < needed) {
      throw new ProblemException(
          "too-few-data",
          settings.place(),
          "this needs %s rows that have y and every term, and there %s%s; add rows, or drop terms",
          needed,
          used.length == 1 ? "is " : "are ",
          used.length);
    }
    Regression.Data data =
        new Regression.Data(
            column.apply(terms.response.value()),
            column.apply(terms.weight),
            terms.all.stream().map(term -> column.apply(term.value())).toList(),
            intercept);
    return progress -> {
      if (data.fit(List.of()).orElseThrow().isExact()) {
        throw new ProblemException(
            "no-contrast",
            settings.place(Terms.Y),
            "y is the same in every row, so there is nothing to explain; give another");
      }
      Regression model = start(data, terms, fromAll ? terms.all.size() : 0, settings);
      Result.Builder result = Result.builder();
      List<Stepwise.Step> steps =
          direction.isEmpty()
              ? List.of()
              : new Stepwise(
                      data,
                      direction.get(),
                      settings.get(SIGNIFICANCE).stream().mapToDouble(level -> level).findFirst())
                  .from(model);
      new RegressionResults(
              terms,
              data,
              steps.isEmpty() ? model : steps.get(steps.size() - 1).model(),
              intercept,
              result)
          .write(settings.get(Terms.Y).table().onlyValues(settings.place()).unit());
      if (direction.isPresent()) {
        steps(terms, model, steps, result);
      }
      leftOut(terms, used).ifPresent(result::remark);
      return result.build();
    };
  }

  private static Regression start(Regression.Data data, Terms terms, int count, Settings step) {
    IntFunction<Optional<Regression>> upTo =
        size -> data.fit(IntStream.range(0, size).boxed().toList());
    return upTo.apply(count)
        .orElseThrow(
            () ->
                new ProblemException(
                    "no-estimate",
                    step.place(Terms.X),
                    "%s is constant, or follows exactly from the terms before it; remove it",
                    terms
                        .all
                        .get(
                            IntStream.range(0, count)
                                .filter(last -> upTo.apply(last + 1).isEmpty())
                                .findFirst()
                                .orElseThrow())
                        .name()));
  }

  private static Optional<String> leftOut(Terms terms, int[] used) {
    int[] rows =
        IntStream.range(0, terms.size)
            .filter(
                row ->
                    !Double.isNaN(terms.response.value().applyAsDouble(row))
                        && Arrays.binarySearch(used, row) < 0)
            .toArray();
    return Optional.of(rows)
        .filter(some -> some.length > 0)
        .map(
            some ->
                "Left out for want of a term: "
                    + (terms.isByYear()
                        ? Wording.runs(
                            Column.YEAR,
                            Arrays.stream(some)
                                .mapToObj(row -> (int) terms.keys.get(0).cell(row).number())
                                .toList())
                        : Wording.count(some.length, "row"))
                    + ".");
  }

  private static void steps(
      Terms terms, Regression model, List<Stepwise.Step> steps, Result.Builder result) {
    Rows rows =
        STEPS
            .rows()
            .add(Cell.of(0), Cell.of("start"), Cell.EMPTY, Cell.EMPTY, Cell.of(model.aic()));
    IntStream.range(0, steps.size())
        .forEach(
            i ->
                rows.add(
                    Cell.of(i + 1),
                    Cell.of(steps.get(i).added() ? "add" : "remove"),
                    Cell.of(terms.all.get(steps.get(i).term()).name()),
                    Cell.of(steps.get(i).p()),
                    Cell.of(steps.get(i).model().aic())));
    result.table(rows);
  }
}
