package org.otolith.methods.internal.shared.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.stock.Span;

/** The table and figures of a fit's residuals, and of its indices beside their fitted values. */
public final class ResidualResults {
  private static final String CATCH = "Catch at age";
  public static final Declarations DECLARED = new Declarations();

  private static final TableSpec TABLE =
      DECLARED.table(
          "residuals",
          "Residuals",
          "ln(observed / fitted). An aggregated index has the age all, and catches are in thousands"
              + " under the fleet \""
              + CATCH
              + "\".",
          ColumnSpec.key(Column.FLEET),
          ColumnSpec.YEAR,
          ColumnSpec.AGE,
          ColumnSpec.value("observed"),
          ColumnSpec.value("fitted"),
          ColumnSpec.value("residual"));
  private static final FigureSpec BUBBLES =
      DECLARED.figure(
          "residuals",
          "Log residuals",
          "Filled where the observation is above the fit, and open where it is below. Look for runs"
              + " of one sign along a year, an age or a cohort.");
  private static final FigureSpec FITTED =
      DECLARED.figure(
          "fitted",
          "Observed and fitted",
          "Each summed over the ages that were fitted in its year.");

  private ResidualResults() {}

  /** An index's column as a table labels it. */
  public static Cell age(AbundanceIndex index, int age) {
    return index.aggregated() ? Cell.of("all") : Cell.age(age, index.covered(age).size() > 1);
  }

  public static void add(RepeatableAgeFit fit, Result.Builder result) {
    TableRows rows = TABLE.rows();
    List<PlotPanel> bubbles = new ArrayList<>();
    List<PlotPanel> fitted = new ArrayList<>();
    fit.assessment().estimate().misfits().stream()
        .collect(
            Collectors.groupingBy(
                FittedObservation::index, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (source, own) -> {
              String name = source.orElse(CATCH);
              Optional<AbundanceIndex> index =
                  fit.assessment().data().indices().stream()
                      .filter(one -> source.equals(Optional.of(one.name())))
                      .findFirst();
              own.sort(
                  Comparator.<FittedObservation>comparingInt(one -> one.cell().year())
                      .thenComparingInt(one -> one.cell().age()));
              own.forEach(
                  one ->
                      rows.add(
                          Cell.of(name),
                          Cell.of(one.cell().year()),
                          index
                              .map(fleet -> age(fleet, one.cell().age()))
                              .orElseGet(() -> fit.data().age(one.cell().age())),
                          Cell.of(one.observed()),
                          Cell.of(one.fitted()),
                          Cell.of(one.residual())));
              if (index.filter(AbundanceIndex::aggregated).isEmpty()) {
                bubbles.add(
                    bubbles(
                        name,
                        own.stream()
                            .map(
                                one ->
                                    new PlotPoint(
                                        one.cell().year(), one.cell().age(), one.residual()))
                            .toList()));
              }
              fitted.add(
                  PlotPanel.of(
                      name,
                      Axis.YEAR,
                      index.isEmpty()
                          ? Axis.fromZero("Catch", Unit.THOUSANDS)
                          : Axis.fromZero("Index", Unit.NONE),
                      total(own, Mark.LINE, "Fitted", FittedObservation::fitted),
                      total(own, Mark.POINTS, "Observed", FittedObservation::observed)));
            });
    result.table(rows);
    if (!bubbles.isEmpty()) {
      result.figure(BUBBLES, bubbles);
    }
    if (!fitted.isEmpty()) {
      result.figure(FITTED, fitted);
    }
  }

  /** Residuals by year and age. */
  public static PlotPanel bubbles(String title, List<PlotPoint> points) {
    return PlotPanel.of(title, Axis.YEAR, Axis.AGE, PlotLayer.bubbles(Unit.NONE, points));
  }

  private static PlotLayer total(
      List<FittedObservation> misfits,
      Mark mark,
      String label,
      ToDoubleFunction<FittedObservation> value) {
    TreeMap<Integer, Double> sums =
        misfits.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.cell().year(), TreeMap::new, Collectors.summingDouble(value)));
    return mark.over(
        label,
        new Span(sums.firstKey(), sums.lastKey()),
        year -> sums.getOrDefault(year, Double.NaN));
  }
}
