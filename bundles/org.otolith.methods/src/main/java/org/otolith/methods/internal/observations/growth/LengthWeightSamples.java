package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.FishColumns;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.sampling.LengthWeightProduct;

/** Each group's length-weight relation, from its fish or as published. */
record LengthWeightSamples(RecordGroups groups, List<Relation> relations, List<String> remarks) {
  /** The length at which the units of a published relation are checked. */
  private static final double USUAL_CM = 30;

  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<RecordTable>> RECORDS =
      DECLARED.optional("records", RecordTable.TYPE, "A row for each fish.");
  private static final Setting<Optional<LocatedTable>> LOG10_A =
      DECLARED.optional(
          "log10_a",
          SettingTypes.series(Unit.NONE),
          "In place of records, a published intercept for grams and cm, or a series of them.");
  private static final Setting<Optional<LocatedTable>> B =
      DECLARED.optional("b", SettingTypes.series(Unit.NONE), "The exponent of each.");
  static final Setting<Boolean> CORRECT =
      DECLARED.flag(
          "bias_correction",
          false,
          "Whether to give the mean weight at a length, and not the median.");

  /**
   * The relation of one group, with its fish as kg on cm. A published one has no line and no fish.
   */
  record Relation(
      Group group,
      LengthWeightRelation relation,
      Optional<PolynomialFit> line,
      List<WeightedPoint> fish) {}

