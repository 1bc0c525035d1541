package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.core.internal.observations.survey.MeanAndVariance;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** Plain means per standard tow, by depth, area or map square. */
final class SpatialDistributionResults {
  private static final Setting<List<ColumnName>> BY =
      Setting.required(
          "by",
          SettingTypes.some(ColumnName.TYPE),
          "Columns of the sets. Years are pooled unless year is one.");
  private static final Setting<Optional<Map<ListKey, Double>>> WIDTHS =
      Setting.optional(
          "widths",
          SettingTypes.keyed(SettingTypes.number(Bounds.between(1e-6, 1e9)), "[depth = 50]"),
          "Cuts such a column into bands this wide, each named by its lower bound.");
  static final Declarations DECLARED = new Declarations();

  static final BlockSpec BLOCK =
      DECLARED.block(
          "distribution",
          "Plain means per standard tow in groups of sets, as they were fished. Empty sets"
              + " count as 0, and a group that was not fished has no row.",
          BY,
          WIDTHS);
  static final TableSpec TABLE =
      DECLARED.openTable(
          "distribution",
          "Distribution",
          "By the step's groups and those of the block.",
          ColumnSpec.value("sets"),
          ColumnSpec.value("with_catch", Unit.PERCENT),
          ColumnSpec.value("mean", Unit.FISH),
          ColumnSpec.value("mean_se", Unit.FISH));
  static final FigureSpec FIGURE =
      DECLARED.figure(
          "distribution",
          "Distribution",
          "The mean per standard tow, where the groups are one or two columns of numbers. With two"
              + " it is the area of a bubble.");

  private final RecordGroups groups;
  private final IntPredicate used;

  SpatialDistributionResults(
      Settings block, SurveySets tows, IntPredicate used, Problems problems) {
    this.used = used;
    Map<String, Column> columns = new LinkedHashMap<>();
    tows.by.forEach(column -> columns.put(column.name(), column));
    for (ColumnName name : block.get(BY)) {
      name.requireFree(RecordGroups.taken(List.of(TABLE)), "group");
      columns.put(name.text(), tows.records.column(name));
    }
    block
        .get(WIDTHS)
        .orElse(Map.of())
        .forEach(
            (name, width) -> {
              Column column = columns.get(Column.normalise(name.text()));
              if (column == null) {
                throw new ProblemException(
                    "unknown-column",
                    name.place(),
                    "'%s' is not in by; %s",
                    name.text(),
                    Wording.suggest(name.text(), columns.keySet()));
              }
              LengthClasses bands = new LengthClasses(width, 0);
              columns.put(
                  column.name(),
                  column.holding(
                      Arrays.stream(
                              tows.records.numbers(column, Unit.NONE, Bounds.ANY, true, problems))
                          .map(bands::of)
                          .mapToObj(Cell::of)
                          .toList()));
            });
    groups = new RecordGroups(tows.records, List.copyOf(columns.values()), problems);
  }

  void report(StandardTowCatches catches, Result.Builder result) {
    TableRows rows = SurveyEstimateColumns.in(catches.unit, TABLE).after(groups.keys()).rows();
    List<PlotPoint> points = new ArrayList<>();
    int keys = groups.keys().size();
    for (RecordGroups.Group group : groups.all()) {
      double[] own = group.rows().filter(used).mapToDouble(catches::of).toArray();
      if (own.length > 0) {
        MeanAndVariance of = MeanAndVariance.of(own);
        rows.add(
            group.row(
                Cell.of(own.length),
                Cell.of(
                    100.0 * (double) Arrays.stream(own).filter(y -> y > 0).count() / own.length),
                Cell.of(of.mean()),
                Cell.of(Math.sqrt(of.variance()))));
        double x = group.key().get(0).number();
        points.add(
            keys == 1
                ? new PlotPoint(x, of.mean())
                : new PlotPoint(x, group.key().get(1).number(), of.mean()));
      }
    }
    result.table(rows);
    if (keys <= 2 && points.stream().noneMatch(point -> Double.isNaN(point.x() + point.y()))) {
      result.figure(
          FIGURE,
          keys == 1
              ? PlotPanel.of(
                  "",
                  axis(0),
                  Axis.fromZero("Mean per tow", catches.unit),
                  Mark.POINTS.of("", points))
              : PlotPanel.of("", axis(0), axis(1), PlotLayer.bubbles(catches.unit, points)));
    }
  }

  private Axis axis(int key) {
    ColumnSpec column = groups.keys().get(key);
    return column.name().equals(Column.YEAR) ? Axis.YEAR : Axis.free(column.name(), column.unit());
  }
}
