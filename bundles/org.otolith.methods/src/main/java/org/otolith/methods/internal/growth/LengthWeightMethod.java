package org.otolith.methods.internal.growth;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.biology.Datum;
import org.otolith.core.internal.biology.LengthWeight;
import org.otolith.core.internal.biology.PolynomialFit;
import org.otolith.core.internal.solve.Peaks;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;
import org.otolith.methods.internal.frequency.Frequencies;
import org.otolith.methods.internal.output.Cells;
import org.otolith.methods.internal.output.Citations;
import org.otolith.methods.internal.output.Panels;
import org.otolith.methods.internal.output.Predicted;
import org.otolith.methods.internal.records.Groups;

/** Weight as a power of length. */
public final class LengthWeightMethod implements Method {
  private static final Setting<Optional<List<Double>>> PREDICT =
      Setting.optional("predict", Predicted.type(Unit.CM), "The lengths in at_length.")
          .whenUnset("each cm over the range of the fish");
  private static final Setting<Optional<Given>> NUMBERS =
      Setting.optional(
          "numbers",
          Types.TABLE,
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
              Frequencies.LENGTH_KEY,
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
          "The fish, thinned if there are many, and the relation." + Panels.SHOWN);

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
              WeighedFish.RECORDS,
              FishColumns.LENGTH,
              FishColumns.WEIGHT,
              Groups.BY,
              FishColumns.EXCLUDE,
              WeighedFish.CORRECT,
              WeighedFish.LOG10_A,
              WeighedFish.B,
              PREDICT,
              NUMBERS)
          .tables(PARAMETERS, AT_LENGTH, TOTALS)
          .values(A, LOG10_A, B)
          .figures(FIGURE)
          .gives(LengthWeights.KIND)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    WeighedFish fish =
        WeighedFish.read(settings, Groups.taken(List.of(PARAMETERS, AT_LENGTH)), problems);
    LengthWeights weights = fish.product();
    Optional<Frequencies> numbers =
        settings
            .get(NUMBERS)
            .map(
                given ->
                    new Frequencies(NUMBERS.name(), given, Frequencies.LENGTH, true, problems));
    numbers.ifPresent(
        one -> one.unit().require(Unit.THOUSANDS, settings.place(NUMBERS), "'numbers'"));
    Optional<Groups> samples =
        numbers.map(one -> one.groups(one.keys(), List.of(TOTALS), problems));
    return progress -> {
      Result.Builder result = Result.builder();
      fish.remarks().forEach(result::remark);
      int weighed = fish.all().stream().mapToInt(one -> one.fish().size()).sum();
      result.status(weighed > 0 ? weighed + " fish fitted" : "as published");
      result.table(parameters(fish, settings.get(WeighedFish.CORRECT)));
      predict(fish, settings.get(PREDICT), result);
      numbers.ifPresent(one -> totals(one, samples.orElseThrow(), weights, result));
      LengthWeight pooled = weights.pooled();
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

  private static Rows parameters(WeighedFish fish, boolean corrected) {
    Rows rows = PARAMETERS.after(fish.groups().keys()).rows();
    for (WeighedFish.Relation one : fish.all()) {
      ToDoubleFunction<ToDoubleFunction<PolynomialFit>> fitted =
          part -> one.line().map(part::applyAsDouble).orElse(Double.NaN);
      rows.add(
          Cells.of(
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
      WeighedFish fish, Optional<List<Double>> asked, Result.Builder result) {
    DoubleSummaryStatistics range =
        fish.all().stream()
            .flatMap(one -> one.fish().stream())
            .mapToDouble(Datum::x)
            .summaryStatistics();
    if (asked.isEmpty() && range.getCount() == 0) {
      return;
    }
    List<Double> lengths =
        asked.orElseGet(() -> Predicted.wholes(range.getMin(), Math.ceil(range.getMax())));
    Rows rows = AT_LENGTH.after(fish.groups().keys()).rows();
    fish.all()
        .forEach(
            one ->
                lengths.forEach(
                    cm -> rows.add(Cells.of(one.group().key(), cm, one.relation().kg(cm)))));
    double[] grid =
        range.getCount() == 0
            ? Peaks.grid(lengths.get(0), lengths.get(lengths.size() - 1), 81)
            : Peaks.grid(range.getMin(), range.getMax(), 81);
    result
        .table(rows)
        .figure(
            FIGURE,
            Panels.shown(fish.all()).stream()
                .map(
                    one ->
                        Panel.of(
                            one.group().label(),
                            Panels.LENGTH,
                            Axis.fromZero("Weight", Unit.KG),
                            Panels.dots("Fish", one.fish()),
                            Layer.along(grid, Layer.Mark.LINE, "Relation", one.relation()::kg)))
                .toList());
  }

  private static void totals(
      Frequencies numbers, Groups samples, LengthWeights weights, Result.Builder result) {
    Rows rows = TOTALS.after(samples.keys()).rows();
    IntToDoubleFunction thousands =
        row -> numbers.unit().convert(numbers.number(row), Unit.THOUSANDS);
    for (Groups.Group sample : samples.all()) {
      LengthWeight relation = weights.of(samples, sample, numbers.records().place());
      double number = sample.rows().mapToDouble(thousands).sum();
      double tonnes =
          sample
              .rows()
              .mapToDouble(row -> thousands.applyAsDouble(row) * relation.kg(numbers.at(row)))
              .sum();
      rows.add(
          Cells.of(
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
