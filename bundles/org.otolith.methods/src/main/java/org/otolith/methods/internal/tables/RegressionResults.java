package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.LinearRegression;
import org.otolith.core.internal.statistics.Prediction;
import org.otolith.core.internal.statistics.RegressionSummary;
import org.otolith.core.internal.statistics.RegressionTerm;
import org.otolith.methods.internal.shared.output.CommonPanels;

/** Writes the tables and figures of a regression. */
final class RegressionResults {
  private static final int MOST_DOTS = 2000;

  static final Declarations DECLARED = new Declarations();
  private static final TableSpec COEFFICIENTS =
      DECLARED.table(
          "coefficients",
          "Coefficients",
          "Each series counts in its own unit. partial is the correlation of a term with y, with"
              + " the other terms held.",
          ColumnSpec.key("term"),
          each("estimate"),
          each("se"),
          ColumnSpec.value("t"),
          each("p"),
          ColumnSpec.value("partial"));
  private static final TableSpec FITTED =
      DECLARED.openTable(
          "fitted",
          "Fitted values",
          "On the scale of the fit, with the 95% limits of a new observation. Under a logarithm,"
              + " median is the fit on the scale of y. Years past the last y are predictions.",
          ColumnSpec.value("observed"),
          ColumnSpec.value("fitted"),
          ColumnSpec.value("residual"),
          ColumnSpec.value("low"),
          ColumnSpec.value("high"),
          ColumnSpec.value("median"));
  private static final TableSpec CORRELATIONS =
      DECLARED.table(
          "correlations",
          "Correlations",
          "Between each two of y and all the terms, without weights.",
          ColumnSpec.key("first"),
          ColumnSpec.key("second"),
          ColumnSpec.value("r"));
  private static final ValueSpec R_SQUARED =
      DECLARED.value(
          "r_squared",
          "The share of the squares explained: about the mean, or without an intercept about 0.");
  private static final ValueSpec ADJUSTED =
      DECLARED.value(
          "adjusted_r_squared",
          "The share of the variance explained, which allows for the number of terms.");
  private static final ValueSpec SIGMA =
      DECLARED.value("sigma", "The residual standard deviation.");
  private static final ValueSpec F = DECLARED.value("f", "F for all the terms together.");
  private static final ValueSpec P =
      DECLARED.value("p", "The p-value of F for all the terms together.");
  private static final ValueSpec OBSERVATIONS =
      DECLARED.value("observations", "The rows that have y and every term.");
  private static final ValueSpec DURBIN_WATSON =
      DECLARED.value(
          "durbin_watson",
          "For a y by year. Well below 2, the residuals run, and each p is too small.");
  private static final FigureSpec FIT =
      DECLARED.figure(
          "fit", "The fit", "y against its one term, or else against the fitted value.");
  private static final FigureSpec BY_YEAR =
      DECLARED.figure("by_year", "The fit by year", "With the 95% limits of a new observation.");
  private static final FigureSpec RESIDUALS =
      DECLARED.figure("residuals", "Residuals", "Look for a curve, or a spread that grows.");

  private final RegressionTerms terms;
  private final RegressionSummary summary;
  private final LinearRegression model;
  private final List<Prediction> predictions;
  private final Result.Builder result;

  RegressionResults(RegressionTerms terms, RegressionSummary summary, Result.Builder result) {
    this.terms = terms;
    this.summary = summary;
    this.result = result;
    model = summary.model();
    List<IntToDoubleFunction> values =
        terms.predictors.stream().map(RegressionTerm::value).toList();
    predictions = Prediction.of(model, terms.size, terms.response.value(), values, terms.weight);
  }

  private static ColumnSpec each(String name) {
    return ColumnSpec.value(name).shown(ColumnSpec.Rounding.EACH);
  }

  void write(boolean intercept) {
    TableRows rows = COEFFICIENTS.rows();
    int first = intercept ? 1 : 0;
    for (int i = 0; i < first + model.chosen().size(); i++) {
      RegressionSummary.Coefficient term = summary.coefficient(i);
      String name =
          i < first ? "intercept" : terms.predictors.get(model.chosen().get(i - first)).name();
      double partial = i < first ? Double.NaN : term.partial();
      rows.add(name, term.estimate(), term.se(), term.t(), term.p(), partial);
    }
    result.table(rows).table(fittedValues()).table(correlations());
    value(R_SQUARED, summary.rSquared());
    value(ADJUSTED, summary.adjustedRSquared());
    value(SIGMA, summary.sigma());
    value(F, model.f(summary.withoutTerms()));
    value(P, model.p(summary.withoutTerms()));
    value(OBSERVATIONS, terms.used.length);
    if (terms.byYear && !model.isExact()) {
      IntToDoubleFunction weighted =
          row -> predictions.get(row).residual() * Math.sqrt(terms.weight.applyAsDouble(row));
      value(DURBIN_WATSON, RegressionSummary.durbinWatson(terms.column(weighted)));
    }
    String observations = Wording.count(terms.used.length, "observation");
    result.status(observations + ", " + Wording.count(model.chosen().size(), "term"));
    result.headline("R\u00b2", summary.rSquared(), Unit.NONE);
    draw();
  }

