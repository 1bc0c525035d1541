package org.otolith.methods.internal.diagnostics;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.Fit;
import org.otolith.methods.internal.shared.fit.SummaryQuantity;

/** Several runs in one table and one figure, and how each differs from the first. */
public record RunOverlay(List<Run> runs) {
  private static final ColumnSpec RUN = ColumnSpec.key("run");
  static final Declarations DECLARED = new Declarations();

  private static final TableSpec SUMMARY =
      DECLARED.add(
          SummaryQuantity.table(
              "summary",
              "Summary of each run",
              "As in a fit's summary.",
              true,
              RUN,
              ColumnSpec.YEAR));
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
  private static final TableSpec DIFFERENCES =
      DECLARED.add(
          SummaryQuantity.table(
              "differences",
              "Differences from the first run",
              "As a share of its values.",
              false,
              RUN,
              ColumnSpec.YEAR));
  private static final FigureSpec FIGURE =
      DECLARED.figure("runs", "The runs", "One line for each.");

  /** One fit, under a name. */
  public record Run(String name, Fit fit) {
    double at(SummaryQuantity indicator, int year) {
      return fit.at(indicator, year);
    }

    Span years() {
      return fit.years();
    }
  }

  /** A share of the base; NaN where that is 0. */
  static double relative(double value, double base) {
    return base == 0 ? Double.NaN : (value - base) / base;
  }

  /** The last year of all runs, if they share one. */
  OptionalInt sharedYear() {
    int last = runs.stream().mapToInt(run -> run.years().last()).min().orElseThrow();
    return runs.stream().allMatch(run -> run.years().contains(last))
        ? OptionalInt.of(last)
        : OptionalInt.empty();
  }

  void add(Result.Builder result) {
    Run first = runs.get(0);
    List<Fit> fits = runs.stream().map(Run::fit).toList();
    TableRows summary = SummaryQuantity.withholding(SUMMARY.rows(), fits);
    TableRows differences = SummaryQuantity.withholding(DIFFERENCES.rows(), fits);
    TableRows latest = LATEST.rows();
    for (Run run : runs) {
      Cell name = Cell.of(run.name);
      run.years().stream()
          .forEach(
              year ->
                  summary.add(SummaryQuantity.row(one -> run.at(one, year), name, Cell.of(year))));
      run.years().stream()
          .filter(year -> !run.equals(first) && first.years().contains(year))
          .forEach(
              year ->
                  differences.add(
                      SummaryQuantity.row(
                          one -> relative(run.at(one, year), first.at(one, year)),
                          name,
                          Cell.of(year))));
      sharedYear()
          .ifPresent(
              year ->
                  run.fit
                      .all()
                      .forEach(
                          one ->
                              latest.add(
                                  name,
                                  Cell.of(one.word()),
                                  Cell.of(year),
                                  Cell.of(run.at(one, year)),
                                  Cell.of(relative(run.at(one, year), first.at(one, year))))));
    }
    sharedYear()
        .ifPresent(
            year -> {
              result.table(latest);
              first.fit.standard().stream()
                  .limit(1)
                  .forEach(
                      one -> {
                        DoubleSummaryStatistics range =
                            runs.stream()
                                .mapToDouble(run -> run.at(one, year))
                                .filter(Double::isFinite)
                                .summaryStatistics();
                        if (range.getCount() > 0) {
                          result
                              .headline(
                                  "Lowest " + one.label + " " + year, range.getMin(), one.unit)
                              .headline(
                                  "Highest " + one.label + " " + year, range.getMax(), one.unit);
                        }
                      });
            });
    result.table(summary).table(differences).figure(FIGURE, panels(one -> "", false));
  }

  /** One for each standard indicator, with a dot at the end of each run if wanted. */
  List<PlotPanel> panels(Function<SummaryQuantity, String> title, boolean ends) {
    Fit first = runs.get(0).fit;
    return first.standard().stream()
        .map(
            one ->
                new PlotPanel(
                    title.apply(one),
                    Axis.YEAR,
                    runs.stream().allMatch(run -> run.fit.axis(one).equals(first.axis(one)))
                        ? first.axis(one)
                        : Axis.fromZero(one.label, one.unit),
                    runs.stream()
                        .flatMap(
                            run ->
                                Stream.of(
                                        Mark.LINE.over(
                                            run.name, run.years(), year -> run.at(one, year)),
                                        Mark.POINTS.over(
                                            run.name,
                                            new Span(run.years().last(), run.years().last()),
                                            year -> run.at(one, year)))
                                    .limit(ends ? 2 : 1))
                        .toList()))
        .toList();
  }
}
