package org.otolith.methods.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.otolith.core.internal.sampling.LengthClasses;
import org.otolith.core.internal.survey.Moments;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Key;
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Groups;

/** Plain means per standard tow, by depth, area or map square. */
final class Distribution {
  private static final Setting<List<ColumnName>> BY =
      Setting.required(
          "by",
          Types.some(ColumnName.TYPE),
          "Columns of the sets. Years are pooled unless year is one.");
  private static final Setting<Optional<Map<Key, Double>>> WIDTHS =
      Setting.optional(
          "widths",
          Types.keyed(Types.number(Bounds.between(1e-6, 1e9)), "[depth = 50]"),
          "Cuts such a column into bands this wide, each named by its lower bound.");
  static final BlockRule BLOCK =
      new BlockRule(
          Signature.of(
              "distribution",
              "Plain means per standard tow in groups of sets, as they were fished. Empty sets"
                  + " count as 0, and a group that was not fished has no row.",
              BY,
              WIDTHS),
          false,
          false);
  static final TableSpec TABLE =
      TableSpec.of(
              "distribution",
              "Distribution",
              "By the step's groups and those of the block.",
              ColumnSpec.value("sets"),
              ColumnSpec.value("with_catch", Unit.PERCENT),
              ColumnSpec.value("mean", Unit.FISH),
              ColumnSpec.value("mean_se", Unit.FISH))
          .opened();
  static final FigureSpec FIGURE =
      FigureSpec.of(
          "distribution",
          "Distribution",
          "The mean per standard tow, where the groups are one or two columns of numbers. With two"
              + " it is the area of a bubble.");

  private final Groups groups;
  private final IntPredicate used;

  Distribution(Settings block, Tows tows, IntPredicate used, Problems problems) {
    this.used = used;
    Map<String, Column> columns = new LinkedHashMap<>();
    tows.by.forEach(column -> columns.put(column.name(), column));
    for (ColumnName name : block.get(BY)) {
      name.requireFree(Groups.taken(List.of(TABLE)), "group");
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
    groups = new Groups(tows.records, List.copyOf(columns.values()), problems);
  }

  void report(Catches catches, Result.Builder result) {
    Rows rows = Estimates.in(catches.unit, TABLE).after(groups.keys()).rows();
    List<Point> points = new ArrayList<>();
    int keys = groups.keys().size();
    for (Groups.Group group : groups.all()) {
      double[] own = group.rows().filter(used).mapToDouble(catches::of).toArray();
      if (own.length > 0) {
        Moments of = Moments.of(own);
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
                ? new Point(x, of.mean())
                : new Point(x, group.key().get(1).number(), of.mean()));
      }
    }
    result.table(rows);
    if (keys <= 2 && points.stream().noneMatch(point -> Double.isNaN(point.x() + point.y()))) {
      result.figure(
          FIGURE,
          List.of(
              keys == 1
                  ? Panel.of(
                      "",
                      axis(0),
                      Axis.fromZero("Mean per tow", catches.unit),
                      Layer.of(Layer.Mark.POINTS, "", points))
                  : Panel.of("", axis(0), axis(1), Layer.bubbles(catches.unit, points))));
    }
  }

  private Axis axis(int key) {
    ColumnSpec column = groups.keys().get(key);
    return column.name().equals(Column.YEAR) ? Axis.YEAR : Axis.free(column.name(), column.unit());
  }
}
