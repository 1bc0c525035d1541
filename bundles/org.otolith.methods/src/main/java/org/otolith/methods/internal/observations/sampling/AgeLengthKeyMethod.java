package org.otolith.methods.internal.observations.sampling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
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
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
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
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<RecordTable> OTOLITHS =
      DECLARED.required(
          "otoliths",
          RecordTable.TYPE,
          "The aged fish: a row for each, or counts by length and age, long or with the ages"
              + " across.");
  private static final Setting<ColumnName> AGE =
      DECLARED.add(RecordTable.column(Column.AGE, Column.AGE, "The column of ages."));
  private static final Setting<Optional<Integer>> PLUS =
      DECLARED.optional(
          "plus_group",
          SettingTypes.whole(Bounds.between(0, OLDEST)),
          "that of ages written as 10+, if any",
          "The age that holds all older fish.");
  private static final Setting<Optional<List<AgeLengthKey.Source>>> FILL =
      DECLARED.optional(
          "fill",
          SettingTypes.some(
              SettingTypes.word(
                  new TreeMap<>(
                      Map.of(
                          "other_years",
                          AgeLengthKey.Source.OTHER_YEARS,
                          "nearest_length",
                          AgeLengthKey.Source.NEAREST_LENGTH)))),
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
          "The share of each age in each length class. Of many groups, the"
              + " last four are drawn.");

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
    double[] ages = fish.numbers(ageColumn, Unit.NONE, AGES, true, problems);
    double[] lengths = MeasuredFishReader.lengths(settings, fish, problems);
    double[] counts = MeasuredFishReader.counts(settings, fish, problems);
    LengthClasses classes = MeasuredFishReader.classes(settings, problems);
    RecordGroups groups =
        RecordGroups.of(
            settings,
            fish,
            List.of(FrequencySeries.LENGTH, Column.AGE, "otoliths", "proportion", "mean_age"),
            problems);
    List<String> by = groups.names();
    List<AgeLengthKey.Source> fill = settings.get(FILL).orElse(List.of());
    if (fill.contains(AgeLengthKey.Source.OTHER_YEARS) && !by.contains(Column.YEAR)) {
      problems.error(
          "missing-setting",
          settings.place(FILL),
          "other_years needs a key for each year; add by = \"year\", or remove it");
    }
    if (!(StatUtils.sum(counts) > 0)) {
      problems.error(
          "too-few-data",
          fish.place(),
          "every count is 0, so there is no key; check the count column");
    }
    Optional<Integer> plus = plusGroup(settings, fish, ageColumn);
    int last = plus.orElse((int) StatUtils.max(ages));
    int first = Math.min(last, (int) StatUtils.min(ages));
    Map<List<String>, List<AgeLengthCounts.Reading>> readings = new LinkedHashMap<>();
    groups
        .all()
        .forEach(
            group ->
                readings.put(
                    DistinctCombinations.keyOf(group.key()),
                    group
                        .rows()
                        .mapToObj(
                            row ->
                                new AgeLengthCounts.Reading(
                                    classes.of(lengths[row]),
                                    Math.min(last, (int) ages[row]) - first,
                                    counts[row]))
                        .toList()));
    List<Cell> labels =
        IntStream.rangeClosed(first, last)
            .mapToObj(age -> Cell.age(age, plus.isPresent() && age == last))
            .toList();
    boolean pooled = !by.contains(Column.YEAR) && poolsYears(settings, fish, problems);
    return progress -> {
      AgeLengthKey key = new AgeLengthKey(by, classes, labels, fill, readings);
      Result.Builder result =
          Result.builder()
              .product(key)
              .value(AGED, StatUtils.sum(counts))
              .status(
                  NumberText.rounded(StatUtils.sum(counts), 9)
                      + " otoliths in "
                      + Wording.count(groups.all().size(), "key"));
      if (pooled) {
        result.remark("The otoliths of all years are pooled.");
      }
      return describe(key, groups, result);
    };
  }

  private static boolean poolsYears(Settings step, RecordTable fish, Problems problems) {
    boolean several = fish.hasSeveralYears();
    if (several && !step.isWritten(RecordGroups.BY)) {
      problems.warn(
          "pooled-key",
          step.place(),
          "the otoliths of several years make one key, which evens out the year classes; add by ="
              + " \"year\", or by = none if that is meant");
    }
    return several;
  }

  /** The rows that have an age. */
  private static RecordTable aged(Settings step, Problems problems) {
    RecordTable all = WideRecordTable.stacked(step.get(OTOLITHS), step.get(AGE), AGE_HEADING);
    Column ages = all.column(step.get(AGE));
    int[] unread = IntStream.range(0, all.size()).filter(row -> ages.cell(row).isEmpty()).toArray();
    Table kept = all.table().rows(row -> !ages.cell(row).isEmpty());
    if (kept.rowCount() == 0) {
      throw new ProblemException(
          "too-few-data", all.place(), "no fish here has an age; check the column of ages");
    }
    if (unread.length > 0) {
      problems.warn(
          "missing-age",
          all.placeOf(ages, unread[0]),
          "the age is missing in %s, first here, which the key leaves out; supply it, or"
              + " acknowledge this if the otoliths could not be read",
          Wording.count(unread.length, "row"));
    }
    return new RecordTable(all.name(), kept, all.place());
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
    TableRows cells = KEY.after(groups.keys()).rows();
    TableRows byLength = AT_LENGTH.after(groups.keys()).rows();
    TableRows byAge = AT_AGE.after(groups.keys()).rows();
    List<PlotPanel> panels = new ArrayList<>();
    for (RecordGroups.Group group : groups.all()) {
      AgeLengthCounts own = key.own(group.key());

      double[] atAge = new double[key.ages().size()];
      for (double length : own.lengths()) {
        double[] counts = own.counts(length);
        double all = StatUtils.sum(counts);
        double meanAge = 0;
        for (int i = 0; i < counts.length; i++) {
          Cell age = key.ages().get(i);
          if (counts[i] > 0) {
            cells.add(
                group.row(Cell.of(length), age, Cell.of(counts[i]), Cell.of(counts[i] / all)));
          }
          atAge[i] += counts[i];
          meanAge += age.number() * counts[i] / all;
        }
        byLength.add(group.row(Cell.of(length), Cell.of(all), Cell.of(meanAge)));
      }
      IntStream.range(0, atAge.length)
          .forEach(i -> byAge.add(group.row(key.ages().get(i), Cell.of(atAge[i]))));
      panels.add(panel(group.label(), own, key.ages()));
    }
    return result
        .table(cells)
        .table(byLength)
        .table(byAge)
        .figure(FIGURE, CommonPanels.last(MOST_PANELS, panels))
        .build();
  }

  private static PlotPanel panel(String title, AgeLengthCounts key, List<Cell> ages) {
    return new PlotPanel(
        title,
        CommonPanels.LENGTH,
        Axis.fromZero("Share", Unit.PERCENT),
        IntStream.range(0, ages.size())
            .mapToObj(
                age ->
                    Mark.LINE.of(
                        "Age " + ages.get(age).written(),
                        key.lengths(),
                        length -> length,
                        length -> 100 * key.shares(length).orElseThrow()[age]))
            .toList());
  }
}
