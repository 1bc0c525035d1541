package org.otolith.methods.internal.observations.sampling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.declaration.InputMethod;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.sampling.AgeLengthCounts;
import org.otolith.core.internal.observations.sampling.AgeLengthCounts.Reading;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Source;
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.records.WideRecordTable;
import org.otolith.methods.internal.shared.sampling.AgeLengthKey;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;

/** The share of each age at each length, from otoliths. */
public final class AgeLengthKeyMethod extends Method implements InputMethod {
  private static final int MOST_PANELS = 4;
  private static final int OLDEST = 249;
  private static final Bounds AGES =
      new Bounds(
          age -> NumberText.isWhole(age) && 0 <= age && age <= OLDEST,
          "that is whole, from 0 to " + OLDEST);
  private static final Pattern AGE_HEADING = Pattern.compile("(?:age_?|x)?(\\d{1,3})");
  private static final Map<String, Source> LENDERS =
      new TreeMap<>(
          Map.of("other_years", Source.OTHER_YEARS, "nearest_length", Source.NEAREST_LENGTH));

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<RecordTable> OTOLITHS =
      DECLARED.required(
          "otoliths",
          RecordTable.TYPE,
          "The aged fish: a row for each, or counts by length and age, long or with the ages"
              + " across.");
  private static final Setting<ColumnName> AGE =
      RecordTable.column(DECLARED, Column.AGE, "The column of ages.");
  private static final Setting<Optional<Integer>> PLUS =
      DECLARED.optional(
          "plus_group",
          SettingTypes.whole(Bounds.between(0, OLDEST)),
          "that of ages written as 10+, if any",
          "The age that holds all older fish.");
  private static final Setting<Optional<List<Source>>> FILL =
      DECLARED.optional(
          "fill",
          SettingTypes.some(SettingTypes.word(LENDERS)),
          "Where a length without otoliths borrows them, in the order tried.");
  private static final TableSpec KEY =
      DECLARED.openTable(
          "key",
          "Age-length key",
          "After any groups. Only the cells that have otoliths.",
          FrequencySeries.LENGTH_KEY,
          ColumnSpec.AGE,
          ColumnSpec.value("otoliths"),
          ColumnSpec.value("proportion"));
  private static final TableSpec AT_LENGTH =
      DECLARED.openTable(
          "at_length",
          "Otoliths by length",
          "After any groups.",
          FrequencySeries.LENGTH_KEY,
          ColumnSpec.value("otoliths"),
          ColumnSpec.value("mean_age"));
  private static final TableSpec AT_AGE =
      DECLARED.openTable(
          "at_age",
          "Otoliths by age",
          "After any groups.",
          ColumnSpec.AGE,
          ColumnSpec.value("otoliths"));
  private static final ValueSpec AGED = DECLARED.value("aged", "The otoliths in all the keys.");
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "key",
          "Ages at length",
          "The share of each age in each length class. Of many groups, the last four are drawn.");

  public AgeLengthKeyMethod() {
    super(
        "age_length_key",
        "The share of each age at each length, from otoliths, for survey and raise_samples.",
        DECLARED,
        MeasuredFishReader.DECLARED,
        RecordGroups.BY,
        MeasuredFishReader.WIDTH,
        MeasuredFishReader.ORIGIN,
        AgeLengthKey.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    RecordTable fish = aged(settings, problems);
    Column ageColumn = fish.column(settings.get(AGE));
    double[] ages = fish.numbers(ageColumn, AGES, problems);
    double[] lengths = MeasuredFishReader.lengths(settings, fish, problems);
    double[] counts = MeasuredFishReader.counts(settings, fish, problems);
    LengthClasses classes = MeasuredFishReader.classes(settings, problems);
    RecordGroups groups =
        RecordGroups.of(settings, fish, RecordGroups.taken(KEY, AT_LENGTH), problems);
    int yearColumn = groups.names().indexOf(Column.YEAR);
    List<Source> fill = settings.get(FILL).orElse(List.of());
    if (fill.contains(Source.OTHER_YEARS) && yearColumn < 0) {
      problems.error(
          "missing-setting",
          settings.place(FILL),
          "other_years needs a key for each year; add by = \"year\", or remove it");
    }
    double otoliths = StatUtils.sum(counts);
    if (!(otoliths > 0)) {
      problems.error(
          "too-few-data",
          fish.place(),
          "every count is 0, so there is no key; check the count column");
    }
    Optional<Integer> plus = plusGroup(settings, fish, ageColumn);
    int last = plus.orElse((int) StatUtils.max(ages));
    int first = Math.min(last, (int) StatUtils.min(ages));
    IntFunction<Reading> reading =
        row ->
            new Reading(
                classes.of(lengths[row]), Math.min(last, (int) ages[row]) - first, counts[row]);
    Map<List<String>, List<Reading>> readings = new LinkedHashMap<>();
    for (Group group : groups.all()) {
      readings.put(
          DistinctCombinations.keyOf(group.key()), group.rows().mapToObj(reading).toList());
    }
    List<Cell> labels =
        IntStream.rangeClosed(first, last)
            .mapToObj(age -> Cell.age(age, plus.isPresent() && age == last))
            .toList();
    boolean pooled = yearColumn < 0 && fish.hasSeveralYears();
    if (pooled && !settings.isWritten(RecordGroups.BY)) {
      problems.warn(
          "pooled-key",
          settings.place(),
          "the otoliths of several years make one key, which evens out the year classes; add by ="
              + " \"year\", or by = none if that is meant");
    }
    return progress -> {
      AgeLengthKeys keys = new AgeLengthKeys(labels.size(), yearColumn, classes, fill, readings);
      AgeLengthKey key = new AgeLengthKey(groups.names(), labels, keys);
      Result.Builder result = Result.builder().product(key).value(AGED, otoliths);
      result.status(
          NumberText.rounded(otoliths, 9)
              + " otoliths in "
              + Wording.count(groups.all().size(), "key"));
      if (pooled) {
        result.remark("The otoliths of all years are pooled.");
      }
      return describe(key, groups, result);
    };
  }

  /** Returns the rows that have an age. */
  private static RecordTable aged(Settings step, Problems problems) {
    RecordTable fish = WideRecordTable.stacked(step.get(OTOLITHS), step.get(AGE), AGE_HEADING);
    Column ages = fish.column(step.get(AGE));
    int[] unread = fish.rowsWhere(row -> ages.cell(row).isEmpty());
    if (unread.length == fish.size()) {
      throw new ProblemException(
          "too-few-data", fish.place(), "no fish here has an age; check the column of ages");
    }
    if (unread.length > 0) {
      problems.warn(
          "missing-age",
          fish.placeOf(ages, unread[0]),
          "the age is missing in %s, first here, which the key leaves out; supply it, or"
              + " acknowledge this if the otoliths could not be read",
          Wording.count(unread.length, "row"));
    }
    Table kept = fish.table().rows(row -> !ages.cell(row).isEmpty());
    return new RecordTable(fish.name(), kept, fish.place());
  }

  private static Optional<Integer> plusGroup(Settings step, RecordTable fish, Column ages) {
    Optional<Cell> written =
        ages.cells().stream().filter(Cell::isPlusGroup).min(RecordGroups.ORDER);
    Optional<Integer> plus = step.get(PLUS).or(() -> written.map(cell -> (int) cell.number()));
    if (written.isPresent() && plus.orElseThrow() > written.get().number()) {
      throw new ProblemException(
          "conflicting-settings",
          written.get().placeOr(fish.place()),
          "fish aged %s cannot be shared out among older ages; write plus_group = %s or less",
          written.get().written(),
          written.get().key());
    }
    return plus;
  }

  private static Result describe(AgeLengthKey key, RecordGroups groups, Result.Builder result) {
    TableRows cells = groups.rows(KEY);
    TableRows byLength = groups.rows(AT_LENGTH);
    TableRows byAge = groups.rows(AT_AGE);
    List<PlotPanel> panels = new ArrayList<>();
    List<Cell> ages = key.ages();
    for (Group group : groups.all()) {
      AgeLengthCounts otoliths = key.keys().of(DistinctCombinations.keyOf(group.key()));
      for (double length : otoliths.lengths()) {
        double[] counts = otoliths.counts(length);
        double total = StatUtils.sum(counts);
        for (int age = 0; age < counts.length; age++) {
          if (counts[age] > 0) {
            cells.add(
                group.keyWith(Cell.of(length), ages.get(age)), counts[age], counts[age] / total);
          }
        }
        byLength.add(group.key(), length, total, otoliths.meanAge(length, ages.get(0).number()));
      }
      List<PlotLayer> lines = new ArrayList<>();
      for (Cell age : ages) {
        int position = lines.size();
        byAge.add(group.keyWith(age), otoliths.atAge(position));
        ToDoubleFunction<Double> percent =
            length -> 100 * otoliths.shares(length).orElseThrow()[position];
        lines.add(
            Mark.LINE.of("Age " + age.written(), otoliths.lengths(), length -> length, percent));
      }
      Axis y = Axis.fromZero("Share", Unit.PERCENT);
      panels.add(new PlotPanel(group.label(), CommonPanels.LENGTH, y, lines));
    }
    result.table(cells).table(byLength).table(byAge);
    return result.figure(FIGURE, CommonPanels.last(MOST_PANELS, panels)).build();
  }
}
