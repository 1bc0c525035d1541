package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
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

  private static final int HOURS = 24;
  private static final Pattern CLOCK = Pattern.compile("(\\d\\d?):([0-5]\\d)(:[0-5]\\d)?");
  private static final Set<String> BETWEEN = Set.of("twilight", "dawn", "dusk");
  static final Setting<Optional<ColumnName>> STATION =
      Setting.optional(
          "station",
          ColumnName.TYPE,
          "The column that names a station within its stratum. Without it sets are only chosen, and"
              + " not compared.");
  private static final Setting<Optional<ColumnName>> PERIOD =
      Setting.optional(
          "period",
          ColumnName.TYPE,
          "A column that holds day or night, or dawn, dusk or twilight for neither.");
  private static final Setting<Optional<ColumnName>> TIME =
      Setting.optional(
          "time", ColumnName.TYPE, "Or the column of the time of the set, as 14.5 or 14:30.");
  private static final Setting<ColumnName> SUNRISE =
      RecordTable.column(
          "sunrise", "sunrise", "The column of the time of sunrise, by the same clock.");
  private static final Setting<ColumnName> SUNSET =
      RecordTable.column("sunset", "sunset", "That of sunset.");
  private static final Setting<Double> MARGIN =
      Setting.number(
          "margin",
          SettingTypes.number(Bounds.between(0, 6)),
          1,
          "Sets within so many hours of either are neither day nor night.");
  private static final Setting<Use> USE =
      Setting.word("use", Use.ALL, "The sets that the index and the other results are made of.");
  static final BlockSpec BLOCK =
      new BlockSpec(
          Signature.of(
              "day_night",
              "Compares day with night, by arithmetic stratified means over the stations fished at"
                  + " both times, as they were fished. Repeated sets at a station and time are"
                  + " averaged. The error of a ratio allows for the pairing.",
              STATION,
              PERIOD,
              TIME,
              SUNRISE,
              SUNSET,
              MARGIN,
              USE),
          false,
          false);

  private final List<Optional<Use>> periods = new ArrayList<>();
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
        String word = cell.written().toLowerCase(Locale.ROOT);
        Optional<Use> period =
            Stream.of(Use.DAY, Use.NIGHT).filter(one -> Wording.word(one).equals(word)).findFirst();
        if (period.isEmpty() && !BETWEEN.contains(word)) {
          faults.add(
              () ->
                  Problem.error(
                      "wrong-type",
                      cell.placeOr(sets.place()),
                      "\"%s\" is not a time of day; write day, night, dawn, dusk or twilight",
                      cell.written()));
        }
        periods.add(period);
      }
    } else {
      double[] time = hours(sets, block.get(TIME).orElseThrow(), faults);
      double[] rise = hours(sets, block.get(SUNRISE), faults);
      double[] fall = hours(sets, block.get(SUNSET), faults);
      double margin = block.get(MARGIN);
      IntStream.range(0, time.length)
          .forEach(row -> periods.add(period(time[row], rise[row], fall[row], margin)));
    }
    faults.report(problems);
    problems.stopOnErrors();
  }

  private static double[] hours(RecordTable sets, ColumnName name, RepeatedProblems faults) {
    return sets.column(name).cells().stream()
        .mapToDouble(
            cell -> {
              Matcher clock = CLOCK.matcher(cell.text());
              double hour =
                  clock.matches()
                      ? Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2)) / 60.0
                      : cell.number();
              if (!(0 <= hour && hour <= HOURS)) {
                faults.add(
                    () ->
                        Problem.error(
                            "out-of-range",
                            cell.placeOr(sets.place()),
                            "%s must be an hour from 0 to 24, and this is %s; write it as 14.5 or"
                                + " 14:30",
                            name.text(),
                            cell.isEmpty() ? "missing" : cell.written()));
              }
              return hour;
            })
        .toArray();
  }

  /** The clock may pass midnight in daylight, as UTC does far from Greenwich. */
  private static Optional<Use> period(double time, double rise, double fall, double margin) {
    if (Math.min(
            Math.abs(Math.IEEEremainder(time - rise, HOURS)),
            Math.abs(Math.IEEEremainder(time - fall, HOURS)))
        < margin - 1e-9) {
      return Optional.empty();
    }
    return Optional.of(
        (time - rise + HOURS) % HOURS < (fall >= rise ? fall - rise : fall - rise + HOURS)
            ? Use.DAY
            : Use.NIGHT);
  }

  boolean is(Use period, int set) {
    return periods.get(set).equals(Optional.of(period));
  }

  boolean uses(int set) {
    return use == Use.ALL || is(use, set);
  }

  String remark() {
    long day = IntStream.range(0, periods.size()).filter(set -> is(Use.DAY, set)).count();
    long night = IntStream.range(0, periods.size()).filter(set -> is(Use.NIGHT, set)).count();
    return "Of the sets, "
        + day
        + " were fished by day, "
        + night
        + " by night and "
        + (periods.size() - day - night)
        + " between. The index uses "
        + (use == Use.ALL
            ? "all, as if each were a station of its own."
            : "those of the " + Wording.word(use) + ".");
  }
}
