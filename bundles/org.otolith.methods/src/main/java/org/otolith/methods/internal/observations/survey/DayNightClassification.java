package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.observations.survey.DayNightPairs.Period;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** Which sets were fished by day and which by night. */
final class DayNightClassification {
  /** The sets that the rest of the step uses. */
  enum Use {
    ALL,
    DAY,
    NIGHT
  }

  private static final Pattern CLOCK = Pattern.compile("(\\d\\d?):([0-5]\\d)(:[0-5]\\d)?");
  private static final Set<String> BETWEEN = Set.of("twilight", "dawn", "dusk");

  private static final Declarations SETTINGS = new Declarations();
  static final Setting<Optional<ColumnName>> STATION =
      SETTINGS.optional(
          "station",
          ColumnName.TYPE,
          "The column that names a station within its stratum. Without it sets are only chosen, and"
              + " not compared.");
  private static final Setting<Optional<ColumnName>> PERIOD =
      SETTINGS.optional(
          "period",
          ColumnName.TYPE,
          "A column that holds day or night, or dawn, dusk or twilight for neither.");
  private static final Setting<Optional<ColumnName>> TIME =
      SETTINGS.optional(
          "time", ColumnName.TYPE, "Or the column of the time of the set, as 14.5 or 14:30.");
  private static final Setting<ColumnName> SUNRISE =
      RecordTable.column(
          SETTINGS, "sunrise", "The column of the time of sunrise, by the same clock.");
  private static final Setting<ColumnName> SUNSET =
      RecordTable.column(
          SETTINGS, "sunset", "The column of the time of sunset, by the clock of the sets.");
  private static final Setting<Double> MARGIN =
      SETTINGS.number(
          "margin",
          SettingTypes.number(Bounds.between(0, 6)),
          1,
          "Sets within so many hours of either are neither day nor night.");
  private static final Setting<Use> USE =
      SETTINGS.word("use", Use.ALL, "The sets that the index and the other results are made of.");
  static final Declarations DECLARED = new Declarations();
  static final BlockSpec BLOCK =
      DECLARED.block(
          "day_night",
          "Compares day with night, by arithmetic stratified means over the stations fished at both"
              + " times, as they were fished. Repeated sets at a station and time are averaged. The"
              + " error of a ratio allows for the pairing.",
          SETTINGS);

  private final List<Period> periods = new ArrayList<>();
  private final Use use;

  DayNightClassification(Settings block, RecordTable sets, Problems problems) {
    use = block.get(USE);
    if (block.get(PERIOD).isPresent() == block.get(TIME).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(),
          "day_night tells the two apart by one column; give either period or time");
    }
    if (use == Use.ALL && block.get(STATION).isEmpty()) {
      problems.error(
          "missing-setting",
          block.place(),
          "day_night has nothing to do; add station to compare day with night, or use = day to"
              + " choose sets");
    }
    RepeatedProblems faults = new RepeatedProblems();
    if (block.get(PERIOD).isPresent()) {
      DependentSettings.refuse(block, TIME.name(), problems, SUNRISE, SUNSET, MARGIN);
      for (Cell cell : sets.column(block.get(PERIOD).orElseThrow()).cells()) {
        periods.add(period(cell, sets, faults));
      }
    } else {
      double[] time = hours(sets, block.get(TIME).orElseThrow(), faults);
      double[] sunrise = hours(sets, block.get(SUNRISE), faults);
      double[] sunset = hours(sets, block.get(SUNSET), faults);
      double margin = block.get(MARGIN);
      for (int set = 0; set < time.length; set++) {
        periods.add(Period.at(time[set], sunrise[set], sunset[set], margin));
      }
    }
    faults.report(problems);
    problems.stopOnErrors();
  }

  private static Period period(Cell cell, RecordTable sets, RepeatedProblems faults) {
    String word = cell.written().toLowerCase(Locale.ROOT);
    if (word.equals("day") || word.equals("night")) {
      return word.equals("day") ? Period.DAY : Period.NIGHT;
    }
    if (!BETWEEN.contains(word)) {
      faults.add(
          () ->
              Problem.error(
                  "wrong-type",
                  cell.placeOr(sets.place()),
                  "\"%s\" is not a time of day; write day, night, dawn, dusk or twilight",
                  cell.written()));
    }
    return Period.BETWEEN;
  }

  private static double[] hours(RecordTable sets, ColumnName name, RepeatedProblems faults) {
    return sets.column(name).cells().stream()
        .mapToDouble(cell -> hour(cell, name, sets, faults))
        .toArray();
  }

  private static double hour(
      Cell cell, ColumnName name, RecordTable sets, RepeatedProblems faults) {
    Matcher clock = CLOCK.matcher(cell.text());
    double hour =
        clock.matches()
            ? Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2)) / 60.0
            : cell.number();
    if (!(0 <= hour && hour <= 24)) {
      faults.add(
          () ->
              Problem.error(
                  "out-of-range",
                  cell.placeOr(sets.place()),
                  "%s must be an hour from 0 to 24, and this is %s; write it as 14.5 or 14:30",
                  name.text(),
                  cell.isEmpty() ? "missing" : cell.written()));
    }
    return hour;
  }

  /** Returns those of some sets that were fished in one period. */
  List<Integer> during(Period period, List<Integer> sets) {
    return sets.stream().filter(set -> periods.get(set) == period).toList();
  }

  boolean uses(int set) {
    return use == Use.ALL || periods.get(set) == (use == Use.DAY ? Period.DAY : Period.NIGHT);
  }

  String remark() {
    return String.format(
        Locale.ROOT,
        "Of the sets, %s were fished by day, %s by night and %s between. The index uses %s.",
        Collections.frequency(periods, Period.DAY),
        Collections.frequency(periods, Period.NIGHT),
        Collections.frequency(periods, Period.BETWEEN),
        use == Use.ALL
            ? "all, as if each were a station of its own"
            : "those of the " + Wording.word(use));
  }
}
