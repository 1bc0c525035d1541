package org.otolith.methods.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.core.internal.fit.Index;
import org.otolith.core.internal.fit.Misfit;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;

/** The table and figures of a fit's residuals, and of its indices beside their fitted values. */
public final class Residuals {
  private static final String CATCH = "Catch at age";
  private static final TableSpec TABLE =
      TableSpec.of(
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
      FigureSpec.of(
          "residuals",
          "Log residuals",
          "Filled where the observation is above the fit, and open where it is below. Look for runs"
              + " of one sign along a year, an age or a cohort.");
  private static final FigureSpec FITTED =
      FigureSpec.of(
          "fitted",
          "Observed and fitted",
          "Each summed over the ages that were fitted in its year.");

  private Residuals() {}

  public static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.tables(TABLE).figures(BUBBLES, FITTED);
  }

  /** An index's column as a table labels it. */
  public static Cell age(Index index, int age) {
    return index.aggregated() ? Cell.of("all") : Cell.age(age, index.covered(age).size() > 1);
  }

  public static void add(AgeStructuredFit fit, Result.Builder result) {
    Rows rows = TABLE.rows();
    List<Panel> bubbles = new ArrayList<>();
    List<Panel> fitted = new ArrayList<>();
    fit.assessment().estimate().misfits().stream()
        .collect(Collectors.groupingBy(Misfit::index, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (source, own) -> {
              String name = source.orElse(CATCH);
              Optional<Index> index =
                  fit.assessment().data().indices().stream()
                      .filter(one -> source.equals(Optional.of(one.name())))
                      .findFirst();
              own.sort(
                  Comparator.<Misfit>comparingInt(one -> one.cell().year())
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
              if (index.filter(Index::aggregated).isEmpty()) {
                bubbles.add(
                    bubbles(
                        name,
                        own.stream()
                            .map(
                                one ->
                                    new Point(one.cell().year(), one.cell().age(), one.residual()))
                            .toList()));
              }
              fitted.add(
                  Panel.of(
                      name,
                      Axis.YEAR,
                      index.isEmpty()
                          ? Axis.fromZero("Catch", Unit.THOUSANDS)
                          : Axis.fromZero("Index", Unit.NONE),
                      total(own, Layer.Mark.LINE, "Fitted", Misfit::fitted),
                      total(own, Layer.Mark.POINTS, "Observed", Misfit::observed)));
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
  public static Panel bubbles(String title, List<Point> points) {
    return Panel.of(title, Axis.YEAR, Axis.AGE, Layer.bubbles(Unit.NONE, points));
  }

  private static Layer total(
      List<Misfit> misfits, Layer.Mark mark, String label, ToDoubleFunction<Misfit> value) {
    TreeMap<Integer, Double> sums =
        misfits.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.cell().year(), TreeMap::new, Collectors.summingDouble(value)));
    return Layer.over(
        new Span(sums.firstKey(), sums.lastKey()),
        mark,
        label,
        year -> sums.getOrDefault(year, Double.NaN));
  }
}
