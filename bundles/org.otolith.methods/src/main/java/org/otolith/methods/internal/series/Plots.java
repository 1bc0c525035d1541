package org.otolith.methods.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.data.internal.problem.Limit;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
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
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Groups;
import org.otolith.methods.internal.records.Records;

/** Draws columns of a table against another. */
final class Plots {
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
          "y", Types.some(ColumnName.TYPE), "The columns to draw, all in one kind of unit.");
  private static final Setting<ColumnName> X =
      Records.column("x", Column.YEAR, "The column along the bottom.");
  private static final Setting<Optional<ColumnName>> BY =
      Setting.optional("by", ColumnName.TYPE, "A column whose values make separate series.");
  private static final Setting<Style> STYLE =
      Setting.word(
          "style", Style.LINES, "Bars are stacked, and need whole numbers along the bottom.");
  static final BlockRule BLOCK =
      new BlockRule(
          Signature.of("plot", "One panel of the figure, under its label.", Y, X, BY, STYLE),
          true,
          false);

  private Plots() {}

  static Panel of(Settings block, Records records, Problems problems) {
    Column across = records.column(block.get(X));
    double[] xs = records.numbers(across, Unit.NONE, Bounds.ANY, true, problems);
    boolean whole =
        Arrays.stream(xs).allMatch(Numbers::isWhole)
            && StatUtils.max(xs) - StatUtils.min(xs) <= Limit.YEARS.most();
    Groups groups =
        new Groups(records, block.get(BY).stream().map(records::column).toList(), problems);
    Style style = block.get(STYLE);
    List<ColumnName> names = block.get(Y);
    if (groups.all().size() * names.size() > MOST_SERIES || records.size() > MOST_POINTS) {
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
    List<Layer> layers = layers(block, records, groups, xs, problems);
    return new Panel(
        block.label().orElseThrow(),
        new Axis(
            across.name(),
            across.unit(),
            whole
                    && across.unit() == Unit.NONE
                    && (style != Style.POINTS || across.role() == Column.Role.KEY)
                ? Axis.Scale.WHOLE
                : Axis.Scale.FREE),
        Axis.fromZero(names.stream().map(ColumnName::text).collect(Collectors.joining(", ")), unit),
        layers);
  }

  private static List<Layer> layers(
      Settings block, Records records, Groups groups, double[] xs, Problems problems) {
    Style style = block.get(STYLE);
    List<ColumnName> names = block.get(Y);
    Unit unit = records.column(names.get(0)).unit();
    List<Layer> layers = new ArrayList<>();
    for (ColumnName name : names) {
      double[] ys =
          records.numbers(
              records.column(name),
              unit,
              style == Style.BARS && groups.all().size() * names.size() > 1
                  ? Bounds.NOT_NEGATIVE
                  : Bounds.ANY,
              false,
              problems);
      for (Groups.Group group : groups.all()) {
        List<Point> points =
            group
                .rows()
                .mapToObj(row -> new Point(xs[row], ys[row]))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        if (style != Style.POINTS
            && points.stream().mapToDouble(Point::x).distinct().count() < points.size()) {
          throw new ProblemException(
              "wrong-shape",
              block.place(X),
              "a series has several rows for one %s; tell them apart with by in the plot, total"
                  + " them first, or use style = points",
              block.get(X).text());
        }
        String label =
            Stream.concat(
                    Stream.of(name.text()).filter(any -> names.size() > 1),
                    group.key().stream().map(Cell::written))
                .collect(Collectors.joining(", "));
        layers.add(
            Layer.of(
                style == Style.LINES
                    ? Layer.Mark.LINE
                    : style == Style.BARS ? Layer.Mark.BARS : Layer.Mark.POINTS,
                label,
                points));
      }
    }
    return layers;
  }
}
