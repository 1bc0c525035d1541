package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.sampling.ConstantOrSeriesCoefficient;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** The sets of a survey, with their catches per standard tow. A set is known by its row. */
final class SurveySets {
  /** What was counted in a sample, where a set has a sample weight. */
  enum Subsampled {
    ALL,
    LENGTHS
  }

  static final Declarations DECLARED = new Declarations();

  static final Setting<RecordTable> SETS =
      DECLARED.required(
          "sets",
          RecordTable.TYPE,
          "A row for each set, those that caught nothing too. With a column year, each year is a"
              + " survey.");
  static final Setting<Optional<ColumnName>> MEASURE =
      DECLARED.optional(
          "measure",
          ColumnName.TYPE,
          "the sum of each set's lengths",
          "The sets' column of catches, in number or weight.");
  static final Setting<ColumnName> STRATUM =
      RecordTable.column(DECLARED, "stratum", "The column of strata, in sets and strata.");
  static final Setting<List<ColumnName>> SET =
      DECLARED.add(
          DeclaredSetting.withDefault(
              "set",
              SettingTypes.some(ColumnName.TYPE),
              new Value.Text("set"),
              "The column that names a set, in sets and lengths, or several such as [\"trip\","
                  + " \"set\"]. Without lengths it may be absent."));
  static final Setting<Optional<ColumnName>> DISTANCE =
      DECLARED.optional("distance", ColumnName.TYPE, "The column of distances towed.");
  static final Setting<Double> STANDARD_DISTANCE =
      DECLARED.number(
          "standard_distance",
          SettingTypes.POSITIVE,
          1.75,
          "The distance of a standard tow, in the unit of the column of distances.");
  static final Setting<Optional<ColumnName>> DURATION =
      DECLARED.optional(
          "duration", ColumnName.TYPE, "The column of times towed, in place of distance.");
  static final Setting<Double> STANDARD_DURATION =
      DECLARED.number(
          "standard_duration",
          SettingTypes.POSITIVE,
          30,
          "The duration of a standard tow, in the unit of the column of durations.");
  static final Setting<Optional<ColumnName>> SWEPT_AREA =
      DECLARED.optional(
          "swept_area", ColumnName.TYPE, "Or the column of areas swept, in the unit of tow_area.");
  static final Setting<Optional<LocatedTable>> TOW_AREA =
      DECLARED.optional(
          "tow_area",
          SettingTypes.series(Unit.NONE),
          "The area that a standard tow sweeps, in the unit of the strata's areas: wing spread"
              + " times distance. By year, if the net changed.");
  static final Setting<Optional<ColumnName>> TOTAL_WEIGHT =
      DECLARED.optional(
          "total_weight",
          ColumnName.TYPE,
          "The column of the weight caught, where only part was counted.");
  static final Setting<Optional<ColumnName>> SAMPLE_WEIGHT =
      DECLARED.optional("sample_weight", ColumnName.TYPE, "The column of the weight counted.");
  static final Setting<Subsampled> SUBSAMPLED =
      DECLARED.word(
          "subsampled",
          Subsampled.ALL,
          "Whether a measure in numbers is of that part too, or only the lengths are.");

  /** The columns of the results, which no group may be by. */
  private static final Set<String> TAKEN =
      Set.of(
          "length",
          "age",
          "stratum",
          "set",
          "sets",
          "strata",
          "mean",
          "total",
          "df",
          "cv",
          "units",
          "variance",
          "catch",
          "used",
          "treatment",
          "coverage",
          "source",
          "share",
          "plan",
          "day",
          "night",
          "ratio",
          "stations",
          "se",
          "sum");

  /**
   * A tow this many times longer or shorter than the standard is more likely a slip or another
   * unit.
   */
  private static final double FAR = 10;

  final RecordTable records;
  final Column stratum;
  private final SetNames names;
  final List<Column> by;
  final RecordGroups surveys;
  final Optional<ConstantOrSeriesCoefficient> towArea;
  final List<String> remarks = new ArrayList<>();
  private final double[] effort;
  private final double[] raising;

  SurveySets(Settings step, Problems problems) {
    records = withGroupsAsNames(step);
    stratum = NameColumns.of(records.column(step.get(STRATUM)));
    names = SetNames.read(step, records);
    List<String> named = RecordGroups.of(step, records, TAKEN, problems).names();
    by = records.present(named.stream().filter(name -> !name.equals(Column.YEAR)).toList());
    Optional<Column> year = records.find(Column.YEAR);
    year.ifPresent(column -> records.numbers(column, Bounds.ANY, problems));
    List<Column> keys = Stream.concat(by.stream(), year.stream()).toList();
    surveys = new RecordGroups(records, keys, problems);
    List<Column> identity = new ArrayList<>(keys);
    identity.add(stratum);
    identity.addAll(names.columns());
    DistinctCombinations distinct = new DistinctCombinations(records, identity, problems);
    if (!names.columns().isEmpty() && distinct.keys().size() < records.size()) {
      names.refuseRepeats(step, records, identity);
    }
    List<String> offered = surveys.names();
    towArea =
        step.get(TOW_AREA)
            .map(
                given ->
                    new ConstantOrSeriesCoefficient(
                        "tow_area", given, Bounds.POSITIVE, offered, problems));
    effort = effort(step, problems);
    raising = raising(step, problems);
  }

  private static RecordTable withGroupsAsNames(Settings step) {
    RecordTable sets = step.get(SETS);
    List<String> groups =
        step.get(RecordGroups.BY).orElse(List.of()).stream().map(ColumnName::text).toList();
    return new RecordTable(
        sets.name(),
        sets.table()
            .map(column -> groups.contains(column.name()) ? NameColumns.of(column) : column),
        sets.place());
  }

