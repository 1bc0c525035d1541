package org.otolith.methods.internal.referencepoints.perrecruit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.Result;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.yield.PerRecruitProduct;

/** The figures against F, with a line for each gear. */
final class PerRecruitFigures {
  static final Declarations DECLARED = new Declarations();

  private static final FigureSpec YIELD =
      DECLARED.keyFigure(
          "yield", "Yield per recruit", "With the reference points of the present gear.");
  private static final FigureSpec STOCK =
      DECLARED.figure("stock", "Stock per recruit", "SSB, or without maturity the mean biomass.");
  private static final FigureSpec RETURN =
      DECLARED.figure(
          "revenue", "Revenue and return on effort", "Per recruit, in the currency of the price.");

  private final PerRecruitProduct cohort;
  private final Map<String, PerRecruitOutcome> gears;
  private final double[] range;

  PerRecruitFigures(
      PerRecruitProduct cohort, Map<String, PerRecruitOutcome> gears, double[] range) {
    this.cohort = cohort;
    this.gears = gears;
    this.range = range;
  }

  /** The unit in which a weight of so many kg reads best. */
  static Unit unitFor(double kg) {
    return kg < 1 ? Unit.G : Unit.KG;
  }

  void draw(
      Map<String, OptionalDouble> points,
      Map<String, OptionalDouble> ofRevenue,
      Optional<UnaryOperator<PerRecruitOutcome>> pricing,
      Result.Builder result) {
    result.figure(YIELD, weighed("Yield per recruit", points, (model, f) -> model.yieldAt(f)));
    if (cohort.lacksSsb().isEmpty()) {
      result.figure(STOCK, weighed("SSB per recruit", points, PerRecruitOutcome::spawners));
    } else if (!Double.isNaN(cohort.model().biomass(0))) {
      result.figure(STOCK, weighed("Biomass per recruit", points, PerRecruitOutcome::biomass));
    }
    pricing.ifPresent(
        price ->
            result.figure(
                RETURN,
                panel(
                    Axis.fromZero("Revenue per recruit", Unit.NONE),
                    ofRevenue,
                    (model, f) -> price.apply(model).yieldAt(f)),
                panel(
                    Axis.fromZero("Revenue over F", Unit.NONE),
                    ofRevenue,
                    (model, f) -> PerRecruitResults.perF(price.apply(model), f))));
  }

  private PlotPanel weighed(
      String label,
      Map<String, OptionalDouble> points,
      ToDoubleBiFunction<PerRecruitOutcome, Double> kg) {
    Unit unit =
        unitFor(
            Arrays.stream(range).map(f -> kg.applyAsDouble(cohort.model(), f)).max().orElseThrow());
    return panel(
        Axis.fromZero(label, unit),
        points,
        (model, f) -> Unit.KG.convert(kg.applyAsDouble(model, f), unit));
  }

  private PlotPanel panel(
      Axis y,
      Map<String, OptionalDouble> points,
      ToDoubleBiFunction<PerRecruitOutcome, Double> height) {
    List<PlotLayer> layers = new ArrayList<>();
    layers.add(
        Mark.LINE.along(
            gears.isEmpty() ? "" : "Present gear",
            range,
            f -> height.applyAsDouble(cohort.model(), f)));
    gears.forEach(
        (gear, model) ->
            layers.add(Mark.LINE.along(gear, range, f -> height.applyAsDouble(model, f))));
    points.forEach(
        (name, point) ->
            point.ifPresent(
                f ->
                    layers.add(
                        FGridSettings.mark(name, f, height.applyAsDouble(cohort.model(), f)))));
    return new PlotPanel("", cohort.fAxis(), y, layers);
  }
}
