package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.core.internal.observations.sampling.FishTotals;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.methods.internal.observations.growth.LengthWeightSamples.Relation;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.output.PredictionPoints;
import org.otolith.methods.internal.shared.records.FishColumns;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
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
  private static final TableOf<Relation> PARAMETERS =
      DECLARED.openTable(
          "parameters",
          "Parameters",
          "For grams and cm. sigma is the residual standard deviation of log10 W, and correction"
              + " multiplies each weight.",
          ColumnOf.number(
              ColumnSpec.value("a").shown(ColumnSpec.Rounding.EACH), row -> row.relation().a()),
          ColumnOf.value("log10_a", row -> row.relation().log10A()),
          fitted("log10_a_se", line -> line.coefficient(0).se()),
          ColumnOf.value("b", row -> row.relation().b()),
          fitted("b_se", line -> line.coefficient(1).se()),
          fitted("sigma", line -> Math.sqrt(line.scatter().variance())),
          ColumnOf.value("correction", row -> row.relation().correction()),
          fitted("r2", line -> line.scatter().r2()),
          fitted("n", line -> line.scatter().points()));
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
          "Of numbers, with each class at the length that labels it. Compare the weight with the"
              + " landings.",
          ColumnSpec.value("number", Unit.THOUSANDS),
          ColumnSpec.value("mean_length", Unit.CM),
          ColumnSpec.value("mean_weight", Unit.KG),
          ColumnSpec.value("weight", Unit.T));
  private static final ValueSpec A =
      DECLARED.value("a", "For grams and cm. With groups, the values are pooled.");
  private static final ValueSpec LOG10_A =
      DECLARED.value("log10_a", "The logarithm of a to base 10.");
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

  /** Makes a column that a published relation lacks. */
  private static ColumnOf<Relation> fitted(String name, ToDoubleFunction<PolynomialFit> number) {
    return ColumnOf.value(name, row -> row.line().map(number::applyAsDouble).orElse(Double.NaN));
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Set<String> taken = RecordGroups.taken(PARAMETERS.spec(), AT_LENGTH);
    LengthWeightSamples fish = LengthWeightSamples.read(settings, taken, problems);
    LengthWeightProduct weights = fish.product();
    Optional<FrequencySeries> numbers =
        settings.get(NUMBERS).map(given -> numbers(given, settings.place(NUMBERS), problems));
    Optional<RecordGroups> samples =
        numbers.map(series -> series.groups(series.keys(), RecordGroups.taken(TOTALS), problems));
    return progress -> {
      Result.Builder result = Result.builder();
      fish.remarks().forEach(result::remark);
      int weighed = fish.relations().stream().mapToInt(group -> group.fish().size()).sum();
      result.status(weighed > 0 ? weighed + " fish fitted" : "as published");
      result.table(parameters(fish, settings.get(LengthWeightSamples.CORRECT)));
      predict(fish, settings.get(PREDICT), result);
      numbers.ifPresent(series -> totals(series, samples.orElseThrow(), weights, result));
      LengthWeightRelation pooled = weights.pooled();
      if (fish.relations().size() > 1) {
        result.remark(
            "The values a, log10_a and b are pooled over the groups, each with the same weight.");
      }
      result.value(A, pooled.a()).value(LOG10_A, pooled.log10A()).value(B, pooled.b());
      return result.headline("b", pooled.b(), Unit.NONE).product(weights).build();
    };
  }

  private static FrequencySeries numbers(LocatedTable given, Place place, Problems problems) {
    FrequencySeries numbers = new FrequencySeries("numbers", given, "length", true, problems);
    numbers.unit().require(Unit.THOUSANDS, place, "'numbers'");
    return numbers;
  }

  private static TableRows parameters(LengthWeightSamples fish, boolean corrected) {
    TableRows rows = fish.groups().rows(PARAMETERS.spec());
    for (Relation relation : fish.relations()) {
      PARAMETERS.addTo(rows, relation.group().key(), List.of(relation));
    }
    if (fish.relations().get(0).line().isEmpty()) {
      String reason = "the relation was not fitted to fish";
      rows.withhold(Optional.of(reason), "log10_a_se", "b_se", "sigma", "r2", "n");
    }
    return corrected ? rows : rows.withhold("correction", "bias_correction is false");
  }

  private static void predict(
      LengthWeightSamples fish, Optional<List<Double>> asked, Result.Builder result) {
    DoubleSummaryStatistics range =
        fish.relations().stream()
            .flatMap(group -> group.fish().stream())
            .mapToDouble(WeightedPoint::x)
            .summaryStatistics();
    if (asked.isEmpty() && range.getCount() == 0) {
      return;
    }
    List<Double> lengths =
        asked.orElseGet(() -> PredictionPoints.wholes(range.getMin(), Math.ceil(range.getMax())));
    double[] grid =
        range.getCount() == 0
            ? MaximumFinder.grid(lengths.get(0), lengths.get(lengths.size() - 1), 81)
            : MaximumFinder.grid(range.getMin(), range.getMax(), 81);
    TableRows rows = fish.groups().rows(AT_LENGTH);
    for (Relation group : fish.relations()) {
      lengths.forEach(cm -> rows.add(group.group().key(), cm, group.relation().kg(cm)));
    }
    List<PlotPanel> panels = new ArrayList<>();
    Axis y = Axis.fromZero("Weight", Unit.KG);
    for (Relation group : CommonPanels.shown(fish.relations())) {
      PlotLayer dots = CommonPanels.dots("Fish", group.fish());
      PlotLayer line = Mark.LINE.along("Relation", grid, group.relation()::kg);
      panels.add(PlotPanel.of(group.group().label(), CommonPanels.LENGTH, y, dots, line));
    }
    result.table(rows).figure(FIGURE, panels);
  }

  private static void totals(
      FrequencySeries numbers,
      RecordGroups samples,
      LengthWeightProduct weights,
      Result.Builder result) {
    TableRows rows = samples.rows(TOTALS);
    IntToDoubleFunction thousands =
        row -> numbers.unit().convert(numbers.number(row), Unit.THOUSANDS);
    for (Group sample : samples.all()) {
      LengthWeightRelation relation = weights.of(samples, sample, numbers.records().place());
      FishTotals fish = relation.totals(sample.rows().toArray(), numbers::at, thousands);
      rows.add(sample.key(), fish.number(), fish.meanLength(), fish.meanWeight(), fish.weight());
    }
    weights.pooling(samples).ifPresent(result::remark);
    result.table(rows);
  }
}
