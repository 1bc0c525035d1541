package org.otolith.methods.internal.sampling;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.otolith.core.internal.sampling.LengthClasses;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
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
        .map(column -> fish.numbers(column, Unit.FISH, Bounds.NOT_NEGATIVE, true, problems))
        .orElseGet(() -> DoubleStream.generate(() -> 1).limit(fish.size()).toArray());
  }

  /** Such as "12.5%", from a fraction. */
  public static String percent(double share) {
    return Numbers.rounded(100 * share, 3) + "%";
  }
}
