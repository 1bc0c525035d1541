package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.FishColumns;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;

/**
 * The sizes and ages of each group.
 *
 * @param unit cm or kg
 * @param perYear how many of the ages' units make a year
 */
record SizeAtAgeSamples(
    RecordGroups groups, List<Sample> samples, Unit unit, int perYear, List<String> remarks) {
  enum Size {
    LENGTH,
    WEIGHT
  }

  enum AgeUnit {
    YEARS,
    MONTHS
  }

  /** The share of a year that is added to each age: that in a column, or else one number. */
  private record Timing(Optional<ColumnName> column, double share) {}

  static final Declarations DECLARED = new Declarations();
  private static final Setting<RecordTable> RECORDS =
      DECLARED.required(
          "records", RecordTable.TYPE, "A row for each fish, or for each mean size at an age.");
  static final Setting<Size> MEASURE = DECLARED.word("measure", Size.LENGTH, "What is fitted.");
  private static final Setting<ColumnName> AGE =
      RecordTable.column(DECLARED, "age", "The column of ages, which may be fractions.");
  private static final Setting<AgeUnit> AGE_UNIT =
      DECLARED.word(
          "age_unit",
          AgeUnit.YEARS,
          "The unit of the column of ages, of each range of ages, and of a polynomial.");
  private static final Setting<Optional<Timing>> SAMPLED_AT =
      DECLARED.optional(
          "sampled_at",
          ColumnName.TYPE
              .map(name -> new Timing(Optional.of(name), 0))
              .or(SettingTypes.PROPORTION.map(share -> new Timing(Optional.empty(), share))),
          "The share of a year that is added to each age, such as 0.5 for July.");
  private static final Setting<Optional<Span>> AGES =
      DECLARED.optional(
          "ages", SettingTypes.RANGE, "all", "The age groups to fit. Age 9.75 is in group 9.");
  private static final Setting<Optional<ColumnName>> SAMPLE_SIZE =
      DECLARED.optional(
          "sample_size",
          ColumnName.TYPE,
          "rows count alike",
          "A column with the number of fish behind each mean, by which it is weighted.");

  /** One group's sizes on age, in the ages' own unit. */
  record Sample(Group group, List<WeightedPoint> used, List<WeightedPoint> left) {}

  static SizeAtAgeSamples read(Settings step, Set<String> taken, Problems problems) {
    RecordTable records = step.get(RECORDS);
    boolean weight = step.get(MEASURE) == Size.WEIGHT;
    if (step.isWritten(FishColumns.WEIGHT) && !weight && !step.isWritten(MEASURE)) {
      problems.error(
          "unused-setting",
          step.place(FishColumns.WEIGHT),
          "a column of weights is named, but length is fitted; add measure = weight, or remove it");
    }
    Unit unit = weight ? Unit.KG : Unit.CM;
    int perYear = step.get(AGE_UNIT) == AgeUnit.MONTHS ? 12 : 1;
    Column age = records.column(step.get(AGE));
    Column size = records.column(step.get(weight ? FishColumns.WEIGHT : FishColumns.LENGTH));
    double[] ages = records.numbers(age, Unit.NONE, Bounds.between(0, 999), false, problems);
    double[] sizes =
        records.numbers(
            size, unit, weight ? Bounds.POSITIVE : FishColumns.LENGTHS, false, problems);
    double[] counts = orElse(step.get(SAMPLE_SIZE), 1, records, Bounds.POSITIVE, problems);
    Timing timing = step.get(SAMPLED_AT).orElse(new Timing(Optional.empty(), 0));
    double[] shares = orElse(timing.column, timing.share, records, Bounds.PROPORTION, problems);
    Span fitted = step.get(AGES).orElse(new Span(0, 999));
    IntPredicate excluded =
        FishColumns.excluded(step, records, problems)
            .or(row -> !Double.isNaN(ages[row]) && !fitted.contains((int) ages[row]));
    IntPredicate complete = FishColumns.complete(records, List.of(age, size), excluded, problems);
    int[] plus = records.rowsWhere(row -> age.cell(row).isPlusGroup() && !excluded.test(row));
    if (plus.length > 0) {
      problems.error(
          "wrong-plus-group",
          records.placeOf(age, plus[0]),
          "%s is a plus group, whose mean age is unknown; leave it out with ages = ...",
          age.cell(plus[0]).written());
    }
    RecordGroups groups = RecordGroups.of(step, records, taken, problems);
    List<Sample> samples = new ArrayList<>();
    for (Group group : groups.all()) {
      Sample sample = new Sample(group, new ArrayList<>(), new ArrayList<>());
      for (int row : group.rows().filter(complete).toArray()) {
        WeightedPoint fish =
            new WeightedPoint(ages[row] + perYear * shares[row], sizes[row], counts[row]);
        (excluded.test(row) ? sample.left : sample.used).add(fish);
      }
      samples.add(sample);
    }
    return new SizeAtAgeSamples(groups, samples, unit, perYear, FishColumns.assumed(size, unit));
  }

  /** Returns the numbers of a column if one is named, or else the same number for every row. */
  private static double[] orElse(
      Optional<ColumnName> name,
      double number,
      RecordTable records,
      Bounds bounds,
      Problems problems) {
    return name.isPresent()
        ? records.numbers(records.column(name.get()), bounds, problems)
        : DoubleStream.generate(() -> number).limit(records.size()).toArray();
  }

  List<WeightedPoint> inYears(List<WeightedPoint> points) {
    return points.stream()
        .map(point -> new WeightedPoint(point.x() / perYear, point.y(), point.weight()))
        .toList();
  }
}
