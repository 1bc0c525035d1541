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
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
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
import org.otolith.core.internal.observations.survey.CatchSummary;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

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
          "Plain means per standard tow in groups of sets, as they were fished. Empty sets count as"
              + " 0, and a group that was not fished has no row.",
          BY,
          WIDTHS);
  private static final TableOf<CatchSummary> TABLE =
      DECLARED.openTable(
          "distribution",
          "Distribution",
          "By the step's groups and those of the block.",
          ColumnOf.value("sets", CatchSummary::sets),
          ColumnOf.value("with_catch", Unit.PERCENT, row -> 100.0 * row.withCatch() / row.sets()),
          ColumnOf.value("mean", Unit.FISH, CatchSummary::mean),
          ColumnOf.value("mean_se", Unit.FISH, CatchSummary::se));
  private static final FigureSpec FIGURE =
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
      name.requireFree(RecordGroups.taken(TABLE.spec()), "group");
      columns.put(name.text(), tows.records.column(name));
    }
    for (Map.Entry<ListKey, Double> width : block.get(WIDTHS).orElse(Map.of()).entrySet()) {
      ListKey name = width.getKey();
      Column column = columns.get(Column.normalise(name.text()));
      if (column == null) {
        throw new ProblemException(
            "unknown-column",
            name.place(),
            "'%s' is not in by; %s",
            name.text(),
            Wording.suggest(name.text(), columns.keySet()));
      }
      LengthClasses bands = new LengthClasses(width.getValue(), 0);
      double[] numbers = tows.records.numbers(column, Bounds.ANY, problems);
      List<Cell> banded = Arrays.stream(numbers).map(bands::of).mapToObj(Cell::of).toList();
      columns.put(column.name(), column.holding(banded));
    }
    groups = new RecordGroups(tows.records, List.copyOf(columns.values()), problems);
  }

  void report(StandardTowCatches catches, Result.Builder result) {
    TableRows rows = groups.rows(TABLE.spec().withUnit(catches.unit, "mean", "mean_se"));
    List<PlotPoint> points = new ArrayList<>();
    int keys = groups.keys().size();
    for (Group group : groups.all()) {
      double[] caught = group.rows().filter(used).mapToDouble(catches::of).toArray();
      if (caught.length > 0) {
        CatchSummary sets = new CatchSummary(caught);
        TABLE.addTo(rows, group.key(), List.of(sets));
        double x = group.key().get(0).number();
        double y = keys == 1 ? sets.mean() : group.key().get(1).number();
        points.add(new PlotPoint(x, y, keys == 1 ? 0 : sets.mean()));
      }
    }
    result.table(rows);
    if (keys > 2 || points.stream().anyMatch(point -> Double.isNaN(point.x() + point.y()))) {
      return;
    }
    if (keys == 1) {
      result.figure(
          FIGURE, axis(0), SurveyEstimator.meanPerTow(catches.unit), Mark.POINTS.of("", points));
    } else {
      result.figure(FIGURE, axis(0), axis(1), PlotLayer.bubbles(catches.unit, points));
    }
  }

  private Axis axis(int key) {
    ColumnSpec column = groups.keys().get(key);
    return column.name().equals(Column.YEAR) ? Axis.YEAR : Axis.free(column.name(), column.unit());
  }
}
