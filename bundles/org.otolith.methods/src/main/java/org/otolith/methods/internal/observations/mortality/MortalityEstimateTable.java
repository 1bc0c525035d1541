package org.otolith.methods.internal.observations.mortality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** Collects the estimates of one step. */
final class MortalityEstimateTable {
  static final Declarations DECLARED = new Declarations();

  static final TableSpec ESTIMATES =
      DECLARED.openTable(
          "estimates",
          "Estimates",
          "Rates per year, after the keys of each estimate. An estimator has the columns that"
              + " it can give.",
          Stream.of(
                  "z",
                  "z_se",
                  "f",
                  "f_se",
                  "m",
                  "m_se",
                  "q",
                  "q_se",
                  "survival",
                  "r2",
                  "n",
                  "first",
                  "last")
              .map(ColumnSpec::value)
              .toArray(ColumnSpec[]::new));
  static final TableSpec POINTS =
      DECLARED.openTable(
          "points",
          "Points",
          "What was fitted, after its keys: the log index of a catch curve, Z on effort, or the"
              + " returns of tags.",
          Stream.of("log_index", "effort", "z", "f", "returns", "fitted")
              .map(ColumnSpec::value)
              .toArray(ColumnSpec[]::new));
  static final ValueSpec Z =
      DECLARED.value("z", "Total mortality: the plain mean of the estimates.");
  static final ValueSpec F = DECLARED.value("f", "Fishing mortality, likewise.");
  static final ValueSpec M = DECLARED.value("m", "Natural mortality, unless it came out negative.");
  static final ValueSpec Q = DECLARED.value("q", "F per unit of effort, likewise.");
  static final FigureSpec FIT =
      DECLARED.figure(
          "fit", "Fit", "The points, and what was fitted to them." + CommonPanels.SHOWN);
  static final FigureSpec TREND =
      DECLARED.figure(
          "z",
          "Total mortality",
          "Each estimate, with two standard errors on each side where it has one."
              + CommonPanels.SHOWN);

  /** One estimate of Z, and the other columns of its row. */
  private record Entry(
      RecordGroups.Group group, List<Cell> own, EstimateWithError z, List<Double> more) {}

  private final Settings step;
  private final Result.Builder result = Result.builder();
  private final List<Entry> entries = new ArrayList<>();

  MortalityEstimateTable(Settings step) {
    this.step = step;
  }

  /** One of the two tables, with these keys and some of its columns. */
  static TableRows rows(TableSpec table, List<ColumnSpec> keys, String... columns) {
    return table
        .holding(
            Stream.of(columns)
                .map(
                    name ->
                        name.startsWith("q")
                            ? ColumnSpec.value(name).shown(ColumnSpec.Rounding.EACH)
                            : ColumnSpec.value(name))
                .toList())
        .after(keys)
        .rows();
  }

  Result.Builder result() {
    return result;
  }

  /** Takes the estimate's own key, which is one number or none. */
  void add(RecordGroups.Group group, List<Cell> own, EstimateWithError z, double... more) {
    entries.add(new Entry(group, own, z, Arrays.stream(more).boxed().toList()));
  }

  /** Writes the estimates of Z, with the names of their other columns. */
  Result.Builder write(List<ColumnSpec> groupKeys, Optional<ColumnSpec> own, String... more) {
    double[] known =
        entries.stream().mapToDouble(one -> one.z.value()).filter(Double::isFinite).toArray();
    if (known.length == 0) {
      throw new ProblemException(
          "no-estimate",
          step.place(MortalitySettings.NUMBERS),
          "these numbers give no estimate, since too few of them are above 0; choose other ages or"
              + " years, or pool samples");
    }
    Optional<Double> natural = step.get(MortalitySettings.NATURAL);
    TableRows rows =
        rows(
            ESTIMATES,
            Stream.concat(groupKeys.stream(), own.stream()).toList(),
            Stream.concat(Stream.of("z", "z_se", "f"), Stream.of(more)).toArray(String[]::new));
    for (Entry one : entries) {
      rows.add(
          RowCells.of(
              List.of(one.group.row(one.own.toArray(Cell[]::new))),
              DoubleStream.concat(
                      DoubleStream.of(
                          one.z.value(), one.z.se(), one.z.value() - natural.orElse(0.0)),
                      one.more.stream().mapToDouble(number -> number))
                  .toArray()));
    }
    if (entries.stream().allMatch(one -> Double.isNaN(one.z.se()))) {
      rows.withhold("z_se", "these data give no standard error");
    }
    double mean = Arrays.stream(known).average().orElseThrow();
    result
        .table(natural.isPresent() ? rows : rows.withhold("f", "natural_mortality is not given"))
        .value(Z, mean)
        .headline(known.length > 1 ? "Mean Z" : "Z", mean, Unit.NONE)
        .status(Wording.count(known.length, "estimate"));
    natural.ifPresent(m -> result.value(F, mean - m));
    if (mean <= natural.orElse(0.0)) {
      result.warn(
          "low-mortality",
          Settings::place,
          "Z is %s, which is not above %s; check that these fish are fully recruited",
          NumberText.rounded(mean, 3),
          natural.isPresent() ? "M" : "0");
    }
    own.filter(any -> known.length > 1).ifPresent(this::trend);
    return result;
  }

  private void trend(ColumnSpec key) {
    Axis x =
        key.unit() == Unit.CM
            ? Axis.free("First length", Unit.CM)
            : key.name().equals(Column.YEAR) ? Axis.YEAR : CommonPanels.YEAR_CLASS;
    List<PlotPanel> panels = new ArrayList<>();
    entries.stream()
        .filter(one -> !Double.isNaN(one.z.value()))
        .collect(Collectors.groupingBy(Entry::group, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (group, own) ->
                panels.add(
                    PlotPanel.of(
                        group.label(),
                        x,
                        Axis.fromZero("Z", Unit.NONE),
                        Mark.POINTS.of(
                            "", own, one -> one.own.get(0).number(), one -> one.z.value()),
                        Mark.WHISKERS.of(
                            "",
                            own.stream()
                                .filter(one -> !Double.isNaN(one.z.se()))
                                .map(
                                    one ->
                                        new PlotPoint(
                                            one.own.get(0).number(),
                                            one.z.value() - 2 * one.z.se(),
                                            one.z.value() + 2 * one.z.se()))
                                .toList()))));
    result.figure(TREND, CommonPanels.shown(panels));
  }

  /** Gives a rate as a value, unless it is negative and so a failure. */
  static void unlessNegative(Result.Builder result, ValueSpec spec, double rate, String remedy) {
    String name = spec.equals(M) ? "M" : spec.name();
    if (rate < 0) {
      result
          .caveat("gave a negative " + name)
          .warn(
              "estimate-left-empty",
              Settings::place,
              "the estimate failed, since %s is %s; %s",
              name,
              NumberText.rounded(rate, 3),
              remedy);
    } else {
      result.value(spec, rate).headline(name, rate, Unit.NONE);
    }
  }
}
