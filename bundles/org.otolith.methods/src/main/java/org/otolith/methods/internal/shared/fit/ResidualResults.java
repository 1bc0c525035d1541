package org.otolith.methods.internal.shared.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.otolith.core.stock.YearAge;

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

  /** Returns the label of one column of an index. */
  public static Cell age(AbundanceIndex index, int age) {
    return index.aggregated() ? Cell.of("all") : Cell.age(age, index.covered(age).size() > 1);
  }

  public static void add(RepeatableAgeFit fit, Result.Builder result) {
    Map<Optional<String>, List<FittedObservation>> bySource = new LinkedHashMap<>();
    for (FittedObservation observation : fit.assessment().estimate().observations()) {
      bySource.computeIfAbsent(observation.index(), source -> new ArrayList<>()).add(observation);
    }
    TableRows rows = TABLE.rows();
    List<PlotPanel> bubbles = new ArrayList<>();
    List<PlotPanel> fitted = new ArrayList<>();
    for (List<FittedObservation> observations : bySource.values()) {
      Optional<String> source = observations.get(0).index();
      String name = source.orElse(CATCH);
      Optional<AbundanceIndex> index =
          fit.assessment().data().indices().stream()
              .filter(fleet -> source.equals(Optional.of(fleet.name())))
              .findFirst();
      observations.sort(
          Comparator.comparing(
              FittedObservation::cell,
              Comparator.comparingInt(YearAge::year).thenComparingInt(YearAge::age)));
      List<PlotPoint> points = new ArrayList<>();
      for (FittedObservation seen : observations) {
        YearAge cell = seen.cell();
        Cell age = index.isPresent() ? age(index.get(), cell.age()) : fit.data().age(cell.age());
        rows.add(
            List.of(Cell.of(name), Cell.of(cell.year()), age),
            seen.observed(),
            seen.fitted(),
            seen.residual());
        points.add(new PlotPoint(cell.year(), cell.age(), seen.residual()));
      }
      if (index.filter(AbundanceIndex::aggregated).isEmpty()) {
        bubbles.add(bubbles(name, points));
      }
      Axis y =
          index.isEmpty()
              ? Axis.fromZero("Catch", Unit.THOUSANDS)
              : Axis.fromZero("Index", Unit.NONE);
      PlotLayer line = totals(observations, Mark.LINE, "Fitted", FittedObservation::fitted);
      PlotLayer dots = totals(observations, Mark.POINTS, "Observed", FittedObservation::observed);
      fitted.add(PlotPanel.of(name, Axis.YEAR, y, line, dots));
    }
    result.table(rows);
    if (!bubbles.isEmpty()) {
      result.figure(BUBBLES, bubbles);
    }
    if (!fitted.isEmpty()) {
      result.figure(FITTED, fitted);
    }
  }

  /** Returns a panel of residuals by year and age. */
  public static PlotPanel bubbles(String title, List<PlotPoint> points) {
    return PlotPanel.of(title, Axis.YEAR, Axis.AGE, PlotLayer.bubbles(Unit.NONE, points));
  }

  private static PlotLayer totals(
      List<FittedObservation> observations,
      Mark mark,
      String label,
      ToDoubleFunction<FittedObservation> value) {
    TreeMap<Integer, Double> sums =
        observations.stream()
            .collect(
                Collectors.groupingBy(
                    seen -> seen.cell().year(), TreeMap::new, Collectors.summingDouble(value)));
    return mark.over(
        label,
        new Span(sums.firstKey(), sums.lastKey()),
        year -> sums.getOrDefault(year, Double.NaN));
  }
}
