package org.otolith.methods.internal.tables;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPoint;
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
import org.otolith.core.internal.statistics.TailProbabilities;
import org.otolith.methods.internal.shared.output.CommonPanels;

/** The tables and figures of a regression. */
record RegressionResults(
    RegressionTerms terms,
    LinearRegression.Data data,
    LinearRegression model,
    boolean intercept,
    Result.Builder result) {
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
          "On the scale of the fit, with the 95% limits of a new observation. Under a"
              + " logarithm, median is the fit on the scale of y. Years past the last y are"
              + " predictions.",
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
      DECLARED.value("adjusted_r_squared", "The same, of the variance.");
  private static final ValueSpec SIGMA =
      DECLARED.value("sigma", "The residual standard deviation.");
  private static final ValueSpec F = DECLARED.value("f", "F for all the terms together.");
  private static final ValueSpec P = DECLARED.value("p", "Its probability.");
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

  private static ColumnSpec each(String name) {
    return ColumnSpec.value(name).shown(ColumnSpec.Rounding.EACH);
  }

  private IntToDoubleFunction at(int row) {
    return term -> terms.all.get(term).value().applyAsDouble(row);
  }

  private double observed(int row) {
    return terms.response.value().applyAsDouble(row);
  }

  private double fitted(int row) {
    return model.predict(at(row));
  }

  private double residual(int row) {
    return model.isExact() ? 0 * observed(row) : observed(row) - fitted(row);
  }

  void write(Unit unit) {
    TableRows rows = COEFFICIENTS.rows();
    int first = intercept ? 1 : 0;
    for (int i = 0; i < first + model.chosen().size(); i++) {
      double t = model.isExact() ? Double.NaN : model.estimate(i) / model.se(i);
      rows.add(
          i < first ? "intercept" : terms.all.get(model.chosen().get(i - first)).name(),
          model.estimate(i),
          model.isExact() ? 0 : model.se(i),
          t,
          TailProbabilities.ofF(t * t, 1, model.freedom()),
          i < first ? Double.NaN : t / Math.sqrt(t * t + model.freedom()));
    }
    result.table(rows);
    LinearRegression none = data.fit(List.of()).orElseThrow();
    double share = 1 - model.squares() / none.squares();
    Map<ValueSpec, Double> values = new LinkedHashMap<>();
    values.put(R_SQUARED, share);
    values.put(ADJUSTED, 1 - model.variance() / none.variance());
    values.put(SIGMA, model.isExact() ? 0 : Math.sqrt(model.variance()));
    values.put(F, model.f(none));
    values.put(P, model.p(none));
    values.put(OBSERVATIONS, (double) data.size());
    values.put(DURBIN_WATSON, terms.isByYear() && !model.isExact() ? durbinWatson() : Double.NaN);
    values.entrySet().stream()
        .filter(value -> Double.isFinite(value.getValue()))
        .forEach(value -> result.value(value.getKey(), value.getValue()));
    result
        .headline("R\u00b2", share, Unit.NONE)
        .status(
            Wording.count(data.size(), "observation")
                + ", "
                + Wording.count(model.chosen().size(), "term"));
    fittedValues(unit);
    correlations();
    draw();
  }

  private double durbinWatson() {
    double[] all =
        terms
            .used()
            .mapToDouble(row -> residual(row) * Math.sqrt(terms.weight.applyAsDouble(row)))
            .toArray();
    return IntStream.range(1, all.length).mapToDouble(i -> Math.pow(all[i] - all[i - 1], 2)).sum()
        / StatUtils.sumSq(all);
  }

  private IntToDoubleFunction reach() {
    double t = TailProbabilities.t95(model.freedom());
    return row -> t * model.predictionSe(at(row), terms.weight.applyAsDouble(row));
  }

  private void fittedValues(Unit unit) {
    IntToDoubleFunction reach = reach();
    TableRows rows =
        FITTED
            .holding(
                FITTED.columns().stream()
                    .map(
                        column ->
                            ColumnSpec.value(
                                column.name(),
                                terms.logged == column.name().equals("median") ? unit : Unit.NONE))
                    .toList())
            .after(terms.keys.stream().map(key -> ColumnSpec.key(key.name(), key.unit())).toList())
            .rows();
    IntStream.range(0, terms.size)
        .filter(row -> !Double.isNaN(observed(row)) || !Double.isNaN(fitted(row)))
        .forEach(
            row ->
                rows.add(
                    Stream.concat(
                            terms.keys.stream().map(key -> key.cell(row).at(null)),
                            DoubleStream.of(
                                    observed(row),
                                    fitted(row),
                                    residual(row),
                                    fitted(row) - reach.applyAsDouble(row),
                                    fitted(row) + reach.applyAsDouble(row),
                                    Math.exp(fitted(row)))
                                .mapToObj(one -> Double.isFinite(one) ? Cell.of(one) : Cell.EMPTY))
                        .toArray(Cell[]::new)));
    result.table(terms.logged ? rows : rows.drop("median"));
  }

  private void correlations() {
    List<RegressionTerms.Term> all =
        Stream.concat(
                Stream.of(
                    new RegressionTerms.Term(
                        RegressionTerms.RESPONSE,
                        RegressionTerms.RESPONSE,
                        terms.response.value())),
                terms.all.stream())
            .toList();
    int[] used = terms.used().toArray();
    List<double[]> columns =
        all.stream().map(term -> Arrays.stream(used).mapToDouble(term.value()).toArray()).toList();
    TableRows rows = CORRELATIONS.rows();
    for (int i = 0; i < all.size(); i++) {
      for (int j = i + 1; j < all.size(); j++) {
        rows.add(
            Cell.of(all.get(i).name()),
            Cell.of(all.get(j).name()),
            Cell.of(new PearsonsCorrelation().correlation(columns.get(i), columns.get(j))));
      }
    }
    result.table(rows);
  }

  private void draw() {
    int[] used = terms.used().toArray();
    int[] shown = CommonPanels.thinned(used.length, MOST_DOTS).map(i -> used[i]).toArray();
    BiFunction<IntToDoubleFunction, IntToDoubleFunction, List<PlotPoint>> points =
        (x, y) ->
            Arrays.stream(shown)
                .mapToObj(row -> new PlotPoint(x.applyAsDouble(row), y.applyAsDouble(row)))
                .sorted(Comparator.comparingDouble(PlotPoint::x))
                .toList();
    Optional<RegressionTerms.Term> only =
        model.chosen().stream()
            .findFirst()
            .filter(any -> model.chosen().size() == 1)
            .map(terms.all::get);
    IntToDoubleFunction across = only.map(RegressionTerms.Term::value).orElse(this::fitted);
    Axis y = Axis.free(terms.response.name(), Unit.NONE);
    result
        .figure(
            FIT,
            Axis.free(only.map(RegressionTerms.Term::name).orElse("Fitted"), Unit.NONE),
            y,
            Mark.REFERENCE.of("", points.apply(across, this::fitted)),
            Mark.POINTS.of("", points.apply(across, this::observed)))
        .figure(
            RESIDUALS,
            Axis.free("Fitted", Unit.NONE),
            Axis.free("Residual", Unit.NONE),
            Mark.REFERENCE.of("", points.apply(this::fitted, any -> 0)),
            Mark.POINTS.of("", points.apply(this::fitted, this::residual)));
    if (terms.isByYear()) {
      IntToDoubleFunction reach = reach();
      BiFunction<IntToDoubleFunction, IntToDoubleFunction, List<PlotPoint>> years =
          (value, top) ->
              IntStream.range(0, terms.size)
                  .mapToObj(
                      row ->
                          new PlotPoint(
                              terms.keys.get(0).cell(row).number(),
                              value.applyAsDouble(row),
                              top.applyAsDouble(row)))
                  .toList();
      result.figure(
          BY_YEAR,
          Axis.YEAR,
          y,
          Mark.BAND.of(
              "",
              years.apply(
                  row -> fitted(row) - reach.applyAsDouble(row),
                  row -> fitted(row) + reach.applyAsDouble(row))),
          Mark.LINE.of("Fitted", years.apply(this::fitted, any -> 0)),
          Mark.POINTS.of("Observed", years.apply(this::observed, any -> 0)));
    }
  }
}
