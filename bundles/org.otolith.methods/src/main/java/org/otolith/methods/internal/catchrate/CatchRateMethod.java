package org.otolith.methods.internal.catchrate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.catchrate.Retransformation;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.value.Key;
import org.otolith.engine.internal.value.Located;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.records.Groups;
import org.otolith.methods.internal.stock.ByKey;
import org.otolith.methods.internal.stock.Grid;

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
  static final Setting<Optional<Map<Key, Located>>> STANDARD =
      Setting.optional(
              "standard",
              Types.keyed(
                  Type.of(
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
      ByComponents.declare(
              ByRegression.declare(
                  Declaration.of(
                          "catch_rate",
                          "An index of abundance from catch and effort, standardized for gear,"
                              + " area, season and the like.")
                      .settings(
                          Trips.RECORDS,
                          MODEL,
                          Trips.FACTORS,
                          STANDARD,
                          Weights.SETTING,
                          Groups.BY,
                          Trips.YEAR,
                          Trips.CATCH,
                          Trips.EFFORT,
                          Trips.DIRECTED,
                          Trips.TOTAL,
                          Trips.CREEP,
                          Trips.CREEP_YEARS,
                          RateIndex.LANDINGS)
                      .tables(RateIndex.TABLE)
                      .figures(RateIndex.FIGURE, RateIndex.EFFORT)))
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
    Weights weights = weights(settings, model);
    refuseUnused(settings, model, weights, problems);
    Trips trips = new Trips(settings, model == Model.MULTIPLICATIVE, problems);
    Groups groups = Groups.of(settings, trips.records, RESULT_COLUMNS, problems);
    List<Fishery> fisheries =
        groups.all().stream().map(group -> fishery(group, trips, settings, problems)).toList();
    fisheries.forEach(fishery -> fishery.standard(settings.get(STANDARD).orElse(Map.of())));
    if (model == Model.MULTIPLICATIVE) {
      fisheries.forEach(fishery -> ByRegression.check(fishery, settings));
    }
    IntToDoubleFunction weight = weights.ofRows(trips, problems);
    Optional<double[]> errors =
        settings
            .get(ByComponents.SE)
            .map(
                name ->
                    trips.records.numbers(
                        trips.records.column(name),
                        Unit.NONE,
                        Bounds.NOT_NEGATIVE,
                        false,
                        problems));
    Optional<Grid> landings =
        settings.get(RateIndex.LANDINGS).map(given -> landings(given, trips, settings, problems));
    return progress -> {
      Result.Builder result =
          Result.builder()
              .status(
                  Wording.count(
                      fisheries.stream().mapToLong(one -> one.book().size()).sum(), "record"));
      trips.remarks.forEach(result::remark);
      Standardizer method =
          model == Model.MULTIPLICATIVE
              ? new ByRegression(settings, groups, weight)
              : new ByComponents(
                  model,
                  settings,
                  trips,
                  groups,
                  weights,
                  weight,
                  row -> errors.map(all -> all[row] * all[row]).orElse(Double.NaN));
      RateIndex index = new RateIndex(trips, groups, landings);
      fisheries.forEach(
          fishery -> index.add(fishery, method.index(fishery, result, progress), result));
      index.finish(result);
      method.finish(result);
      return result.build();
    };
  }

  private static Weights weights(Settings step, Model model) {
    String name = Types.wordFor(model).word();
    return switch (model) {
      case MULTIPLICATIVE ->
          Weights.read(
              step, name, true, Weights.Word.EQUAL, Weights.Word.EFFORT, Weights.Word.CATCH);
      case FIXED_WEIGHTS -> Weights.read(step, name, true, Weights.Word.EQUAL, Weights.Word.EFFORT);
      case SCALED ->
          Weights.read(
              step, name, false, Weights.Word.CATCH, Weights.Word.PAASCHE, Weights.Word.LASPEYRES);
      case FISHING_POWER -> Weights.read(step, name, false, Weights.Word.EQUAL);
    };
  }

  private static void refuseUnused(Settings step, Model model, Weights weights, Problems problems) {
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
    refuse.accept(ByComponents.SE, !averaged && step.get(ByComponents.SE).isPresent());
    refuse.accept(
        ByRegression.CORRECTION,
        model != Model.MULTIPLICATIVE
            && step.get(ByRegression.CORRECTION) != Retransformation.EXACT);
    refuse.accept(
        ByComponents.REFERENCE,
        step.get(ByComponents.REFERENCE).isPresent()
            && model != Model.SCALED
            && !(averaged && weights.word() == Weights.Word.EFFORT));
    if (model == Model.FISHING_POWER && step.get(Trips.FACTORS).orElse(List.of()).size() != 1) {
      problems.error(
          "conflicting-settings",
          step.place(Trips.FACTORS),
          "fishing_power takes one factor; name one, or use the multiplicative model");
    }
    problems.stopOnErrors();
  }

  private static Fishery fishery(
      Groups.Group group, Trips trips, Settings step, Problems problems) {
    int[] rows = group.rows().filter(trips::counts).toArray();
    if (rows.length == 0) {
      throw new ProblemException(
          "too-few-data",
          step.place(Trips.RECORDS),
          "no record counts%s; check the catches, the efforts and any directed share",
          group.label().isEmpty() ? "" : " in " + group.label());
    }
    return new Fishery(group, trips.logbook(rows, problems), record -> rows[record]);
  }

  private static Grid landings(Given given, Trips trips, Settings step, Problems problems) {
    if (step.get(Groups.BY).isPresent() || trips.unit != Unit.T) {
      throw new ProblemException(
          "conflicting-settings",
          given.place(),
          "%s",
          trips.unit == Unit.T
              ? "landings cannot be shared among groups; remove it, or by"
              : "landings is a weight, so the catches must be too; declare their unit where the"
                  + " file is read");
    }
    ByKey.year(
        "landings",
        given,
        new Span((int) StatUtils.min(trips.years), (int) StatUtils.max(trips.years)),
        Bounds.NOT_NEGATIVE,
        problems);
    return new Grid("landings", given);
  }
}