  static LengthWeightSamples read(Settings step, Set<String> taken, Problems problems) {
    boolean published = step.get(LOG10_A).isPresent() || step.get(B).isPresent();
    if (step.get(RECORDS).isPresent()
        ? published
        : (step.get(LOG10_A).isEmpty() || step.get(B).isEmpty())) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(),
          "length_weight needs fish or a published relation; give either records, or both log10_a"
              + " and b");
    }
    return published
        ? published(step, problems)
        : fitted(step, step.get(RECORDS).orElseThrow(), taken, problems);
  }

  private static LengthWeightSamples published(Settings step, Problems problems) {
    for (Setting<?> setting :
        List.of(
            FishColumns.LENGTH,
            FishColumns.WEIGHT,
            FishColumns.EXCLUDE,
            RecordGroups.BY,
            CORRECT)) {
      if (step.isWritten(setting)) {
        problems.error(
            "unused-setting",
            step.place(setting),
            "'%s' applies to records, and not to a published relation; remove it",
            setting.name());
      }
    }
    RecordTable intercepts =
        new RecordTable(
            LOG10_A.name(), step.get(LOG10_A).orElseThrow().table(), step.place(LOG10_A));
    RecordTable slopes =
        new RecordTable(B.name(), step.get(B).orElseThrow().table(), step.place(B));
    double[] a = values(intercepts, Bounds.between(-10, 5), problems);
    double[] b = values(slopes, Bounds.between(1, 6), problems);
    List<Column> keys = intercepts.table().keys();
    intercepts.requireDistinct(keys);
    RowIndex rows = new RowIndex(slopes.table(), slopes.table().keys(), slopes.place());
    RecordGroups groups = new RecordGroups(intercepts, keys, problems);
    List<Relation> relations = new ArrayList<>();
    for (Group group : groups.all()) {
      OptionalInt slope = rows.find(RowIndex.keyOf(keys, group.firstRow()));
      if (slope.isEmpty() || a.length != b.length) {
        throw new ProblemException(
            "not-aligned",
            slopes.place(),
            "log10_a and b must have the same keys; give one of each for every group");
      }
      LengthWeightRelation given =
          new LengthWeightRelation(a[group.firstRow()], b[slope.getAsInt()], 1);
      Relation relation = new Relation(group, given, Optional.empty(), List.of());
      warnOfUnits(
          relation, USUAL_CM, intercepts.place(), "give log10_a for grams and cm", problems);
      relations.add(relation);
    }
    return new LengthWeightSamples(groups, relations, List.of());
  }

  private static double[] values(RecordTable series, Bounds bounds, Problems problems) {
    return series.numbers(series.table().onlyValues(series.place()), bounds, problems);
  }

  private static LengthWeightSamples fitted(
      Settings step, RecordTable records, Set<String> taken, Problems problems) {
    Column length = records.column(step.get(FishColumns.LENGTH));
    Column weight = records.column(step.get(FishColumns.WEIGHT));
    double[] cm = records.numbers(length, Unit.CM, FishColumns.LENGTHS, false, problems);
    double[] kg = records.numbers(weight, Unit.KG, Bounds.POSITIVE, false, problems);
    IntPredicate excluded = FishColumns.excluded(step, records, problems);
    IntPredicate used =
        FishColumns.complete(records, List.of(length, weight), excluded, problems)
            .and(excluded.negate());
    RecordGroups groups = RecordGroups.of(step, records, taken, problems);
    String remedy =
        String.format(
            Locale.ROOT,
            "declare the units where the file is read, as in units = [%s = g, %s = mm]",
            weight.name(),
            length.name());
    List<Relation> relations = new ArrayList<>();
    RepeatedProblems warnings = new RepeatedProblems();
    for (Group group : groups.all()) {
      int[] rows = group.rows().filter(used).toArray();
      List<WeightedPoint> fish =
          Arrays.stream(rows).mapToObj(row -> new WeightedPoint(cm[row], kg[row])).toList();
      PolynomialFit line = fit(fish, group, records.place());
      LengthWeightRelation median = LengthWeightRelation.of(line, false);
      for (int outlier : median.outliers(fish)) {
        int row = rows[outlier];
        warnings.add(() -> outlier(cm[row], kg[row], median, records.placeOf(weight, row)));
      }
      LengthWeightRelation fitted = LengthWeightRelation.of(line, step.get(CORRECT));
      Relation relation = new Relation(group, fitted, Optional.of(line), fish);
      double meanLength = fish.stream().mapToDouble(WeightedPoint::x).average().orElseThrow();
      warnOfUnits(relation, meanLength, records.place(), remedy, problems);
      relations.add(relation);
    }
    warnings.report(problems);
    List<String> remarks = new ArrayList<>(FishColumns.assumed(length, Unit.CM));
    remarks.addAll(FishColumns.assumed(weight, Unit.KG));
    return new LengthWeightSamples(groups, relations, remarks);
  }

  private static PolynomialFit fit(List<WeightedPoint> fish, Group group, Place place) {
    Optional<PolynomialFit> line = LengthWeightRelation.fit(fish);
    if (line.isEmpty()) {
      throw new ProblemException(
          "too-few-data",
          place,
          "%sthe relation needs three fish of two lengths or more; add fish, or use fewer groups",
          group.about());
    }
    double b = line.get().coefficient(1).value();
    if (!(b > 0 && b < 10)) {
      throw new ProblemException(
          "out-of-range",
          place,
          "%sb is %s, where about 3 is usual; check the columns, or add fish of other lengths",
          group.about(),
          NumberText.rounded(b, 3));
    }
    return line.get();
  }

  private static Problem outlier(double cm, double kg, LengthWeightRelation median, Place place) {
    return Problem.warning(
        "weight-outlier",
        place,
        "a fish of %s cm weighs %s kg, where about %s is expected; correct it, or exclude it",
        NumberText.rounded(cm, 4),
        NumberText.rounded(kg, 4),
        NumberText.rounded(median.kg(cm), 2));
  }

  /** Warns of grams for kg, or mm for cm, which put a fish out by a factor of 1000. */
  private static void warnOfUnits(
      Relation fitted, double cm, Place place, String remedy, Problems problems) {
    if (Math.abs(Math.log10(fitted.relation.condition(cm))) > 2) {
      problems.warn(
          "doubtful-scale",
          place,
          "%sa fish of %s cm would weigh %s kg; %s",
          fitted.group.about(),
          NumberText.rounded(cm, 2),
          NumberText.rounded(fitted.relation.kg(cm), 2),
          remedy);
    }
  }

  LengthWeightProduct product() {
    Map<List<String>, LengthWeightRelation> byKey = new LinkedHashMap<>();
    relations.forEach(row -> byKey.put(DistinctCombinations.keyOf(row.group.key()), row.relation));
    return new LengthWeightProduct(groups.names(), Collections.unmodifiableMap(byKey));
  }
}
