package org.otolith.methods.internal.observations.growth;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.shared.output.Citations;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.output.PredictionPoints;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.records.FishColumns;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.sampling.LengthWeightProduct;

/** Weight as a power of length. */
public final class LengthWeightMethod implements Method {
  private static final Setting<Optional<List<Double>>> PREDICT =
      Setting.optional("predict", PredictionPoints.type(Unit.CM), "The lengths in at_length.")
          .whenUnset("each cm over the range of the fish");
  private static final Setting<Optional<LocatedTable>> NUMBERS =
      Setting.optional(
          "numbers",
          SettingTypes.TABLE,
          "Numbers by length and any other keys, in thousands unless declared, to be turned into"
              + " weight.");

  private static final TableSpec PARAMETERS =
      TableSpec.of(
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
              ColumnSpec.value("n"))
          .opened();
  private static final TableSpec AT_LENGTH =
      TableSpec.of(
              "at_length",
              "Weight at length",
              "As predicted.",
              FrequencySeries.LENGTH_KEY,
              ColumnSpec.value("weight", Unit.KG))
          .opened();
  private static final TableSpec TOTALS =
      TableSpec.of(
              "totals",
              "Totals",
              "Of numbers, with each class at the length that labels it. Compare the weight with"
                  + " the landings.",
              ColumnSpec.value("number", Unit.THOUSANDS),
              ColumnSpec.value("mean_length", Unit.CM),
              ColumnSpec.value("mean_weight", Unit.KG),
              ColumnSpec.value("weight", Unit.T))
          .opened();
  private static final ValueSpec A =
      ValueSpec.number("a", Unit.NONE, "For grams and cm. With groups, the values are pooled.");
  private static final ValueSpec LOG10_A =
      ValueSpec.number("log10_a", Unit.NONE, "Its logarithm to base 10.");
  private static final ValueSpec B = ValueSpec.number("b", Unit.NONE, "The exponent.");
  private static final FigureSpec FIGURE =
      FigureSpec.of(
          "relation",
          "Length and weight",
          "The fish, thinned if there are many, and the relation." + CommonPanels.SHOWN);

  private static final Declaration DECLARATION =
      Declaration.of(
              "length_weight", "Weight as a power of length, with standard errors, by group.")
          .details(
              "`W = a L^b` is fitted as `log10 W = log10 a + b log10 L` by least squares. The"
                  + " parameters are always for grams and cm, as they are usually printed, whatever"
                  + " the units of the data; predicted weights are in kg. The line gives the median"
                  + " weight at a length. `bias_correction` multiplies it by `exp((sigma ln 10)^2 /"
                  + " 2)` for the mean, and leaves a as it is.",
              "Groups are pooled by the plain means of log10 a and of b, and not of a. `growth`,"
                  + " and `numbers` here, take the relation of their own group, pooled over any key"
                  + " that they lack.",
              "A warning names each fish that is off the line by a factor of 2 and by five robust"
                  + " standard deviations. Another suggests units if `100 W / L^3` is outside 0.01"
                  + " to 100.")
          .cite(Citations.DOUBLEDAY_HALLIDAY)
          .example(
              """
              length_weight condition {
                records = csv("data/aged-fish.csv", units = [length = cm, weight = g])
                by      = "sex"
              }
              """)
          .settings(
              LengthWeightSamples.RECORDS,
              FishColumns.LENGTH,
              FishColumns.WEIGHT,
              RecordGroups.BY,
              FishColumns.EXCLUDE,
              LengthWeightSamples.CORRECT,
              LengthWeightSamples.LOG10_A,
              LengthWeightSamples.B,
              PREDICT,
              NUMBERS)
          .tables(PARAMETERS, AT_LENGTH, TOTALS)
          .values(A, LOG10_A, B)
          .figures(FIGURE)
          .gives(LengthWeightProduct.KIND)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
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
          RowCells.of(
              one.group().key(),
              one.relation().a(),
              one.relation().log10A(),
              fitted.applyAsDouble(line -> line.coefficient(0).se()),
              one.relation().b(),
              fitted.applyAsDouble(line -> line.coefficient(1).se()),
              fitted.applyAsDouble(line -> Math.sqrt(line.scatter().variance())),
              one.relation().correction(),
              fitted.applyAsDouble(line -> line.scatter().r2()),
              fitted.applyAsDouble(line -> line.scatter().points())));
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
            one ->
                lengths.forEach(
                    cm -> rows.add(RowCells.of(one.group().key(), cm, one.relation().kg(cm)))));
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
                            PlotLayer.along(
                                grid, PlotLayer.Mark.LINE, "Relation", one.relation()::kg)))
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
          RowCells.of(
              sample.key(),
              number,
              sample.rows().mapToDouble(row -> thousands.applyAsDouble(row) * numbers.at(row)).sum()
                  / number,
              tonnes / number,
              tonnes));
    }
    weights.pooling(samples).ifPresent(result::remark);
    result.table(rows);
  }
}
