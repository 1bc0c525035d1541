package org.otolith.methods.internal.observations.growth;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.output.PredictionPoints;
import org.otolith.methods.internal.shared.records.FishColumns;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.sampling.LengthWeightProduct;

/** Weight as a power of length. */
public final class LengthWeightMethod extends Method {
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Optional<List<Double>>> PREDICT =
      DECLARED.optional(
          "predict",
          PredictionPoints.type(Unit.CM),
          "each cm over the range of the fish",
          "The lengths in at_length.");
  private static final Setting<Optional<LocatedTable>> NUMBERS =
      DECLARED.optional(
          "numbers",
          SettingTypes.TABLE,
          "Numbers by length and any other keys, in thousands unless declared, to be turned into"
              + " weight.");

  private static final TableSpec PARAMETERS =
      DECLARED.openTable(
          "parameters",
          "Parameters",
          "For grams and cm. sigma is the residual standard deviation of log10 W, and"
              + " correction multiplies each weight.",
          ColumnSpec.value("a").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("log10_a"),
          ColumnSpec.value("log10_a_se"),
          ColumnSpec.value("b"),
          ColumnSpec.value("b_se"),
          ColumnSpec.value("sigma"),
          ColumnSpec.value("correction"),
          ColumnSpec.value("r2"),
          ColumnSpec.value("n"));
  private static final TableSpec AT_LENGTH =
      DECLARED.openTable(
          "at_length",
          "Weight at length",
          "As predicted.",
          FrequencySeries.LENGTH_KEY,
          ColumnSpec.value("weight", Unit.KG));
  private static final TableSpec TOTALS =
      DECLARED.openTable(
          "totals",
          "Totals",
          "Of numbers, with each class at the length that labels it. Compare the weight with"
              + " the landings.",
          ColumnSpec.value("number", Unit.THOUSANDS),
          ColumnSpec.value("mean_length", Unit.CM),
          ColumnSpec.value("mean_weight", Unit.KG),
          ColumnSpec.value("weight", Unit.T));
  private static final ValueSpec A =
      DECLARED.value("a", "For grams and cm. With groups, the values are pooled.");
  private static final ValueSpec LOG10_A = DECLARED.value("log10_a", "Its logarithm to base 10.");
  private static final ValueSpec B = DECLARED.value("b", "The exponent.");
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "relation",
          "Length and weight",
          "The fish, thinned if there are many, and the relation." + CommonPanels.SHOWN);

  public LengthWeightMethod() {
    super(
        "length_weight",
        "Weight as a power of length, with standard errors, by group.",
        LengthWeightSamples.DECLARED,
        FishColumns.DECLARED,
        RecordGroups.BY,
        DECLARED,
        LengthWeightProduct.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    LengthWeightSamples fish =
        LengthWeightSamples.read(
            settings, RecordGroups.taken(List.of(PARAMETERS, AT_LENGTH)), problems);
    LengthWeightProduct weights = fish.product();
    Optional<FrequencySeries> numbers =
        settings
            .get(NUMBERS)
            .map(
                given ->
                    new FrequencySeries(
                        NUMBERS.name(), given, FrequencySeries.LENGTH, true, problems));
    numbers.ifPresent(
        one -> one.unit().require(Unit.THOUSANDS, settings.place(NUMBERS), "'numbers'"));
    Optional<RecordGroups> samples =
        numbers.map(one -> one.groups(one.keys(), List.of(TOTALS), problems));
    return progress -> {
      Result.Builder result = Result.builder();
      fish.remarks().forEach(result::remark);
      int weighed = fish.all().stream().mapToInt(one -> one.fish().size()).sum();
      result.status(weighed > 0 ? weighed + " fish fitted" : "as published");
      result.table(parameters(fish, settings.get(LengthWeightSamples.CORRECT)));
      predict(fish, settings.get(PREDICT), result);
      numbers.ifPresent(one -> totals(one, samples.orElseThrow(), weights, result));
      LengthWeightRelation pooled = weights.pooled();
      if (fish.all().size() > 1) {
        result.remark(
            "The values a, log10_a and b are pooled over the groups, each with the same weight.");
      }
      return result
          .value(A, pooled.a())
          .value(LOG10_A, pooled.log10A())
          .value(B, pooled.b())
          .headline("b", pooled.b(), Unit.NONE)
          .product(weights)
          .build();
    };
  }

  private static TableRows parameters(LengthWeightSamples fish, boolean corrected) {
    TableRows rows = PARAMETERS.after(fish.groups().keys()).rows();
    for (LengthWeightSamples.Relation one : fish.all()) {
      ToDoubleFunction<ToDoubleFunction<PolynomialFit>> fitted =
          part -> one.line().map(part::applyAsDouble).orElse(Double.NaN);
      rows.add(
          one.group().key(),
          one.relation().a(),
          one.relation().log10A(),
          fitted.applyAsDouble(line -> line.coefficient(0).se()),
          one.relation().b(),
          fitted.applyAsDouble(line -> line.coefficient(1).se()),
          fitted.applyAsDouble(line -> Math.sqrt(line.scatter().variance())),
          one.relation().correction(),
          fitted.applyAsDouble(line -> line.scatter().r2()),
          fitted.applyAsDouble(line -> line.scatter().points()));
      if (one.line().isEmpty()) {
        Stream.of("log10_a_se", "b_se", "sigma", "r2", "n")
            .forEach(column -> rows.withhold(column, "the relation was not fitted to fish"));
      }
    }
    return corrected ? rows : rows.withhold("correction", "bias_correction is false");
  }

  private static void predict(
      LengthWeightSamples fish, Optional<List<Double>> asked, Result.Builder result) {
    DoubleSummaryStatistics range =
        fish.all().stream()
            .flatMap(one -> one.fish().stream())
            .mapToDouble(WeightedPoint::x)
            .summaryStatistics();
    if (asked.isEmpty() && range.getCount() == 0) {
      return;
    }
    List<Double> lengths =
        asked.orElseGet(() -> PredictionPoints.wholes(range.getMin(), Math.ceil(range.getMax())));
    TableRows rows = AT_LENGTH.after(fish.groups().keys()).rows();
    fish.all()
        .forEach(
            one -> lengths.forEach(cm -> rows.add(one.group().key(), cm, one.relation().kg(cm))));
    double[] grid =
        range.getCount() == 0
            ? MaximumFinder.grid(lengths.get(0), lengths.get(lengths.size() - 1), 81)
            : MaximumFinder.grid(range.getMin(), range.getMax(), 81);
    result
        .table(rows)
        .figure(
            FIGURE,
            CommonPanels.shown(fish.all()).stream()
                .map(
                    one ->
                        PlotPanel.of(
                            one.group().label(),
                            CommonPanels.LENGTH,
                            Axis.fromZero("Weight", Unit.KG),
                            CommonPanels.dots("Fish", one.fish()),
                            Mark.LINE.along("Relation", grid, one.relation()::kg)))
                .toList());
  }

  private static void totals(
      FrequencySeries numbers,
      RecordGroups samples,
      LengthWeightProduct weights,
      Result.Builder result) {
    TableRows rows = TOTALS.after(samples.keys()).rows();
    IntToDoubleFunction thousands =
        row -> numbers.unit().convert(numbers.number(row), Unit.THOUSANDS);
    for (RecordGroups.Group sample : samples.all()) {
      LengthWeightRelation relation = weights.of(samples, sample, numbers.records().place());
      double number = sample.rows().mapToDouble(thousands).sum();
      double tonnes =
          sample
              .rows()
              .mapToDouble(row -> thousands.applyAsDouble(row) * relation.kg(numbers.at(row)))
              .sum();
      rows.add(
          sample.key(),
          number,
          sample.rows().mapToDouble(row -> thousands.applyAsDouble(row) * numbers.at(row)).sum()
              / number,
          tonnes / number,
          tonnes);
    }
    weights.pooling(samples).ifPresent(result::remark);
    result.table(rows);
  }
}
