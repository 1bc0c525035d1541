package org.otolith.methods.internal.shared.index;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.internal.diagnostics.CohortConsistency;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.CommonPanels;

/** Shows whether an index sees a year class alike from one age to the next, without any model. */
public final class IndexCohortConsistency {
  public static final Declarations DECLARED = new Declarations();
  private static final TableSpec TABLE =
      DECLARED.table(
          "cohort_consistency",
          "Cohort consistency",
          "The correlation of each fleet's log index at an age with that at the next age a year"
              + " later, over the year classes that have both. Empty for fewer than three.",
          ColumnSpec.key(Column.FLEET),
          ColumnSpec.AGE,
          ColumnSpec.value("correlation"),
          ColumnSpec.value("year_classes"));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "cohort_consistency",
          "Cohort consistency of the indices",
          "Each age's log index, less its mean, by year class. The lines move together in a fleet"
              + " that tracks year classes. r is the range of the correlations between neighbouring"
              + " ages.");

  private IndexCohortConsistency() {}

  /** Adds the table and the figure, if any index is by age. */
  public static void add(List<AbundanceIndex> indices, Result.Builder result) {
    List<Fleet> fleets =
        indices.stream()
            .filter(index -> !index.aggregated() && index.measure() != IndexMeasure.EFFORT)
            .map(AbundanceIndex::fleet)
            .toList();
    if (fleets.isEmpty()) {
      return;
    }
    IntSummaryStatistics ages =
        fleets.stream().flatMapToInt(fleet -> fleet.index().ages().stream()).summaryStatistics();
    TableRows rows = TABLE.rows();
    List<PlotPanel> panels = new ArrayList<>();
    Axis y = Axis.free("Log index, less its mean", Unit.NONE);
    for (Fleet fleet : fleets) {
      CohortConsistency consistency = new CohortConsistency(fleet.index());
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (int age = fleet.index().ages().first(); age < fleet.index().ages().last(); age++) {
        double correlation = consistency.correlation(age);
        rows.add(fleet.name(), age, correlation, consistency.pairedYears(age).size());
        if (Double.isFinite(correlation)) {
          range.accept(correlation);
        }
      }
      // Every panel has a layer for every age, so that an age has one colour in all.
      List<PlotLayer> lines = new ArrayList<>();
      for (int age = ages.getMin(); age <= ages.getMax(); age++) {
        lines.add(line(consistency, age));
      }
      panels.add(new PlotPanel(fleet.name() + describe(range), CommonPanels.YEAR_CLASS, y, lines));
    }
    result.table(rows).figure(FIGURE, panels);
  }

  private static String describe(DoubleSummaryStatistics range) {
    String format = range.getCount() == 1 ? " (r %.2f)" : " (r %.2f to %.2f)";
    return range.getCount() == 0
        ? ""
        : String.format(Locale.ROOT, format, range.getMin(), range.getMax());
  }

  private static PlotLayer line(CohortConsistency consistency, int age) {
    if (!consistency.index().ages().contains(age)) {
      return Mark.LINE.of("Age " + age, List.of());
    }
    Span years = consistency.index().years();
    Span yearClasses = new Span(years.first() - age, years.last() - age);
    return Mark.LINE.over("Age " + age, yearClasses, consistency.anomalies(age));
  }
}
