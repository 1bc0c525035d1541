package org.otolith.methods.internal.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.statistics.LinearRegression;
import org.otolith.core.internal.statistics.StepwiseSelection;

/** Linear and multiple regression on any series. */
public final class RegressionMethod extends Method {
  private static final int MOST_TERMS = 100;

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Boolean> INTERCEPT =
      DECLARED.flag("intercept", true, "Whether there is one.");
  private static final Setting<Optional<StepwiseSelection.Direction>> STEPWISE =
      DECLARED.optional(
          "stepwise",
          SettingTypes.word(StepwiseSelection.Direction.class),
          "Chooses among the terms one at a time. backward starts from all, and the others from"
              + " none.");
  private static final Setting<Optional<Double>> SIGNIFICANCE =
      DECLARED.optional(
          "significance",
          SettingTypes.number(Bounds.between(0.0001, 0.5)),
          "by AIC",
          "The p at which a term enters and leaves.");

  private static final TableSpec STEPS =
      DECLARED.table(
          "steps",
          "Stepwise choice",
          "The AIC is n ln(RSS / n) + 2p, after each step.",
          ColumnSpec.key("step"),
          ColumnSpec.value("action"),
          ColumnSpec.value("term"),
          ColumnSpec.value("p").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("aic"));

  public RegressionMethod() {
    super(
        "regression",
        "Linear and multiple regression of any series on others, with lags, logarithms and stepwise"
            + " choice.",
        RegressionTerms.DECLARED,
        DECLARED,
        RegressionResults.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    RegressionTerms terms = new RegressionTerms(settings, problems);
    Optional<StepwiseSelection.Direction> direction = settings.get(STEPWISE);
    if (direction.isEmpty() && settings.get(SIGNIFICANCE).isPresent()) {
      problems.error(
          "unused-setting",
          settings.place(SIGNIFICANCE),
          "significance serves a stepwise choice; add stepwise = ..., or remove it");
    }
    if (terms.all.size() > MOST_TERMS) {
      throw new ProblemException(
          "limit-exceeded",
          settings.place(RegressionTerms.X),
          "there are %s terms; keep to %s",
          terms.all.size(),
          MOST_TERMS);
    }
    int[] used = terms.used().toArray();
    Function<IntToDoubleFunction, double[]> column =
        value -> Arrays.stream(used).mapToDouble(value).toArray();
    boolean intercept = settings.get(INTERCEPT);
    boolean fromAll =
        direction.orElse(StepwiseSelection.Direction.BACKWARD)
            == StepwiseSelection.Direction.BACKWARD;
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
    LinearRegression.Data data =
        new LinearRegression.Data(
            column.apply(terms.response.value()),
            column.apply(terms.weight),
            terms.all.stream().map(term -> column.apply(term.value())).toList(),
            intercept);
    return progress -> {
      if (data.fit(List.of()).orElseThrow().isExact()) {
        throw new ProblemException(
            "no-contrast",
            settings.place(RegressionTerms.Y),
            "y is the same in every row, so there is nothing to explain; give another");
      }
      LinearRegression model = start(data, terms, fromAll ? terms.all.size() : 0, settings);
      Result.Builder result = Result.builder();
      List<StepwiseSelection.Step> steps =
          direction.isEmpty()
              ? List.of()
              : new StepwiseSelection(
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
          .write(settings.get(RegressionTerms.Y).table().onlyValues(settings.place()).unit());
      if (direction.isPresent()) {
        steps(terms, model, steps, result);
      }
      leftOut(terms, used).ifPresent(result::remark);
      return result.build();
    };
  }

  private static LinearRegression start(
      LinearRegression.Data data, RegressionTerms terms, int count, Settings step) {
    IntFunction<Optional<LinearRegression>> upTo =
        size -> data.fit(IntStream.range(0, size).boxed().toList());
    return upTo.apply(count)
        .orElseThrow(
            () ->
                new ProblemException(
                    "no-estimate",
                    step.place(RegressionTerms.X),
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

  private static Optional<String> leftOut(RegressionTerms terms, int[] used) {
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
      RegressionTerms terms,
      LinearRegression model,
      List<StepwiseSelection.Step> steps,
      Result.Builder result) {
    TableRows rows =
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
