package org.otolith.methods.internal.observations.mortality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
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
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/** Collects the estimates of one step. */
final class MortalityEstimateTable {
  static final Declarations DECLARED = new Declarations();
  private static final TableSpec ESTIMATES =
      DECLARED.openTable(
          "estimates",
          "Estimates",
          "Rates per year, after the keys of each estimate. An estimator has the columns that it"
              + " can give.",
          columns(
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
              "last"));
  private static final TableSpec POINTS =
      DECLARED.openTable(
          "points",
          "Points",
          "What was fitted, after its keys: the log index of a catch curve, Z on effort, or the"
              + " returns of tags.",
          columns("log_index", "effort", "z", "f", "returns", "fitted"));
  static final ValueSpec Z =
      DECLARED.value("z", "Total mortality: the plain mean of the estimates.");
  static final ValueSpec F =
      DECLARED.value(
          "f",
          "Fishing mortality: z less natural_mortality, or the estimate from the returns of tags.");
  static final ValueSpec M = DECLARED.value("m", "Natural mortality, unless it came out negative.");
  static final ValueSpec Q =
      DECLARED.value("q", "F per unit of effort, unless it came out negative.");
  static final FigureSpec FIT =
      DECLARED.figure(
          "fit", "Fit", "The points, and what was fitted to them." + CommonPanels.SHOWN);
  private static final FigureSpec TREND =
      DECLARED.figure(
          "z",
          "Total mortality",
          "Each estimate, with two standard errors on each side where it has one."
              + CommonPanels.SHOWN);

  /** The columns of the results, which no group may be by. */
  static final Set<String> TAKEN = RecordGroups.taken(ESTIMATES, POINTS);

  /** One estimate of Z, with its own key if it has one, and the other numbers of its row. */
  private record Estimate(Group group, List<Cell> key, EstimateWithError z, List<Cell> more) {}

  final Result.Builder result = Result.builder();
  private final Settings step;
  private final List<Estimate> estimates = new ArrayList<>();

  MortalityEstimateTable(Settings step) {
    this.step = step;
  }

  private static ColumnSpec[] columns(String... names) {
    return Stream.of(names).map(ColumnSpec::value).toArray(ColumnSpec[]::new);
  }

  /** Starts the table of estimates, with these keys and some of its columns. */
  static TableRows estimates(List<ColumnSpec> keys, String... names) {
    List<ColumnSpec> columns = Arrays.asList(columns(names));
    columns.replaceAll(
        column -> column.name().startsWith("q") ? column.shown(ColumnSpec.Rounding.EACH) : column);
    return ESTIMATES.holding(columns).after(keys).rows();
  }

  /** Starts the table of points, with these keys and some of its columns. */
  static TableRows points(List<ColumnSpec> keys, String... names) {
    return POINTS.holding(List.of(columns(names))).after(keys).rows();
  }

  void add(Group group, List<Cell> key, EstimateWithError z, double... more) {
    estimates.add(new Estimate(group, key, z, Arrays.stream(more).mapToObj(Cell::of).toList()));
  }

  /** Writes the estimates of Z, given the names of their other columns. */
  Result.Builder write(RecordGroups groups, Optional<ColumnSpec> key, String... more) {
    double[] known =
        estimates.stream().mapToDouble(row -> row.z.value()).filter(Double::isFinite).toArray();
    if (known.length == 0) {
      throw new ProblemException(
          "no-estimate",
          step.place(MortalitySettings.NUMBERS),
          "these numbers give no estimate, since too few of them are above 0; choose other ages or"
              + " years, or pool samples");
    }
    Optional<Double> natural = step.get(MortalitySettings.NATURAL);
    TableRows rows =
        estimates(
            Stream.concat(groups.keys().stream(), key.stream()).toList(),
            Stream.concat(Stream.of("z", "z_se", "f"), Stream.of(more)).toArray(String[]::new));
    for (Estimate estimate : estimates) {
      double z = estimate.z.value();
      List<Cell> cells = new ArrayList<>(estimate.group.key());
      cells.addAll(estimate.key);
      cells.addAll(List.of(Cell.of(z), Cell.of(estimate.z.se()), Cell.of(z - natural.orElse(0.0))));
      cells.addAll(estimate.more);
      rows.add(cells);
    }
    if (estimates.stream().allMatch(estimate -> Double.isNaN(estimate.z.se()))) {
      rows.withhold("z_se", "these data give no standard error");
    }
    double mean = Arrays.stream(known).average().orElseThrow();
    result.table(natural.isPresent() ? rows : rows.withhold("f", "natural_mortality is not given"));
    result.value(Z, mean).headline(known.length > 1 ? "Mean Z" : "Z", mean, Unit.NONE);
    natural.ifPresent(m -> result.value(F, mean - m));
    if (mean <= natural.orElse(0.0)) {
      result.warn(
          "low-mortality",
          Settings::place,
          "Z is %s, which is not above %s; check that these fish are fully recruited",
          NumberText.rounded(mean, 3),
          natural.isPresent() ? "M" : "0");
    }
    if (known.length > 1 && key.isPresent()) {
      drawTrend(groups, key.get());
    }
    return result.status(Wording.count(known.length, "estimate"));
  }

  private void drawTrend(RecordGroups groups, ColumnSpec key) {
    Axis inTime = key.name().equals(Column.YEAR) ? Axis.YEAR : CommonPanels.YEAR_CLASS;
    Axis x = key.unit() == Unit.CM ? Axis.free("First length", Unit.CM) : inTime;
    Map<Group, List<Estimate>> byGroup =
        estimates.stream().collect(Collectors.groupingBy(Estimate::group));
    List<PlotPanel> panels = new ArrayList<>();
    for (Group group : groups.all()) {
      List<PlotPoint> points = new ArrayList<>();
      List<PlotPoint> limits = new ArrayList<>();
      for (Estimate estimate : byGroup.getOrDefault(group, List.of())) {
        double at = estimate.key.get(0).number();
        EstimateWithError z = estimate.z;
        points.add(new PlotPoint(at, z.value()));
        limits.add(new PlotPoint(at, z.value() - 2 * z.se(), z.value() + 2 * z.se()));
      }
      points.removeIf(point -> Double.isNaN(point.y()));
      limits.removeIf(point -> Double.isNaN(point.y()));
      if (!points.isEmpty()) {
        List<PlotLayer> layers = List.of(Mark.POINTS.of("", points), Mark.WHISKERS.of("", limits));
        panels.add(new PlotPanel(group.label(), x, Axis.fromZero("Z", Unit.NONE), layers));
      }
    }
    result.figure(TREND, CommonPanels.shown(panels));
  }

  /** Gives a rate as a value, unless it is negative and so a failure. */
  static void unlessNegative(Result.Builder result, ValueSpec spec, double rate, String remedy) {
    String name = spec.equals(M) ? "M" : spec.name();
    if (rate < 0) {
      result.caveat("gave a negative " + name);
      result.warn(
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
