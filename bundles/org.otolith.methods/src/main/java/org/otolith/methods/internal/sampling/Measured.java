package org.otolith.methods.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.otolith.core.internal.sampling.LengthClasses;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.table.Unit;
import org.otolith.data.internal.table.View;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Records;

/** Reads the lengths and counts of a table of measured fish. */
public final class Measured {
  public static final String LENGTH_NAME = "length";
  public static final ColumnSpec LENGTH_KEY = ColumnSpec.key(LENGTH_NAME, Unit.CM);
  public static final Axis LENGTH_AXIS = Axis.free("Length", Unit.CM);
  public static final Setting<ColumnName> LENGTH =
      Records.column(
          LENGTH_NAME, LENGTH_NAME, "The column of lengths, in cm unless it has a unit.");
  public static final Setting<Optional<ColumnName>> COUNT =
      Setting.optional(
              "count", ColumnName.TYPE, "The column that says how many fish a row stands for.")
          .whenUnset("\"count\" if there is one, and otherwise a fish to a row");
  public static final Setting<Optional<Double>> WIDTH =
      Setting.optional(
              "length_width",
              Types.number(Unit.CM, Bounds.between(0.001, 1000)),
              "Gathers lengths into classes this wide, each named by its lower bound.")
          .whenUnset("lengths as written");
  public static final Setting<Double> ORIGIN =
      Setting.withDefault(
          "length_origin",
          Types.number(Unit.CM, Bounds.between(0, 1000)),
          Value.of(0),
          "The lower bound of any one class.");
  public static final String ACROSS =
      "Lengths in cm may also be across, under headings such as L31 or length_31.5; an empty cell"
          + " is then no fish.";
  private static final Pattern LENGTH_HEADING =
      Pattern.compile("(?:l|len|length)_?(\\d{1,4}(?:_\\d{1,3})?)");
  private static final List<String> LIKE_COUNTS =
      List.of("number", "numbers", "counts", "n", "frequency", "freq");

  private Measured() {}

  /** The column of a setting that need not be there unless it is named. */
  public static Optional<Column> usual(
      Settings step, Setting<ColumnName> setting, Records records) {
    return step.isWritten(setting)
        ? Optional.of(records.column(step.get(setting)))
        : records.find(step.get(setting).text());
  }

  /** Refuses each of these settings that is written, though what it serves is not. */
  public static void refuse(
      Settings step, String needed, Problems problems, Setting<?>... settings) {
    for (Setting<?> setting : settings) {
      if (step.isWritten(setting) && !step.get(setting).equals(Optional.empty())) {
        problems.error(
            step.place(setting),
            setting.name() + " needs " + needed + "; add that, or remove " + setting.name());
      }
    }
  }

  public static LengthClasses classes(Settings step, Problems problems) {
    if (step.get(WIDTH).isEmpty()) {
      refuse(step, WIDTH.name(), problems, ORIGIN);
    }
    return new LengthClasses(step.get(WIDTH).orElse(0.0), step.get(ORIGIN));
  }

  /** In cm. */
  public static double[] lengths(Settings step, Records fish, Problems problems) {
    return fish.numbers(
        fish.column(step.get(LENGTH)), Unit.CM, Bounds.NOT_NEGATIVE, true, problems);
  }

  /** Empty if each row is one fish. Fails where that is in doubt. */
  public static Optional<Column> countColumn(Settings step, Records fish) {
    if (step.isWritten(COUNT)) {
      return step.get(COUNT).map(fish::column);
    }
    Optional<Column> usual = fish.find(fish.table().wide() ? Column.VALUE : COUNT.name());
    for (String name : LIKE_COUNTS) {
      if (usual.isEmpty() && fish.find(name).isPresent()) {
        throw new ProblemException(
            fish.place(),
            fish.name()
                + " has a column '"
                + name
                + "', which may count its fish; write count = \""
                + name
                + "\", or count = none if each row is one fish");
      }
    }
    return usual;
  }

  public static double[] counts(Settings step, Records fish, Problems problems) {
    return countColumn(step, fish)
        .map(
            column ->
                fish.numbers(
                    column, Unit.FISH, Bounds.NOT_NEGATIVE, !fish.table().wide(), problems))
        .map(
            counts -> Arrays.stream(counts).map(count -> Double.isNaN(count) ? 0 : count).toArray())
        .orElseGet(() -> DoubleStream.generate(() -> 1).limit(fish.size()).toArray());
  }

  /** Such as "12.5%", from a fraction. */
  public static String percent(double share) {
    return Numbers.rounded(100 * share, 3) + "%";
  }

  /**
   * A table in long form, if it lacks a column because that column's values are its headings.
   *
   * @param heading matches those, with the value as its first group and _ for a decimal point
   */
  public static Records stacked(Records given, ColumnName name, Pattern heading) {
    List<Column> across =
        given.table().columns().stream()
            .filter(column -> heading.matcher(column.name()).matches())
            .toList();
    if (across.isEmpty() || given.find(name.text()).isPresent()) {
      return given;
    }
    int width = across.size();
    int size = width * given.size();
    List<Cell> labels =
        across.stream()
            .map(
                column ->
                    Cell.of(
                        Double.parseDouble(
                            heading.matcher(column.name()).replaceFirst("$1").replace('_', '.'))))
            .toList();
    List<Column> columns = new ArrayList<>();
    for (Column column : given.table().columns()) {
      if (!heading.matcher(column.name()).matches() && !column.name().equals(Column.VALUE)) {
        List<Cell> cells = List.copyOf(column.cells());
        columns.add(column.holding(new View<>(size, i -> cells.get(i / width))));
      }
    }
    columns.add(
        new Column(
            name.text(), Column.Role.KEY, Unit.NONE, new View<>(size, i -> labels.get(i % width))));
    if (across.stream().map(Column::unit).distinct().count() > 1) {
      throw new ProblemException(
          given.place(),
          "the counts of " + given.name() + " are in several units; declare one for all");
    }
    columns.add(
        new Column(
            Column.VALUE,
            Column.Role.VALUE,
            across.get(0).unit(),
            Column.across(across.stream().map(Column::cells).toList())));
    return new Records(given.name(), new Table(columns, true), given.place());
  }

  /** Measured fish, whose lengths may be across. */
  public static Records byLength(Settings step, Records fish) {
    return stacked(fish, step.get(LENGTH), LENGTH_HEADING);
  }
}
