package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.output.PredictionPoints;
import org.otolith.methods.internal.shared.records.FishColumns;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.sampling.LengthWeightProduct;

/** Length or weight as a curve in age. */
public final class GrowthMethod extends Method {
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Optional<LengthWeightProduct>> LENGTH_WEIGHT =
      DECLARED.optional(
          "length_weight",
          SettingTypes.step(LengthWeightProduct.KIND),
          "Turns the fitted lengths into weights.");
  private static final Setting<Optional<List<Double>>> PREDICT =
      DECLARED.optional(
          "predict",
          PredictionPoints.type(Unit.NONE),
          "the whole ages within the data",
          "The ages in at_age, in years.");
  private static final Setting<Double> PREDICT_AT =
      DECLARED.number(
          "predict_at",
          SettingTypes.PROPORTION,
          0,
          "The share of a year that is added to each of them: 0 for stock weights, 0.5 for catch"
              + " weights.");
  private static final List<TableSpec> TABLES =
      List.of(
          GrowthResults.PARAMETERS,
          GrowthResults.COEFFICIENTS,
          GrowthResults.FITS,
          GrowthResults.AT_AGE);

  public GrowthMethod() {
    super(
        "growth",
        "Von Bertalanffy's curve in length or weight, or polynomials, with standard errors, by"
            + " group.",
        SizeAtAgeSamples.DECLARED,
        GrowthCurveSettings.DECLARED,
        FishColumns.DECLARED,
        RecordGroups.BY,
        DECLARED,
        GrowthResults.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    GrowthCurveSettings model = settings.get(GrowthCurveSettings.SETTING);
    model.check(settings, problems);
    SizeAtAgeSamples data = SizeAtAgeSamples.read(settings, RecordGroups.taken(TABLES), problems);
    Optional<LengthWeightProduct> weights = settings.get(LENGTH_WEIGHT);
    if (weights.isPresent() && data.unit() == Unit.KG) {
      problems.error(
          "unused-setting",
          settings.place(LENGTH_WEIGHT),
          "weight is fitted, so there is no length to turn into weight; remove length_weight");
    }
    return progress -> {
      List<GrowthResults.Grown> all = new ArrayList<>();
      for (SizeAtAgeSamples.Sample sample : data.all()) {
        progress.poll();
        all.add(
            new GrowthResults.Grown(
                sample,
                model.fit(settings, data, sample),
                weights.map(
                    one -> one.of(data.groups(), sample.group(), settings.place(LENGTH_WEIGHT)))));
      }
      Result.Builder result = Result.builder();
      data.remarks().forEach(result::remark);
      weights.flatMap(one -> one.pooling(data.groups())).ifPresent(result::remark);
      double offset = settings.get(PREDICT_AT);
      GrowthResults results = new GrowthResults(data, all, result);
      results.parameters();
      results.predictions(
          settings.get(PREDICT).orElseGet(() -> usualAges(data, all, offset)),
          offset,
          step -> step.place(PREDICT));
      results.figures();
      return result
          .status(
              Wording.count(
                      data.all().stream().mapToInt(sample -> sample.used().size()).sum(), "row")
                  + " fitted")
          .build();
    };
  }

  /** The age groups of the data, but for any at which no group has a size. */
  private static List<Double> usualAges(
      SizeAtAgeSamples data, List<GrowthResults.Grown> all, double offset) {
    return PredictionPoints.wholes(data.years().getMin(), data.years().getMax()).stream()
        .filter(
            age ->
                all.stream()
                    .anyMatch(
                        one -> GrowthCurveSettings.predict(one.pieces(), age + offset).value() > 0))
        .toList();
  }
}
