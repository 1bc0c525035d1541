package org.otolith.methods.internal.mortality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.core.internal.biology.Estimated;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;
import org.otolith.methods.internal.output.Cells;
import org.otolith.methods.internal.output.Panels;
import org.otolith.methods.internal.records.Groups;

/** Collects the estimates of one step. */
final class Rates {
  static final TableSpec ESTIMATES =
      TableSpec.of(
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
                  .toArray(ColumnSpec[]::new))
          .opened();
  static final TableSpec POINTS =
      TableSpec.of(
              "points",
              "Points",
              "What was fitted, after its keys: the log index of a catch curve, Z on effort, or the"
                  + " returns of tags.",
              Stream.of("log_index", "effort", "z", "f", "returns", "fitted")
                  .map(ColumnSpec::value)
                  .toArray(ColumnSpec[]::new))
          .opened();
  static final ValueSpec Z =
      ValueSpec.number("z", Unit.NONE, "Total mortality: the plain mean of the estimates.");
  static final ValueSpec F = ValueSpec.number("f", Unit.NONE, "Fishing mortality, likewise.");
  static final ValueSpec M =
      ValueSpec.number("m", Unit.NONE, "Natural mortality, unless it came out negative.");
  static final ValueSpec Q = ValueSpec.number("q", Unit.NONE, "F per unit of effort, likewise.");
  static final FigureSpec FIT =
      FigureSpec.of("fit", "Fit", "The points, and what was fitted to them." + Panels.SHOWN);
  static final FigureSpec TREND =
      FigureSpec.of(
          "z",
          "Total mortality",
          "Each estimate, with two standard errors on each side where it has one." + Panels.SHOWN);

  /** One estimate of Z, and the other columns of its row. */
  private record Entry(Groups.Group group, List<Cell> own, Estimated z, List<Double> more) {}

  private final Settings step;
  private final Result.Builder result = Result.builder();
  private final List<Entry> entries = new ArrayList<>();

  Rates(Settings step) {
    this.step = step;
  }

  /** One of the two tables, with these keys and some of its columns. */
  static Rows rows(TableSpec table, List<ColumnSpec> keys, String... columns) {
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
  void add(Groups.Group group, List<Cell> own, Estimated z, double... more) {
    entries.add(new Entry(group, own, z, Arrays.stream(more).boxed().toList()));
  }

  /** Writes the estimates of Z, with the names of their other columns. */
  Result.Builder write(List<ColumnSpec> groupKeys, Optional<ColumnSpec> own, String... more) {
    double[] known =
        entries.stream().mapToDouble(one -> one.z.value()).filter(Double::isFinite).toArray();
    if (known.length == 0) {
      throw new ProblemException(
          "no-estimate",
          step.place(Inputs.NUMBERS),
          "these numbers give no estimate, since too few of them are above 0; choose other ages or"
              + " years, or pool samples");
    }
    Optional<Double> natural = step.get(Inputs.NATURAL);
    Rows rows =
        rows(
            ESTIMATES,
            Stream.concat(groupKeys.stream(), own.stream()).toList(),
            Stream.concat(Stream.of("z", "z_se", "f"), Stream.of(more)).toArray(String[]::new));
    for (Entry one : entries) {
      rows.add(
          Cells.of(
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
          Numbers.rounded(mean, 3),
          natural.isPresent() ? "M" : "0");
    }
    own.filter(any -> known.length > 1).ifPresent(this::trend);
    return result;
  }

  private void trend(ColumnSpec key) {
    Axis x =
        key.unit() == Unit.CM
            ? Axis.free("First length", Unit.CM)
            : key.name().equals(Column.YEAR) ? Axis.YEAR : Panels.YEAR_CLASS;
    List<Panel> panels = new ArrayList<>();
    entries.stream()
        .filter(one -> !Double.isNaN(one.z.value()))
        .collect(Collectors.groupingBy(Entry::group, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (group, own) ->
                panels.add(
                    Panel.of(
                        group.label(),
                        x,
                        Axis.fromZero("Z", Unit.NONE),
                        Layer.of(
                            Layer.Mark.POINTS,
                            "",
                            own.stream()
                                .map(one -> new Point(one.own.get(0).number(), one.z.value()))
                                .toList()),
                        Layer.of(
                            Layer.Mark.WHISKERS,
                            "",
                            own.stream()
                                .filter(one -> !Double.isNaN(one.z.se()))
                                .map(
                                    one ->
                                        new Point(
                                            one.own.get(0).number(),
                                            one.z.value() - 2 * one.z.se(),
                                            one.z.value() + 2 * one.z.se()))
                                .toList()))));
    result.figure(TREND, Panels.shown(panels));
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
              Numbers.rounded(rate, 3),
              remedy);
    } else {
      result.value(spec, rate).headline(name, rate, Unit.NONE);
    }
  }
}
