package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;

/** Draws columns of a table against another. */
final class TablePlots {
  private static final int MOST_SERIES = 24;
  private static final int MOST_POINTS = 20_000;

  /** How each series is drawn. */
  private enum Style {
    LINES,
    BARS,
    POINTS
  }

  private static final Setting<List<ColumnName>> Y =
      Setting.required(
          "y", SettingTypes.some(ColumnName.TYPE), "The columns to draw, all in one kind of unit.");
  private static final Setting<ColumnName> X =
      RecordTable.column("x", Column.YEAR, "The column along the bottom.");
  private static final Setting<Optional<ColumnName>> BY =
      Setting.optional("by", ColumnName.TYPE, "A column whose values make separate series.");
  private static final Setting<Style> STYLE =
      Setting.word(
          "style", Style.LINES, "Bars are stacked, and need whole numbers along the bottom.");
  static final BlockSpec BLOCK =
      new BlockSpec(
          Signature.of("plot", "One panel of the figure, under its label.", Y, X, BY, STYLE),
          true,
          false);

  private TablePlots() {}

  static PlotPanel of(Settings block, RecordTable records, Problems problems) {
    Column across = records.column(block.get(X));
    double[] xs = records.numbers(across, Bounds.ANY, problems);
    boolean whole =
        Arrays.stream(xs).allMatch(NumberText::isWhole)
            && StatUtils.max(xs) - StatUtils.min(xs) <= InputSizeLimit.YEARS.most();
    RecordGroups groups =
        new RecordGroups(records, block.get(BY).stream().map(records::column).toList(), problems);
    Style style = block.get(STYLE);
    List<ColumnName> names = block.get(Y);
    int series = groups.all().size() * names.size();
    if (series > MOST_SERIES || records.size() > MOST_POINTS) {
      throw new ProblemException(
          "limit-exceeded",
          block.place(),
          "a plot has room for %s series and %s rows; filter the rows, or group them with by",
          MOST_SERIES,
          MOST_POINTS);
    }
    if (style == Style.BARS && !whole) {
      throw new ProblemException(
          "wrong-shape",
          block.place(STYLE),
          "bars need whole numbers such as years along the bottom; use points or lines");
    }
    Unit unit = records.column(names.get(0)).unit();
    Bounds bounds = style == Style.BARS && series > 1 ? Bounds.NOT_NEGATIVE : Bounds.ANY;
    List<PlotLayer> layers = new ArrayList<>();
    for (ColumnName name : names) {
      double[] ys = records.numbers(records.column(name), unit, bounds, false, problems);
      for (Group group : groups.all()) {
        Stream<String> column = names.size() > 1 ? Stream.of(name.text()) : Stream.empty();
        List<String> label =
            Stream.concat(column, group.key().stream().map(Cell::written)).toList();
        Stream<PlotPoint> points = group.rows().mapToObj(row -> new PlotPoint(xs[row], ys[row]));
        layers.add(layer(block, String.join(", ", label), points));
      }
    }
    boolean stepped = style != Style.POINTS || across.role() == Column.Role.KEY;
    Axis.Scale scale =
        whole && across.unit() == Unit.NONE && stepped ? Axis.Scale.WHOLE : Axis.Scale.FREE;
    Axis x = new Axis(across.name(), across.unit(), scale);
    Axis y = Axis.fromZero(String.join(", ", names.stream().map(ColumnName::text).toList()), unit);
    return new PlotPanel(block.label().orElseThrow(), x, y, layers);
  }

  private static PlotLayer layer(Settings block, String label, Stream<PlotPoint> unsorted) {
    Style style = block.get(STYLE);
    List<PlotPoint> points = unsorted.sorted(Comparator.comparingDouble(PlotPoint::x)).toList();
    if (style != Style.POINTS
        && points.stream().mapToDouble(PlotPoint::x).distinct().count() < points.size()) {
      throw new ProblemException(
          "wrong-shape",
          block.place(X),
          "a series has several rows for one %s; tell them apart with by in the plot, total them"
              + " first, or use style = points",
          block.get(X).text());
    }
    Mark mark = style == Style.LINES ? Mark.LINE : style == Style.BARS ? Mark.BARS : Mark.POINTS;
    return mark.of(label, points);
  }
}
