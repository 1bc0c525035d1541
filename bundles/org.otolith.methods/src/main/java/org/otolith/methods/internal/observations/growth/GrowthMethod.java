package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.output.Citations;
import org.otolith.methods.internal.shared.output.PredictionPoints;
import org.otolith.methods.internal.shared.records.FishColumns;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.sampling.LengthWeightProduct;

/** Length or weight as a curve in age. */
public final class GrowthMethod implements Method {
  private static final Setting<Optional<LengthWeightProduct>> LENGTH_WEIGHT =
      Setting.optional(
          "length_weight",
          SettingTypes.step(LengthWeightProduct.KIND),
          "Turns the fitted lengths into weights.");
  private static final Setting<Optional<List<Double>>> PREDICT =
      Setting.optional("predict", PredictionPoints.type(Unit.NONE), "The ages in at_age, in years.")
          .whenUnset("the whole ages within the data");
  private static final Setting<Double> PREDICT_AT =
      Setting.withDefault(
          "predict_at",
          SettingTypes.number(Bounds.PROPORTION),
          Value.of(0),
          "The share of a year that is added to each of them: 0 for stock weights, 0.5 for catch"
              + " weights.");
  private static final List<TableSpec> TABLES =
      List.of(
          GrowthResults.PARAMETERS,
          GrowthResults.COEFFICIENTS,
          GrowthResults.FITS,
          GrowthResults.AT_AGE);

  private static final Declaration DECLARATION =
      Declaration.of(
              "growth",
              "Von Bertalanffy's curve in length or weight, or polynomials, with standard errors,"
                  + " by group.")
          .details(
              "Von Bertalanffy's curve is `L = l_inf (1 - exp(-k (t - t0)))`, or `W = w_inf (1 -"
                  + " exp(-k (t - t0)))^b` with b given. It is fitted by least squares on the size"
                  + " itself, from the best of a scan over k. Standard errors are the usual"
                  + " asymptotic ones, with the residual variance over n - 3. Sizes that do not"
                  + " rise towards a limit are an error. The asymptote and k are strongly"
                  + " correlated, and a few rare ages can move both: `ages` and `exclude` leave"
                  + " points out, and the figure still shows them.",
              "Where that curve fails, list polynomials over separate ages, which may overlap. An"
                  + " age is predicted by the first that was fitted to it. Beyond those ages only a"
                  + " straight line predicts, and only with `extrapolate = true`.",
              "`at_age.weight` can be a stock's or `per_recruit`'s weight at age; pick one group,"
                  + " as in `g.at_age.weight[sex = \"F\"]`, unless the groups are years. With"
                  + " `length_weight` it is the weight at the mean length, which is a little below"
                  + " the mean weight. `w_inf`, `k` and `t0` suit `beverton_holt(...)` if b is 3.")
          .cite(Citations.HALLIDAY, Citations.DOUBLEDAY_HALLIDAY, Citations.CHANG_PACHECO)
          .example(
              """
              growth size_at_age {
                records       = csv("data/aged-fish.csv", units = [length = cm, weight = g])
                sampled_at    = 0.5
                by            = "sex"
                length_weight = condition
              }
              """)
          .settings(
              SizeAtAgeSamples.RECORDS,
              SizeAtAgeSamples.MEASURE,
              GrowthCurveSettings.SETTING,
              GrowthCurveSettings.EXPONENT,
              SizeAtAgeSamples.AGE,
              FishColumns.LENGTH,
              FishColumns.WEIGHT,
              SizeAtAgeSamples.AGE_UNIT,
              SizeAtAgeSamples.SAMPLED_AT,
              RecordGroups.BY,
              SizeAtAgeSamples.AGES,
              FishColumns.EXCLUDE,
              SizeAtAgeSamples.SAMPLE_SIZE,
              LENGTH_WEIGHT,
              PREDICT,
              PREDICT_AT)
          .tables(TABLES.toArray(TableSpec[]::new))
          .values(GrowthResults.L_INF, GrowthResults.W_INF, GrowthResults.K, GrowthResults.T0)
          .figures(GrowthResults.CURVES, GrowthResults.RESIDUALS)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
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
