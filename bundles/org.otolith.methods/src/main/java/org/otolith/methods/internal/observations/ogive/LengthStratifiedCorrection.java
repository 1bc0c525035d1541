package org.otolith.methods.internal.observations.ogive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthStratifiedSample;
import org.otolith.core.internal.observations.biology.LengthStratifiedSample.Abundance;
import org.otolith.core.internal.observations.biology.LengthStratifiedSample.Stratum;
import org.otolith.core.internal.observations.biology.ProportionCount;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordTable;

/** Corrects the proportions at age for samples that took a set number of fish at each length. */
final class LengthStratifiedCorrection {
  enum Allocation {
    KEY,
    YOUNGEST_FIRST
  }

  static final Declarations DECLARED = new Declarations();
  static final Setting<Optional<LocatedTable>> NUMBERS =
      DECLARED.optional(
          "numbers",
          SettingTypes.TABLE,
          "the samples are random",
          "The population at length, or at age and length. Its other keys must be columns of the"
              + " records.");
  private static final Setting<Optional<Double>> CLASS =
      DECLARED.optional(
          "length_class",
          SettingTypes.number(Unit.CM, Bounds.POSITIVE),
          "equal lengths match",
          "The width of the classes, from 0, in which fish and numbers are matched.");
  private static final Setting<Allocation> ALLOCATION =
      DECLARED.word(
          "allocation",
          Allocation.KEY,
          "With numbers at age and length, how the immature fish of a length are shared among its"
              + " ages.");
  private static final Setting<Optional<Double>> ABOVE =
      DECLARED.optional(
          "mature_above",
          SettingTypes.number(Unit.CM, Bounds.POSITIVE),
          "it is left out, with a warning",
          "With those numbers, a length at which no fish was examined is mature above this, and"
              + " otherwise immature.");

  private final Settings step;
  private final RecordTable fish;
  private final FrequencySeries numbers;
  private final Problems problems;

  LengthStratifiedCorrection(
      Settings step, RecordTable fish, LocatedTable given, Problems problems) {
    this.step = step;
    this.fish = fish;
    this.problems = problems;
    numbers = FrequencySeries.fishAtLength(given, problems);
  }

  /** Refuses the settings that need numbers which the step lacks. */
  static void check(Settings step, OgiveAxis along, Problems problems) {
    boolean byAge =
        step.get(NUMBERS).filter(given -> given.table().key(Column.AGE).isPresent()).isPresent();
    for (Setting<?> setting : List.of(ALLOCATION, ABOVE)) {
      if (!byAge && step.isWritten(setting)) {
        problems.error(
            "missing-setting",
            step.place(setting),
            "'%s' needs numbers by age and length; give them, or remove it",
            setting.name());
      }
    }
    if (step.get(NUMBERS).isEmpty() && step.get(CLASS).isPresent()) {
      problems.error(
          "unused-setting",
          step.place(CLASS),
          "'length_class' matches fish with numbers; give numbers, or remove it");
    }
    if (step.get(NUMBERS).isPresent() && along == OgiveAxis.LENGTH) {
      problems.error(
          "conflicting-settings",
          step.place(NUMBERS),
          "proportions at length need no correction; remove numbers, or set against = age");
    }
    problems.stopOnErrors();
  }

  /** Returns the corrected counts at age, given a way to read the fish by age or by length. */
  ProportionCounts correct(Function<OgiveAxis, ProportionCounts> read) {
    Optional<Column> ages = numbers.records().table().key(Column.AGE);
    return ages.isPresent()
        ? share(read.apply(OgiveAxis.LENGTH), ages.get())
        : raise(read.apply(OgiveAxis.AGE));
  }

  private LengthStratifiedSample sample(ProportionCounts counts, IntToDoubleFunction length) {
    List<Column> keys = numbers.keys(Column.AGE);
    for (Column key : keys) {
      if (!fish.has(key.name())) {
        throw new ProblemException(
            "not-aligned",
            numbers.records().place(),
            "numbers is by %s, which records lacks; add that column, or pick one, as in x[%s ="
                + " ...]",
            key.name(),
            key.name());
      }
    }
    List<Column> ofFish =
        keys.stream().map(key -> NameColumns.matching(fish.column(key.name()), key)).toList();
    Optional<Double> width = step.get(CLASS);
    List<Stratum> strata = new ArrayList<>();
    for (int row = 0; row < fish.size(); row++) {
      strata.add(Stratum.of(RowIndex.keyOf(ofFish, row), length.applyAsDouble(row), width));
    }
    List<Abundance> population = new ArrayList<>();
    for (int row = 0; row < numbers.records().size(); row++) {
      Stratum stratum = Stratum.of(RowIndex.keyOf(keys, row), numbers.at(row), width);
      population.add(new Abundance(stratum, numbers.at(row), numbers.number(row)));
    }
    return new LengthStratifiedSample(counts.rows(), strata, population);
  }

  private ProportionCounts raise(ProportionCounts aged) {
    Column length = fish.column(step.get(ProportionCounts.LENGTH));
    double[] cm = fish.numbers(length, Unit.CM, Bounds.NOT_NEGATIVE, true, problems);
    LengthStratifiedSample sample = sample(aged, row -> cm[row]);
    int[] unmatched = sample.unmatched();
    if (unmatched.length > 0) {
      problems.warn(
          "unused-data",
          fish.placeOf(length, unmatched[0]),
          "numbers has no fish at the length of %s, of which this is the first, so they count for"
              + " nothing; check the units and keys, or set length_class",
          Wording.count(unmatched.length, "row"));
    }
    warnOfUnsampled(sample, "set a wider length_class");
    List<String> remarks = new ArrayList<>(aged.remarks());
    remarks.add("The proportions are corrected for sampling by length.");
    return new ProportionCounts(fish, OgiveAxis.AGE, sample.raised(), true, remarks);
  }

  private ProportionCounts share(ProportionCounts measured, Column ageColumn) {
    LengthStratifiedSample sample = sample(measured, row -> measured.rows().get(row).x());
    double[] ages = numbers.records().numbers(ageColumn, Bounds.between(0, 999), problems);
    if (step.get(ABOVE).isEmpty()) {
      warnOfUnsampled(sample, "set mature_above or length_class");
    }
    boolean youngestImmature = step.get(ALLOCATION) == Allocation.YOUNGEST_FIRST;
    List<ProportionCount> rows = sample.sharedAmongAges(ages, youngestImmature, step.get(ABOVE));
    String remark = "The fish examined at each length are shared among its ages by their numbers.";
    return new ProportionCounts(numbers.records(), OgiveAxis.AGE, rows, true, List.of(remark));
  }

  private void warnOfUnsampled(LengthStratifiedSample sample, String remedy) {
    List<Integer> rows = sample.unsampled();
    if (!rows.isEmpty()) {
      double share = sample.unsampledShare();
      problems.warn(
          "unsampled-lengths",
          numbers.placeOf(rows.get(0)),
          "no fish was examined at %s%s, so %s%% of the numbers are left out; %s",
          numbers.records().table().describeRow(rows.get(0)),
          rows.size() > 1 ? " or in " + Wording.count(rows.size() - 1, "more row") : "",
          NumberText.rounded(100 * share, 2),
          remedy);
    }
  }
}
