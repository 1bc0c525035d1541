package org.otolith.methods.internal.observations.catchrate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.LogRetransformation;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Gavaris's four ways to standardize commercial catch rates. */
public final class CatchRateMethod implements Method {
  /** The ways. */
  enum Model {
    MULTIPLICATIVE,
    FIXED_WEIGHTS,
    SCALED,
    FISHING_POWER
  }

  private static final Setting<Model> MODEL =
      Setting.word("model", Model.MULTIPLICATIVE, "How the components are combined.");
  static final Setting<Optional<Map<ListKey, LocatedValue>>> STANDARD =
      Setting.optional(
              "standard",
              SettingTypes.keyed(
                  SettingType.of(
                      "text in quotes, or a number",
                      value -> value instanceof Value.Text || value instanceof Value.Quantity,
                      (located, setting) -> located),
                  "[gear = \"OTB\", month = 6]"),
              "The categories whose catch rate the index is.")
          .whenUnset("the first of each factor, in order of size or letters");

  private static final List<String> RESULT_COLUMNS =
      List.of(
          "year index se catch effort pooled records component rate factor category source effect power residual df squares mean_square f p share"
              .split(" "));

  private static final Declaration DECLARATION =
      ComponentStandardizer.declare(
              RegressionStandardizer.declare(
                  Declaration.of(
                          "catch_rate",
                          "An index of abundance from catch and effort, standardized for gear,"
                              + " area, season and the like.")
                      .settings(
                          UsableTripRecords.RECORDS,
                          MODEL,
                          UsableTripRecords.FACTORS,
                          STANDARD,
                          CatchRateWeighting.SETTING,
                          RecordGroups.BY,
                          UsableTripRecords.YEAR,
                          UsableTripRecords.CATCH,
                          UsableTripRecords.EFFORT,
                          UsableTripRecords.DIRECTED,
                          UsableTripRecords.TOTAL,
                          UsableTripRecords.CREEP,
                          UsableTripRecords.CREEP_YEARS,
                          CatchRateIndexResults.LANDINGS)
                      .tables(CatchRateIndexResults.TABLE)
                      .figures(CatchRateIndexResults.FIGURE, CatchRateIndexResults.EFFORT)))
          .details(
              "A component is one combination of the factors' categories. Records without effort"
                  + " are left out with a warning; their catch, like that of undirected records,"
                  + " still counts in the total.",
              "`multiplicative` fits `ln(catch / effort)` by least squares to an effect for the"
                  + " year and for each factor, and leaves out catches of 0 with a warning. Weights"
                  + " are scaled to a mean of 1, so the residual variance s2 is that of an average"
                  + " record. With L the standard's fitted logarithm, v its variance and nu the"
                  + " degrees of freedom, the exact index is `exp(L) G((s2 - v) / 2)`, where `G(w)"
                  + " = 0F1(nu / 2; nu w / 2)`; the approximate one is `exp(L + (nu + 1) (s2 - v) /"
                  + " (2 nu))`. Years that no record links to the standard are an error that names"
                  + " them.",
              "`fixed_weights` is a weighted mean of the components' rates, and needs each in each"
                  + " year. `scaled` is one of their ratios to the reference years, over the"
                  + " components that have both; the weights are the year's catch, the reference"
                  + " rate times the year's effort (`paasche`), or the reference catch"
                  + " (`laspeyres`). Their standard errors take the weights as known, and need two"
                  + " records in each cell, or `se`.",
              "`fishing_power` takes one factor. It regresses each component's rates on the"
                  + " standard's through the origin, and divides the catch by the effort times that"
                  + " power. It has no standard error.",
              "To chain methods, give one step `by = \"region\"`, and another its `index` as"
                  + " records, with the region as a factor and `se = \"se\"`.")
          .cite(
              "Gavaris, S. 1988. Abundance indices from commercial fishing. CAFSAC Research"
                  + " Document 88/61: 3-15.")
          .example(
              """
              catch_rate cpue {
                records  = csv("data/logbook.csv", units = [catch = t, total = t])
                factors  = ["gear", "quarter"]
                standard = [gear = "trawl"]
                directed = 20%
              }
              """)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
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
    String name = SettingTypes.wordFor(model).word();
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
