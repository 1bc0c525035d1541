package org.otolith.methods.internal.diagnostics;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.diagnostics.MohnsRho;
import org.otolith.core.stock.Span;

/** Several runs in one table and one figure, and how each differs from the first. */
record RunOverlay(List<Run> runs) {
  private static final ColumnSpec RUN = ColumnSpec.key("run");

  static final Declarations DECLARED = new Declarations();
  private static final TableSpec LATEST =
      DECLARED.table(
          "latest",
          "The last year that all runs share",
          "Each quantity, and its difference from the first run's as a share of that.",
          RUN,
          ColumnSpec.key("quantity"),
          ColumnSpec.value("in_year"),
          ColumnSpec.value("estimate"),
          ColumnSpec.value("difference"));
  private static final TableSpec SUMMARY =
      DECLARED.add(
          SummaryTables.of(
              "summary",
              "Summary of each run",
              "As in a fit's summary.",
              true,
              RUN,
              ColumnSpec.YEAR));
  private static final TableSpec DIFFERENCES =
      DECLARED.add(
          SummaryTables.of(
              "differences",
              "Differences from the first run",
              "As a share of its values.",
              false,
              RUN,
              ColumnSpec.YEAR));
  private static final FigureSpec FIGURE =
      DECLARED.figure("runs", "The runs", "One line for each.");

  /** One fit, under a name. */
  record Run(String name, Fit fit) {
    int lastYear() {
      return fit.years().last();
    }

    void addYears(TableRows summary, Cell key) {
      for (int year : fit.years().stream().toArray()) {
        SummaryTables.add(summary, quantity -> fit.at(quantity, year), key, Cell.of(year));
      }
    }
  }

  static RunOverlay of(String baseName, Fit base, List<Run> others) {
    return new RunOverlay(
        Stream.concat(Stream.of(new Run(baseName, base)), others.stream()).toList());
  }

  private Fit base() {
    return runs.get(0).fit;
  }

  private double difference(Run run, SummaryQuantity quantity, int year) {
    return MohnsRho.relativeDifference(run.fit.at(quantity, year), base().at(quantity, year));
  }

  /** Returns the last year that all runs have, if they share one. */
  OptionalInt sharedYear() {
    int last = runs.stream().mapToInt(Run::lastYear).min().orElseThrow();
    return runs.stream().allMatch(run -> run.fit.years().contains(last))
        ? OptionalInt.of(last)
        : OptionalInt.empty();
  }

  Result.Builder addTo(Result.Builder result) {
    List<Fit> fits = runs.stream().map(Run::fit).toList();
    TableRows summary = SummaryTables.rows(SUMMARY, fits);
    TableRows differences = SummaryTables.rows(DIFFERENCES, fits);
    runs.forEach(run -> run.addYears(summary, Cell.of(run.name)));
    for (Run run : runs.subList(1, runs.size())) {
      for (int year : run.fit.years().stream().filter(base().years()::contains).toArray()) {
        SummaryTables.add(
            differences,
            quantity -> difference(run, quantity, year),
            Cell.of(run.name),
            Cell.of(year));
      }
    }
    sharedYear().ifPresent(year -> addLatest(year, result));
    return result
        .table(summary)
        .table(differences)
        .figure(FIGURE, panels(quantity -> "", Integer.MIN_VALUE, false));
  }

  private void addLatest(int year, Result.Builder result) {
    TableRows latest = LATEST.rows();
    for (Run run : runs) {
      for (SummaryQuantity quantity : run.fit.quantities()) {
        latest.add(
            List.of(Cell.of(run.name), Cell.of(quantity.word())),
            year,
            run.fit.at(quantity, year),
            difference(run, quantity, year));
      }
    }
    result.table(latest);
    for (SummaryQuantity lead : base().standardQuantities().stream().limit(1).toList()) {
      DoubleSummaryStatistics range =
          runs.stream()
              .mapToDouble(run -> run.fit.at(lead, year))
              .filter(Double::isFinite)
              .summaryStatistics();
      if (range.getCount() > 0) {
        result.headline("Lowest " + lead.label() + " " + year, range.getMin(), lead.unit());
        result.headline("Highest " + lead.label() + " " + year, range.getMax(), lead.unit());
      }
    }
  }

  /** Returns a panel for each standard quantity, with a dot at the end of each run if wanted. */
  List<PlotPanel> panels(Function<SummaryQuantity, String> title, int fromYear, boolean dots) {
    List<PlotPanel> panels = new ArrayList<>();
    for (SummaryQuantity quantity : base().standardQuantities()) {
      List<PlotLayer> layers = new ArrayList<>();
      for (Run run : runs) {
        Span years = new Span(Math.max(fromYear, run.fit.years().first()), run.lastYear());
        layers.add(Mark.LINE.over(run.name, years, year -> run.fit.at(quantity, year)));
        if (dots) {
          layers.add(Mark.POINTS.at(run.name, years.last(), run.fit.at(quantity, years.last())));
        }
      }
      Axis axis = base().axis(quantity);
      boolean shared = runs.stream().allMatch(run -> run.fit.axis(quantity).equals(axis));
      panels.add(
          new PlotPanel(
              title.apply(quantity),
              Axis.YEAR,
              shared ? axis : Axis.fromZero(quantity.label(), quantity.unit()),
              layers));
    }
    return panels;
  }
}