  int size() {
    return records.size();
  }

  /** Returns a set's name, or else its position. */
  Cell name(int row) {
    return names.of(row);
  }

  Cell cell(String column, int row) {
    return records.column(column).cell(row);
  }

  Place place(int row) {
    return records.placeOf(names.columns().isEmpty() ? stratum : names.columns().get(0), row);
  }

  /** Returns the factor from fish counted to fish per standard tow. */
  double factor(int row) {
    return effort[row] * raising[row];
  }

  /** Returns the unit in which a measure is averaged. */
  static Unit unitOf(Column measure) {
    return switch (measure.unit().dimension()) {
      case MASS -> Unit.KG;
      case COUNT -> Unit.FISH;
      default -> Unit.NONE;
    };
  }

  /** Returns the catches per standard tow. A weight is of the whole catch, so it is not raised. */
  double[] standard(Settings step, Column measure, Problems problems) {
    double[] catches =
        records.numbers(measure, unitOf(measure), Bounds.NOT_NEGATIVE, true, problems);
    boolean whole =
        step.get(SUBSAMPLED) == Subsampled.LENGTHS
            || unitOf(measure) == Unit.KG
            || step.get(TOTAL_WEIGHT)
                .filter(name -> name.text().equals(measure.name()))
                .isPresent();
    Arrays.setAll(catches, row -> catches[row] * (whole ? effort[row] : factor(row)));
    return catches;
  }

  private double[] effort(Settings step, Problems problems) {
    List<Setting<Optional<ColumnName>>> given =
        Stream.of(DISTANCE, DURATION, SWEPT_AREA)
            .filter(setting -> step.get(setting).isPresent())
            .toList();
    if (given.size() > 1) {
      problems.error(
          "conflicting-settings",
          step.place(given.get(1)),
          "a tow is scaled by one of distance, duration and swept_area; remove the others");
    }
    if (!given.contains(DISTANCE)) {
      DependentSettings.refuse(step, DISTANCE.name(), problems, STANDARD_DISTANCE);
    }
    if (!given.contains(DURATION)) {
      DependentSettings.refuse(step, DURATION.name(), problems, STANDARD_DURATION);
    }
    if (towArea.isEmpty()) {
      DependentSettings.refuse(step, TOW_AREA.name(), problems, SWEPT_AREA);
    }
    problems.stopOnErrors();
    if (given.isEmpty()) {
      remarks.add("Each set is taken as one standard tow.");
      return DoubleStream.generate(() -> 1).limit(size()).toArray();
    }
    Setting<Optional<ColumnName>> setting = given.get(0);
    Column column = records.column(step.get(setting).orElseThrow());
    double[] towed = records.numbers(column, new Bounds(tow -> tow > 1e-20, "above 0"), problems);
    double usual = step.get(setting.equals(DISTANCE) ? STANDARD_DISTANCE : STANDARD_DURATION);
    boolean swept = setting.equals(SWEPT_AREA);
    String target = swept ? TOW_AREA.name() : NumberText.exact(usual);
    remarks.add("Catches are scaled by " + column.name() + " to a standard tow of " + target + ".");
    double[] factors = new double[size()];
    List<Problem> warnings = new ArrayList<>();
    for (int row = 0; row < factors.length; row++) {
      double standard = swept ? towAreaOf(row) : usual;
      factors[row] = standard / towed[row];
      if (factors[row] >= FAR || factors[row] <= 1 / FAR) {
        warnings.add(
            Problem.warning(
                "doubtful-scale",
                records.placeOf(column, row),
                "%s is %s here, against a standard of %s; check it, and that both are in one unit",
                column.name(),
                NumberText.exact(towed[row]),
                NumberText.rounded(standard, 6)));
      }
    }
    problems.addFolded(warnings);
    return factors;
  }

  private double towAreaOf(int row) {
    return towArea.orElseThrow().at(key -> cell(key, row));
  }

  private double[] raising(Settings step, Problems problems) {
    double[] factors = DoubleStream.generate(() -> 1).limit(size()).toArray();
    if (step.get(TOTAL_WEIGHT).isEmpty() || step.get(SAMPLE_WEIGHT).isEmpty()) {
      DependentSettings.refuse(
          step,
          "both total_weight and sample_weight",
          problems,
          TOTAL_WEIGHT,
          SAMPLE_WEIGHT,
          SUBSAMPLED);
      problems.stopOnErrors();
      return factors;
    }
    Column part = records.column(step.get(SAMPLE_WEIGHT).orElseThrow());
    Column whole = records.column(step.get(TOTAL_WEIGHT).orElseThrow());
    double[] total = records.numbers(whole, Unit.KG, Bounds.NOT_NEGATIVE, true, problems);
    double[] sample = records.numbers(part, Unit.KG, Bounds.NOT_NEGATIVE, false, problems);
    List<Problem> faults = new ArrayList<>();
    for (int row = 0; row < factors.length; row++) {
      if (sample[row] > total[row] * (1 + 1e-9)) {
        faults.add(
            Problem.error(
                "inconsistent-values",
                records.placeOf(part, row),
                "the sample weighs more than the catch of %s kg; correct one of them",
                NumberText.exact(total[row])));
      } else if (total[row] > 0 && !(sample[row] > 1e-20)) {
        faults.add(
            Problem.error(
                "missing-value",
                records.placeOf(part, row),
                "this set has a catch and no sample weight; supply it, which is the total weight if"
                    + " all was counted"));
      } else if (total[row] > 0) {
        factors[row] = total[row] / sample[row];
      }
    }
    problems.addFolded(faults);
    problems.stopOnErrors();
    return factors;
  }
}
