package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.shared.records.FishColumns;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.sampling.LengthWeightProduct;

/**
 * Each group's length-weight relation, from its fish or as published.
 *
 * @param all in the order of the groups
 */
record LengthWeightSamples(RecordGroups groups, List<Relation> all, List<String> remarks) {
  /**
   * A fish is doubted if it is this many times off the line, and this many robust standard
   * deviations.
   */
  private static final double FACTOR = 2;

  private static final double DEVIATIONS = 5;
  private static final double MAD_TO_SD = 1.4826;

  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<RecordTable>> RECORDS =
      DECLARED.optional("records", RecordTable.TYPE, "A row for each fish.");
  static final Setting<Optional<LocatedTable>> LOG10_A =
      DECLARED.optional(
          "log10_a",
          SettingTypes.series(Unit.NONE),
          "In place of records, a published intercept for grams and cm, or a series of them.");
  static final Setting<Optional<LocatedTable>> B =
      DECLARED.optional("b", SettingTypes.series(Unit.NONE), "The exponent of each.");
  static final Setting<Boolean> CORRECT =
      DECLARED.flag(
          "bias_correction",
          false,
          "Whether to give the mean weight at a length, and not the median.");

  /**
   * That of one group.
   *
   * @param fish as kg on cm; none if it is published
   */
  record Relation(
      RecordGroups.Group group,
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
    Stream.of(FishColumns.LENGTH, FishColumns.WEIGHT, FishColumns.EXCLUDE, RecordGroups.BY, CORRECT)
        .filter(step::isWritten)
        .forEach(
            setting ->
                problems.error(
                    "unused-setting",
                    step.place(setting),
                    "'%s' applies to records, and not to a published relation; remove it",
                    setting.name()));
    RecordTable intercepts =
        new RecordTable(
            LOG10_A.name(), step.get(LOG10_A).orElseThrow().table(), step.place(LOG10_A));
    RecordTable slopes =
        new RecordTable(B.name(), step.get(B).orElseThrow().table(), step.place(B));
    double[] a =
        intercepts.numbers(
            intercepts.table().onlyValues(intercepts.place()),
            Unit.NONE,
            Bounds.between(-10, 5),
            true,
            problems);
    double[] b =
        slopes.numbers(
            slopes.table().onlyValues(slopes.place()),
            Unit.NONE,
            Bounds.between(1, 6),
            true,
            problems);
    List<Column> keys = intercepts.table().keys();
    new RowIndex(intercepts.table(), keys, intercepts.place());
    RowIndex rows = new RowIndex(slopes.table(), slopes.table().keys(), slopes.place());
    RecordGroups groups = new RecordGroups(intercepts, keys, problems);
    List<Relation> all = new ArrayList<>();
    for (RecordGroups.Group group : groups.all()) {
      int row = group.rows().findFirst().orElseThrow();
      OptionalInt other = rows.find(RowIndex.keyOf(keys, row));
      if (other.isEmpty() || a.length != b.length) {
        throw new ProblemException(
            "not-aligned",
            slopes.place(),
            "log10_a and b must have the same keys; give one of each for every group");
      }
      all.add(
          new Relation(
              group,
              new LengthWeightRelation(a[row], b[other.getAsInt()], 1),
              Optional.empty(),
              List.of()));
      doubtUnits(
          all.get(all.size() - 1),
          30,
          intercepts.place(),
          "give log10_a for grams and cm",
          problems);
    }
    return new LengthWeightSamples(groups, all, List.of());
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
    List<Relation> all = new ArrayList<>();
    RepeatedProblems doubts = new RepeatedProblems();
    for (RecordGroups.Group group : groups.all()) {
      int[] rows = group.rows().filter(used).toArray();
      PolynomialFit line =
          PolynomialFit.of(
                  Arrays.stream(rows)
                      .mapToObj(row -> LengthWeightRelation.point(cm[row], kg[row]))
                      .toList(),
                  1)
              .filter(any -> rows.length > 2)
              .orElseThrow(
                  () ->
                      new ProblemException(
                          "too-few-data",
                          records.place(),
                          "%sthe relation needs three fish of two lengths or more; add fish, or use"
                              + " fewer groups",
                          RecordGroups.about(group.label())));
      LengthWeightRelation median = LengthWeightRelation.of(line, false);
      if (!(median.b() > 0 && median.b() < 10)) {
        throw new ProblemException(
            "out-of-range",
            records.place(),
            "%sb is %s, where about 3 is usual; check the columns, or add fish of other lengths",
            RecordGroups.about(group.label()),
            NumberText.rounded(median.b(), 3));
      }
      doubtFish(rows, cm, kg, median, row -> records.placeOf(weight, row), doubts);
      all.add(
          new Relation(
              group,
              LengthWeightRelation.of(line, step.get(CORRECT)),
              Optional.of(line),
              Arrays.stream(rows).mapToObj(row -> new WeightedPoint(cm[row], kg[row])).toList()));
      doubtUnits(
          all.get(all.size() - 1),
          Arrays.stream(rows).mapToDouble(row -> cm[row]).average().orElseThrow(),
          records.place(),
          "declare the units where the file is read, as in units = ["
              + weight.name()
              + " = g, "
              + length.name()
              + " = mm]",
          problems);
    }
    doubts.report(problems);
    return new LengthWeightSamples(
        groups,
        all,
        Stream.of(FishColumns.assumed(length, Unit.CM), FishColumns.assumed(weight, Unit.KG))
            .flatMap(Optional::stream)
            .toList());
  }

  private static void doubtFish(
      int[] rows,
      double[] cm,
      double[] kg,
      LengthWeightRelation median,
      IntFunction<Place> place,
      RepeatedProblems doubts) {
    double[] errors =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.abs(Math.log(kg[row] / median.kg(cm[row]))))
            .toArray();
    double limit =
        Math.max(
            Math.log(FACTOR),
            DEVIATIONS * MAD_TO_SD * Arrays.stream(errors).sorted().toArray()[errors.length / 2]);
    IntStream.range(0, rows.length)
        .filter(i -> errors[i] > limit)
        .map(i -> rows[i])
        .forEach(
            row ->
                doubts.add(
                    () ->
                        Problem.warning(
                            "weight-outlier",
                            place.apply(row),
                            "a fish of %s cm weighs %s kg, where about %s is expected; correct it,"
                                + " or exclude it",
                            NumberText.rounded(cm[row], 4),
                            NumberText.rounded(kg[row], 4),
                            NumberText.rounded(median.kg(cm[row]), 2))));
  }

  /** Grams for kg, or mm for cm, put a fish out by a factor of 1000. */
  private static void doubtUnits(
      Relation one, double cm, Place place, String remedy, Problems problems) {
    if (Math.abs(Math.log10(one.relation.condition(cm))) > 2) {
      problems.warn(
          "doubtful-scale",
          place,
          "%sa fish of %s cm would weigh %s kg; %s",
          RecordGroups.about(one.group.label()),
          NumberText.rounded(cm, 2),
          NumberText.rounded(one.relation.kg(cm), 2),
          remedy);
    }
  }

  LengthWeightProduct product() {
    Map<List<String>, LengthWeightRelation> relations = new LinkedHashMap<>();
    all.forEach(
        one -> relations.put(one.group.key().stream().map(Cell::key).toList(), one.relation));
    return new LengthWeightProduct(groups.names(), Collections.unmodifiableMap(relations));
  }
}
