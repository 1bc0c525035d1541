package org.otolith.methods.internal.shared.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.records.WideRecordTable;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** Reads the lengths and counts of a table of measured fish. */
public final class MeasuredFishReader {

  public static final Declarations DECLARED = new Declarations();

  public static final Setting<ColumnName> LENGTH =
      RecordTable.column(DECLARED, "length", "The column of lengths, in cm unless it has a unit.");
  public static final Setting<Optional<ColumnName>> COUNT =
      DECLARED.optional(
          "count",
          ColumnName.TYPE,
          "\"count\" if there is one, and otherwise a fish to a row",
          "The column that says how many fish a row stands for.");
  public static final Setting<Optional<Double>> WIDTH =
      Setting.optional(
          "length_width",
          SettingTypes.number(Unit.CM, Bounds.between(0.001, 1000)),
          "lengths as written",
          "Gathers lengths into classes this wide, each named by its lower bound.");
  public static final Setting<Double> ORIGIN =
      Setting.number(
          "length_origin",
          SettingTypes.number(Unit.CM, Bounds.between(0, 1000)),
          0,
          "The lower bound of any one class.");
  public static final String ACROSS =
      "Lengths in cm may also be across, under headings such as L31 or length_31.5; an empty cell"
          + " is then no fish.";
  private static final Pattern LENGTH_HEADING =
      Pattern.compile("(?:l|len|length)_?(\\d{1,4}(?:_\\d{1,3})?)");
  private static final List<String> LIKE_COUNTS =
      List.of("number", "numbers", "counts", "n", "frequency", "freq");

  private MeasuredFishReader() {}

  /** Returns the column of a setting, which need not be there unless it is named. */
  public static Optional<Column> usual(
      Settings step, Setting<ColumnName> setting, RecordTable records) {
    return step.isWritten(setting)
        ? Optional.of(records.column(step.get(setting)))
        : records.find(step.get(setting).text());
  }

  public static LengthClasses classes(Settings step, Problems problems) {
    if (step.get(WIDTH).isEmpty()) {
      DependentSettings.refuse(step, WIDTH.name(), problems, ORIGIN);
    }
    return new LengthClasses(step.get(WIDTH).orElse(0.0), step.get(ORIGIN));
  }

  /** Returns the length of each row in cm. */
  public static double[] lengths(Settings step, RecordTable fish, Problems problems) {
    return fish.numbers(
        fish.column(step.get(LENGTH)), Unit.CM, Bounds.NOT_NEGATIVE, true, problems);
  }

  /**
   * Returns the column of counts, or none if each row is one fish. Fails where that is in doubt.
   */
  public static Optional<Column> countColumn(Settings step, RecordTable fish) {
    if (step.isWritten(COUNT)) {
      return step.get(COUNT).map(fish::column);
    }
    Optional<Column> usual = fish.find(fish.table().wide() ? Column.VALUE : COUNT.name());
    for (String name : LIKE_COUNTS) {
      if (usual.isEmpty() && fish.find(name).isPresent()) {
        throw new ProblemException(
            "missing-setting",
            fish.place(),
            "%s has a column '%s', which may count its fish; write count = \"%s\", or count = none"
                + " if each row is one fish",
            fish.name(),
            name,
            name);
      }
    }
    return usual;
  }

  public static double[] counts(Settings step, RecordTable fish, Problems problems) {
    Optional<Column> column = countColumn(step, fish);
    if (column.isEmpty()) {
      return DoubleStream.generate(() -> 1).limit(fish.size()).toArray();
    }
    boolean complete = !fish.table().wide();
    double[] counts =
        fish.numbers(column.get(), Unit.FISH, Bounds.NOT_NEGATIVE, complete, problems);
    return Arrays.stream(counts).map(count -> Double.isNaN(count) ? 0 : count).toArray();
  }

  /** Returns measured fish in long form, where their lengths may have been across. */
  public static RecordTable byLength(Settings step, RecordTable fish) {
    return WideRecordTable.stacked(fish, step.get(LENGTH), LENGTH_HEADING);
  }
}
