package org.otolith.methods.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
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
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.LogRetransformation;
import org.otolith.methods.internal.observations.catchrate.CatchRateWeighting.Word;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Gavaris's four ways to standardize commercial catch rates. */
public final class CatchRateMethod extends Method {
  enum Model {
    MULTIPLICATIVE,
    FIXED_WEIGHTS,
    SCALED,
    FISHING_POWER
  }

  private static final SettingType<LocatedValue> CATEGORY =
      ValueType.of(
          "text in quotes, or a number",
          value -> value instanceof Value.Text || value instanceof Value.Quantity,
          (located, setting) -> located);

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Model> MODEL =
      DECLARED.word("model", Model.MULTIPLICATIVE, "How the components are combined.");
  static final Setting<Optional<Map<ListKey, LocatedValue>>> STANDARD =
      DECLARED.optional(
          "standard",
          SettingTypes.keyed(CATEGORY, "[gear = \"OTB\", month = 6]"),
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
        CatchRateResiduals.DECLARED,
        ComponentStandardizer.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Model model = settings.get(MODEL);
    CatchRateWeighting weights = CatchRateWeighting.read(settings, model);
    refuseUnused(settings, model, weights.word(), problems);
    boolean multiplicative = model == Model.MULTIPLICATIVE;
    UsableTripRecords trips = new UsableTripRecords(settings, multiplicative, problems);
    RecordGroups groups = RecordGroups.of(settings, trips.records, RESULT_COLUMNS, problems);
    List<CatchRateGroup> fisheries = groups.all().stream().map(trips::fishery).toList();
    fisheries.forEach(fishery -> fishery.standard(settings));
    if (multiplicative) {
      fisheries.forEach(fishery -> RegressionStandardizer.check(fishery, settings));
    }
    IntToDoubleFunction weight = weights.ofRows(trips, problems);
    IntToDoubleFunction variance =
        ComponentStandardizer.variances(settings, trips.records, problems);
    Optional<YearAgeGrid> landings =
        settings
            .get(CatchRateIndexResults.LANDINGS)
            .map(given -> landings(given, trips, settings, problems));
    return progress -> {
      long records = fisheries.stream().mapToLong(fishery -> fishery.book().size()).sum();
      Result.Builder result = Result.builder().status(Wording.count(records, "record"));
      trips.remarks.forEach(result::remark);
      CatchRateIndexResults index = new CatchRateIndexResults(trips, groups, landings);
      if (multiplicative) {
        RegressionStandardizer regression = new RegressionStandardizer(settings, groups, result);
        fisheries.forEach(
            fishery -> index.add(fishery, regression.index(fishery, weight, progress), result));
        index.finish(result);
        regression.finish();
      } else {
        ComponentStandardizer components =
            new ComponentStandardizer(model, settings, weights, groups, result);
        fisheries.forEach(
            fishery -> index.add(fishery, components.index(fishery, weight, variance), result));
        index.finish(result);
        components.finish();
      }
      return result.build();
    };
  }

  private static void refuseUnused(Settings step, Model model, Word weights, Problems problems) {
    boolean averaged = model == Model.FIXED_WEIGHTS || model == Model.SCALED;
    List<Setting<?>> unused = new ArrayList<>();
    if (averaged && step.get(STANDARD).isPresent()) {
      unused.add(STANDARD);
    }
    if (!averaged && step.get(ComponentStandardizer.SE).isPresent()) {
      unused.add(ComponentStandardizer.SE);
    }
    if (model != Model.MULTIPLICATIVE
        && step.get(RegressionStandardizer.CORRECTION) != LogRetransformation.EXACT) {
      unused.add(RegressionStandardizer.CORRECTION);
    }
    boolean hasReference = model == Model.SCALED || (averaged && weights == Word.EFFORT);
    if (!hasReference && step.get(ComponentStandardizer.REFERENCE).isPresent()) {
      unused.add(ComponentStandardizer.REFERENCE);
    }
    for (Setting<?> setting : unused) {
      problems.error(
          "unused-setting",
          step.place(setting),
          "with this model and these weights, %s has no effect; remove it",
          setting.name());
    }
    if (model == Model.FISHING_POWER
        && step.get(UsableTripRecords.FACTORS).orElse(List.of()).size() != 1) {
      problems.error(
          "conflicting-settings",
          step.place(UsableTripRecords.FACTORS),
          "fishing_power takes one factor; name one, or use the multiplicative model");
    }
    problems.stopOnErrors();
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
    ValuesByAgeOrYear.year("landings", given, trips.span(), Bounds.NOT_NEGATIVE, problems);
    return new YearAgeGrid("landings", given);
  }
}
