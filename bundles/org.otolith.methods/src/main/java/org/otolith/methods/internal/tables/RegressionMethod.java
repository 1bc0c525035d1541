package org.otolith.methods.internal.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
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
import org.otolith.core.internal.statistics.RegressionSummary;
import org.otolith.core.internal.statistics.StepwiseSelection;
import org.otolith.core.internal.statistics.StepwiseSelection.Direction;
import org.otolith.core.internal.statistics.StepwiseSelection.Step;

/** Linear and multiple regression on any series. */
public final class RegressionMethod extends Method {
  private static final int MOST_TERMS = 100;

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Boolean> INTERCEPT =
      DECLARED.flag("intercept", true, "Whether there is one.");
  private static final Setting<Optional<Direction>> STEPWISE =
      DECLARED.optional(
          "stepwise",
          SettingTypes.word(Direction.class),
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
        RegressionResults.DECLARED,
        DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    RegressionTerms terms = new RegressionTerms(settings, problems);
    Optional<Direction> direction = settings.get(STEPWISE);
    if (direction.isEmpty() && settings.get(SIGNIFICANCE).isPresent()) {
      problems.error(
          "unused-setting",
          settings.place(SIGNIFICANCE),
          "significance serves a stepwise choice; add stepwise = ..., or remove it");
    }
    if (terms.predictors.size() > MOST_TERMS) {
      throw new ProblemException(
          "limit-exceeded",
          settings.place(RegressionTerms.X),
          "there are %s terms; keep to %s",
          terms.predictors.size(),
          MOST_TERMS);
    }
    boolean intercept = settings.get(INTERCEPT);
    boolean fromAll = direction.orElse(Direction.BACKWARD) == Direction.BACKWARD;
    int needed = (fromAll ? terms.predictors.size() : 1) + (intercept ? 2 : 1);
    int rows = terms.used.length;
    if (rows < needed) {
      throw new ProblemException(
          "too-few-data",
          settings.place(),
          "this needs %s rows that have y and every term, and there %s%s; add rows, or drop terms",
          needed,
          rows == 1 ? "is " : "are ",
          rows);
    }
    List<double[]> columns =
        terms.predictors.stream().map(term -> terms.column(term.value())).toList();
    LinearRegression.Data data =
        new LinearRegression.Data(
            terms.column(terms.response.value()), terms.column(terms.weight), columns, intercept);
    return progress -> run(settings, terms, data, fromAll ? columns.size() : 0);
  }

  private static Result run(
      Settings settings, RegressionTerms terms, LinearRegression.Data data, int firstTerms) {
    LinearRegression withoutTerms = data.fit(List.of()).orElseThrow();
    if (withoutTerms.isExact()) {
      throw new ProblemException(
          "no-contrast",
          settings.place(RegressionTerms.Y),
          "y is the same in every row, so there is nothing to explain; give another");
    }
    LinearRegression model = start(data, terms, firstTerms, settings);
    TableRows rows = STEPS.rows();
    rows.add(Cell.of(0), Cell.of("start"), Cell.EMPTY, Cell.EMPTY, Cell.of(model.aic()));
    Optional<Direction> direction = settings.get(STEPWISE);
    if (direction.isPresent()) {
      OptionalDouble level = settings.get(SIGNIFICANCE).stream().mapToDouble(p -> p).findFirst();
      int number = 1;
      for (Step step : new StepwiseSelection(data, direction.get(), level).from(model)) {
        model = step.model();
        Cell action = Cell.of(step.added() ? "add" : "remove");
        Cell term = Cell.of(terms.predictors.get(step.term()).name());
        rows.add(List.of(Cell.of(number++), action, term), step.p(), model.aic());
      }
    }
    Result.Builder result = Result.builder();
    new RegressionResults(terms, new RegressionSummary(model, withoutTerms), result)
        .write(settings.get(INTERCEPT));
    if (direction.isPresent()) {
      result.table(rows);
    }
    remarkOnRowsLeftOut(terms, result);
    return result.build();
  }

  /** Fits the first so many terms, or fails at the one that adds nothing to those before it. */
  private static LinearRegression start(
      LinearRegression.Data data, RegressionTerms terms, int count, Settings step) {
    IntFunction<Optional<LinearRegression>> upTo =
        size -> data.fit(IntStream.range(0, size).boxed().toList());
    Optional<LinearRegression> model = upTo.apply(count);
    if (model.isEmpty()) {
      int last =
          IntStream.range(0, count).filter(i -> upTo.apply(i + 1).isEmpty()).min().orElseThrow();
      throw new ProblemException(
          "no-estimate",
          step.place(RegressionTerms.X),
          "%s is constant, or follows exactly from the terms before it; remove it",
          terms.predictors.get(last).name());
    }
    return model.get();
  }

  private static void remarkOnRowsLeftOut(RegressionTerms terms, Result.Builder result) {
    List<Integer> rows =
        IntStream.range(0, terms.size)
            .filter(row -> terms.response.isKnown(row) && Arrays.binarySearch(terms.used, row) < 0)
            .boxed()
            .toList();
    if (!rows.isEmpty()) {
      String which =
          terms.byYear
              ? Wording.runs(Column.YEAR, rows.stream().map(terms::year).toList())
              : Wording.count(rows.size(), "row");
      result.remark("Left out for want of a term: " + which + ".");
    }
  }
}
