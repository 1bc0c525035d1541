package org.otolith.methods.internal.observations.catchrate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.LogRetransformation;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Gavaris's four ways to standardize commercial catch rates. */
public final class CatchRateMethod extends Method {
  /** The ways. */
  enum Model {
    MULTIPLICATIVE,
    FIXED_WEIGHTS,
    SCALED,
    FISHING_POWER
  }

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Model> MODEL =
      DECLARED.word("model", Model.MULTIPLICATIVE, "How the components are combined.");
  static final Setting<Optional<Map<ListKey, LocatedValue>>> STANDARD =
      DECLARED.optional(
          "standard",
          SettingTypes.keyed(
              ValueType.of(
                  "text in quotes, or a number",
                  value -> value instanceof Value.Text || value instanceof Value.Quantity,
                  (located, setting) -> located),
              "[gear = \"OTB\", month = 6]"),
          "the first of each factor, in order of size or letters",
          "The categories whose catch rate the index is.");

  private static final List<String> RESULT_COLUMNS =
      List.of(
          "year index se catch effort pooled records component rate factor category source effect power residual df squares mean_square f p share"
              .split(" "));

  public CatchRateMethod() {
    super(
        "catch_rate",
        "An index of abundance from catch and effort, standardized for gear, area, season and the"
            + " like.",
        UsableTripRecords.DECLARED,
        DECLARED,
        CatchRateWeighting.SETTING,
        RecordGroups.BY,
        CatchRateIndexResults.DECLARED,
        RegressionStandardizer.DECLARED,
        ComponentStandardizer.DECLARED,
        CatchRateResiduals.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Model model = settings.get(MODEL);
    CatchRateWeighting weights = weights(settings, model);
    refuseUnused(settings, model, weights, problems);
    UsableTripRecords trips =
        new UsableTripRecords(settings, model == Model.MULTIPLICATIVE, problems);
    RecordGroups groups = RecordGroups.of(settings, trips.records, RESULT_COLUMNS, problems);
    List<CatchRateGroup> fisheries =
        groups.all().stream().map(group -> fishery(group, trips, settings, problems)).toList();
    fisheries.forEach(fishery -> fishery.standard(settings.get(STANDARD).orElse(Map.of())));
    if (model == Model.MULTIPLICATIVE) {
      fisheries.forEach(fishery -> RegressionStandardizer.check(fishery, settings));
    }
    IntToDoubleFunction weight = weights.ofRows(trips, problems);
    Optional<double[]> errors =
        settings
            .get(ComponentStandardizer.SE)
            .map(
                name ->
                    trips.records.numbers(
                        trips.records.column(name),
                        Unit.NONE,
                        Bounds.NOT_NEGATIVE,
                        false,
                        problems));
    Optional<YearAgeGrid> landings =
        settings
            .get(CatchRateIndexResults.LANDINGS)
            .map(given -> landings(given, trips, settings, problems));
    return progress -> {
      Result.Builder result =
          Result.builder()
              .status(
                  Wording.count(
                      fisheries.stream().mapToLong(one -> one.book().size()).sum(), "record"));
      trips.remarks.forEach(result::remark);
      CatchRateStandardizer method =
          model == Model.MULTIPLICATIVE
              ? new RegressionStandardizer(settings, groups, weight)
              : new ComponentStandardizer(
                  model,
                  settings,
                  trips,
                  groups,
                  weights,
                  weight,
                  row -> errors.map(all -> all[row] * all[row]).orElse(Double.NaN));
      CatchRateIndexResults index = new CatchRateIndexResults(trips, groups, landings);
      fisheries.forEach(
          fishery -> index.add(fishery, method.index(fishery, result, progress), result));
      index.finish(result);
      method.finish(result);
      return result.build();
    };
  }

  private static CatchRateWeighting weights(Settings step, Model model) {
    String name = Wording.word(model);
    return switch (model) {
      case MULTIPLICATIVE ->
          CatchRateWeighting.read(
              step,
              name,
              true,
              CatchRateWeighting.Word.EQUAL,
              CatchRateWeighting.Word.EFFORT,
              CatchRateWeighting.Word.CATCH);
      case FIXED_WEIGHTS ->
          CatchRateWeighting.read(
              step, name, true, CatchRateWeighting.Word.EQUAL, CatchRateWeighting.Word.EFFORT);
      case SCALED ->
          CatchRateWeighting.read(
              step,
              name,
              false,
              CatchRateWeighting.Word.CATCH,
              CatchRateWeighting.Word.PAASCHE,
              CatchRateWeighting.Word.LASPEYRES);
      case FISHING_POWER ->
          CatchRateWeighting.read(step, name, false, CatchRateWeighting.Word.EQUAL);
    };
  }

  private static void refuseUnused(
      Settings step, Model model, CatchRateWeighting weights, Problems problems) {
    boolean averaged = model == Model.FIXED_WEIGHTS || model == Model.SCALED;
    BiConsumer<Setting<?>, Boolean> refuse =
        (setting, unused) -> {
          if (unused) {
            problems.error(
                "unused-setting",
                step.place(setting),
                "with this model and these weights, %s has no effect; remove it",
                setting.name());
          }
        };
    refuse.accept(STANDARD, averaged && step.get(STANDARD).isPresent());
    refuse.accept(
        ComponentStandardizer.SE, !averaged && step.get(ComponentStandardizer.SE).isPresent());
    refuse.accept(
        RegressionStandardizer.CORRECTION,
        model != Model.MULTIPLICATIVE
            && step.get(RegressionStandardizer.CORRECTION) != LogRetransformation.EXACT);
    refuse.accept(
        ComponentStandardizer.REFERENCE,
        step.get(ComponentStandardizer.REFERENCE).isPresent()
            && model != Model.SCALED
            && !(averaged && weights.word() == CatchRateWeighting.Word.EFFORT));
    if (model == Model.FISHING_POWER
        && step.get(UsableTripRecords.FACTORS).orElse(List.of()).size() != 1) {
      problems.error(
          "conflicting-settings",
          step.place(UsableTripRecords.FACTORS),
          "fishing_power takes one factor; name one, or use the multiplicative model");
    }
    problems.stopOnErrors();
  }

  private static CatchRateGroup fishery(
      RecordGroups.Group group, UsableTripRecords trips, Settings step, Problems problems) {
    int[] rows = group.rows().filter(trips::counts).toArray();
    if (rows.length == 0) {
      throw new ProblemException(
          "too-few-data",
          step.place(UsableTripRecords.RECORDS),
          "no record counts%s; check the catches, the efforts and any directed share",
          group.label().isEmpty() ? "" : " in " + group.label());
    }
    return new CatchRateGroup(group, trips.logbook(rows, problems), record -> rows[record]);
  }

  private static YearAgeGrid landings(
      LocatedTable given, UsableTripRecords trips, Settings step, Problems problems) {
    if (step.get(RecordGroups.BY).isPresent() || trips.unit != Unit.T) {
      throw new ProblemException(
          "conflicting-settings",
          given.place(),
          "%s",
          trips.unit == Unit.T
              ? "landings cannot be shared among groups; remove it, or by"
              : "landings is a weight, so the catches must be too; declare their unit where the"
                  + " file is read");
    }
    ValuesByAgeOrYear.year(
        "landings",
        given,
        new Span((int) StatUtils.min(trips.years), (int) StatUtils.max(trips.years)),
        Bounds.NOT_NEGATIVE,
        problems);
    return new YearAgeGrid("landings", given);
  }
}
