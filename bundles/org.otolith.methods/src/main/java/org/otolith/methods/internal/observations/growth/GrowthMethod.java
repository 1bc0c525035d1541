package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.core.internal.observations.biology.PiecewiseGrowth;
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
    SizeAtAgeSamples data = SizeAtAgeSamples.read(settings, GrowthResults.TAKEN, problems);
    Optional<LengthWeightProduct> weights = settings.get(LENGTH_WEIGHT);
    if (weights.isPresent() && data.unit() == Unit.KG) {
      problems.error(
          "unused-setting",
          settings.place(LENGTH_WEIGHT),
          "weight is fitted, so there is no length to turn into weight; remove length_weight");
    }
    return progress -> {
      Place place = settings.place(LENGTH_WEIGHT);
      List<GrowthResults.Grown> curves = new ArrayList<>();
      for (SizeAtAgeSamples.Sample sample : data.samples()) {
        progress.poll();
        PiecewiseGrowth growth = new PiecewiseGrowth(model.fit(settings, data, sample));
        Optional<LengthWeightRelation> relation =
            weights.map(relations -> relations.of(data.groups(), sample.group(), place));
        curves.add(new GrowthResults.Grown(sample, growth, relation));
      }
      Result.Builder result = Result.builder();
      data.remarks().forEach(result::remark);
      weights.flatMap(relations -> relations.pooling(data.groups())).ifPresent(result::remark);
      GrowthResults results = new GrowthResults(data, curves, result);
      results.parameters();
      results.predictions(settings);
      results.figures();
      int rows = data.samples().stream().mapToInt(sample -> sample.used().size()).sum();
      return result.status(Wording.count(rows, "row") + " fitted").build();
    };
  }
}