  private void value(ValueSpec spec, double number) {
    if (Double.isFinite(number)) {
      result.value(spec, number);
    }
  }

  private TableRows fittedValues() {
    TableSpec table =
        terms.logged
            ? FITTED.withUnit(terms.unit, "median")
            : FITTED.withUnit(terms.unit, "observed", "fitted", "residual", "low", "high");
    List<ColumnSpec> keys =
        terms.keys.stream().map(key -> ColumnSpec.key(key.name(), key.unit())).toList();
    TableRows rows = table.after(keys).rows();
    for (int i = 0; i < terms.size; i++) {
      int row = i;
      Prediction at = predictions.get(row);
      if (!Double.isNaN(at.observed()) || !Double.isNaN(at.fitted())) {
        double[] numbers = {
          at.observed(), at.fitted(), at.residual(), at.low(), at.high(), Math.exp(at.fitted())
        };
        Arrays.setAll(numbers, j -> Double.isFinite(numbers[j]) ? numbers[j] : Double.NaN);
        rows.add(terms.keys.stream().map(key -> key.cell(row).at(null)).toList(), numbers);
      }
    }
    return rows.dropIf(!terms.logged, "median");
  }

  private TableRows correlations() {
    List<RegressionTerm> series = new ArrayList<>(terms.predictors);
    series.add(0, new RegressionTerm(RegressionTerms.RESPONSE, "", terms.response.value()));
    List<double[]> columns = series.stream().map(term -> terms.column(term.value())).toList();
    TableRows rows = CORRELATIONS.rows();
    for (int i = 0; i < series.size(); i++) {
      for (int j = i + 1; j < series.size(); j++) {
        double r = new PearsonsCorrelation().correlation(columns.get(i), columns.get(j));
        rows.add(Cell.of(series.get(i).name()), Cell.of(series.get(j).name()), Cell.of(r));
      }
    }
    return rows;
  }

  private void draw() {
    IntToDoubleFunction observed = row -> predictions.get(row).observed();
    IntToDoubleFunction fitted = row -> predictions.get(row).fitted();
    RegressionTerm across =
        model.chosen().size() == 1
            ? terms.predictors.get(model.chosen().get(0))
            : new RegressionTerm("Fitted", "", fitted);
    Axis y = Axis.free(terms.response.name(), Unit.NONE);
    result.figure(
        FIT,
        Axis.free(across.name(), Unit.NONE),
        y,
        thinned(Mark.REFERENCE, across.value(), fitted),
        thinned(Mark.POINTS, across.value(), observed));
    result.figure(
        RESIDUALS,
        Axis.free("Fitted", Unit.NONE),
        Axis.free("Residual", Unit.NONE),
        thinned(Mark.REFERENCE, fitted, row -> 0),
        thinned(Mark.POINTS, fitted, row -> predictions.get(row).residual()));
    if (terms.byYear) {
      List<Integer> rows = IntStream.range(0, terms.size).boxed().toList();
      ToDoubleFunction<Integer> low = row -> predictions.get(row).low();
      result.figure(
          BY_YEAR,
          Axis.YEAR,
          y,
          Mark.BAND.between("", rows, terms::year, low, row -> predictions.get(row).high()),
          Mark.LINE.of("Fitted", rows, terms::year, fitted::applyAsDouble),
          Mark.POINTS.of("Observed", rows, terms::year, observed::applyAsDouble));
    }
  }

  private PlotLayer thinned(Mark mark, IntToDoubleFunction x, IntToDoubleFunction y) {
    List<Integer> rows =
        CommonPanels.thinned(terms.used.length, MOST_DOTS)
            .mapToObj(i -> terms.used[i])
            .sorted(Comparator.comparingDouble(x::applyAsDouble))
            .toList();
    return mark.of("", rows, x::applyAsDouble, y::applyAsDouble);
  }
}
