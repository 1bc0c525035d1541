package org.otolith.methods.internal.observations.growth;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
import org.otolith.methods.internal.shared.records.RecordTable;

/**
 * The sizes and ages of each group.
 *
 * @param unit cm or kg
 * @param perYear how many of the ages' units make a year
 */
record SizeAtAgeSamples(
    RecordGroups groups, List<Sample> all, Unit unit, int perYear, List<String> remarks) {
  enum Size {
    LENGTH,
    WEIGHT
  }

  enum AgeUnit {
    YEARS,
    MONTHS
  }

  /** A number, or the name of a column. */
  private interface Timing {
    IntToDoubleFunction of(RecordTable records, Problems problems);
  }

  static final Declarations DECLARED = new Declarations();

  static final Setting<RecordTable> RECORDS =
      DECLARED.required(
          "records", RecordTable.TYPE, "A row for each fish, or for each mean size at an age.");
  static final Setting<Size> MEASURE = DECLARED.word("measure", Size.LENGTH, "What is fitted.");
  static final Setting<ColumnName> AGE =
      DECLARED.add(RecordTable.column("age", "age", "The column of ages, which may be fractions."));
  static final Setting<AgeUnit> AGE_UNIT =
      DECLARED.word(
          "age_unit",
          AgeUnit.YEARS,
          "That of the column, of each range of ages, and of a polynomial.");
  static final Setting<Optional<Timing>> SAMPLED_AT =
      DECLARED.optional(
          "sampled_at",
          ColumnName.TYPE
              .<Timing>map(
                  name ->
                      (records, problems) -> {
                        double[] all =
                            records.numbers(
                                records.column(name), Unit.NONE, Bounds.PROPORTION, true, problems);
                        return row -> all[row];
                      })
              .or(
                  SettingTypes.PROPORTION.<Timing>map(
                      share -> (records, problems) -> row -> share)),
          "The share of a year that is added to each age, such as 0.5 for July.");
  static final Setting<Optional<Span>> AGES =
      DECLARED.optional(
          "ages", SettingTypes.RANGE, "all", "The age groups to fit. Age 9.75 is in group 9.");
  static final Setting<Optional<ColumnName>> SAMPLE_SIZE =
      DECLARED.optional(
          "sample_size",
          ColumnName.TYPE,
          "rows count alike",
          "A column with the number of fish behind each mean, by which it is weighted.");

  /** One group's sizes on age, in the ages' own unit. */
  record Sample(RecordGroups.Group group, List<WeightedPoint> used, List<WeightedPoint> left) {}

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
    Optional<double[]> counts =
        step.get(SAMPLE_SIZE)
            .map(
                name ->
                    records.numbers(
                        records.column(name), Unit.NONE, Bounds.POSITIVE, true, problems));
    IntToDoubleFunction timing =
        step.get(SAMPLED_AT).map(one -> one.of(records, problems)).orElse(row -> 0);
    Optional<Span> fitted = step.get(AGES);
    IntPredicate excluded =
        FishColumns.excluded(step, records, problems)
            .or(
                row ->
                    fitted.isPresent()
                        && !Double.isNaN(ages[row])
                        && !fitted.get().contains((int) ages[row]));
    IntPredicate complete = FishColumns.complete(records, List.of(age, size), excluded, problems);
    IntStream.range(0, records.size())
        .filter(row -> age.cell(row).isPlusGroup() && !excluded.test(row))
        .findFirst()
        .ifPresent(
            row ->
                problems.error(
                    "wrong-plus-group",
                    records.placeOf(age, row),
                    "%s is a plus group, whose mean age is unknown; leave it out with ages = ...",
                    age.cell(row).written()));
    RecordGroups groups = RecordGroups.of(step, records, taken, problems);
    IntFunction<WeightedPoint> point =
        row ->
            new WeightedPoint(
                ages[row] + perYear * timing.applyAsDouble(row),
                sizes[row],
                counts.map(all -> all[row]).orElse(1.0));
    List<Sample> all =
        groups.all().stream()
            .map(
                group ->
                    new Sample(
                        group,
                        group
                            .rows()
                            .filter(complete.and(excluded.negate()))
                            .mapToObj(point)
                            .toList(),
                        group.rows().filter(complete.and(excluded)).mapToObj(point).toList()))
            .toList();
    return new SizeAtAgeSamples(
        groups, all, unit, perYear, FishColumns.assumed(size, unit).stream().toList());
  }

  /** The youngest and oldest fitted, in years. */
  DoubleSummaryStatistics years() {
    return all.stream()
        .flatMap(sample -> sample.used.stream())
        .mapToDouble(one -> one.x() / perYear)
        .summaryStatistics();
  }
}
