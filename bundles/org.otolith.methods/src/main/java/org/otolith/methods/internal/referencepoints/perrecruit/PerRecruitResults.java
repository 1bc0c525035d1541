package org.otolith.methods.internal.referencepoints.perrecruit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.BevertonHoltYield;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.yield.PerRecruitProduct;

/**
 * The reference points of a cohort, and its tables and figures against F. A reference point that
 * does not exist has an F of NaN.
 *
 * @param gears the models of the other gears, by name
 * @param pricing makes a model whose yield is the revenue of another
 * @param shares the shares of the unfished SSB whose F is wanted
 */
record PerRecruitResults(
    PerRecruitProduct cohort,
    Map<String, PerRecruitOutcome> gears,
    Optional<UnaryOperator<PerRecruitOutcome>> pricing,
    List<Double> shares) {
  static final Declarations DECLARED = new Declarations();
  private static final TableSpec POINTS =
      DECLARED.table(
          "reference_points",
          "Reference points",
          "Per recruit. spr is the SSB as a share of the unfished one. Yield and revenue over F"
              + " stand for the return on effort.",
          columnsAfter(ColumnSpec.key("point"), ColumnSpec.value("f")));
  private static final TableSpec CURVE =
      DECLARED.table(
          "curve",
          "Per recruit against F",
          "The biomass is the mean over a year, with the catch weights.",
          columnsAfter(ColumnSpec.key("f")));
  private static final TableSpec GEARS =
      DECLARED.table(
          "gears",
          "Other gears",
          "Each at its own reference points, and at the present gear's. The change is from the"
              + " present gear's yield at the point of that name.",
          ColumnSpec.key("gear"),
          ColumnSpec.key("point"),
          ColumnSpec.value("f"),
          ColumnSpec.value("yield", Unit.KG),
          ColumnSpec.value("ssb", Unit.KG),
          ColumnSpec.value("revenue"),
          ColumnSpec.value("yield_change", Unit.PERCENT));
  private static final ValueSpec F01 = DECLARED.value("f01", "F0.1.");
  private static final ValueSpec FMAX = DECLARED.value("fmax", "Fmax, if there is one.");
  private static final ValueSpec HAS_FMAX =
      DECLARED.flagValue("has_fmax", "Whether the yield has a peak.");
  private static final ValueSpec F_SPR =
      DECLARED.value("f_spr", "The F that leaves the first share in spr.");
  private static final ValueSpec UNFISHED =
      DECLARED.value("unfished_ssb", Unit.KG, "SSB per recruit at F = 0.");
  private static final FigureSpec YIELD =
      DECLARED.keyFigure(
          "yield", "Yield per recruit", "With the reference points of the present gear.");
  private static final FigureSpec STOCK =
      DECLARED.figure("stock", "Stock per recruit", "SSB, or without maturity the mean biomass.");
  private static final FigureSpec RETURN =
      DECLARED.figure(
          "revenue", "Revenue and return on effort", "Per recruit, in the currency of the price.");

  private static ColumnSpec[] columnsAfter(ColumnSpec... first) {
    Stream<ColumnSpec> atF =
        Stream.of(
            ColumnSpec.value("yield", Unit.KG),
            ColumnSpec.value("biomass", Unit.KG),
            ColumnSpec.value("ssb", Unit.KG),
            ColumnSpec.value("spr", Unit.PERCENT),
            ColumnSpec.value("yield_per_f", Unit.KG),
            ColumnSpec.value("revenue"),
            ColumnSpec.value("revenue_per_f"));
    return Stream.concat(Stream.of(first), atF).toArray(ColumnSpec[]::new);
  }

  /** Returns the unit in which a weight of so many kg reads best. */
  static Unit unitFor(double kg) {
    return kg < 1 ? Unit.G : Unit.KG;
  }

  Result.Builder write(Settings step, KnifeEdgeFishery fishery, Progress progress) {
    Result.Builder result = Result.builder().product(cohort);
    PerRecruitOutcome model = cohort.model();
    Map<String, Double> ofYield = points(model);
    values(ofYield, result);
    Map<String, Double> ofRevenue =
        pricing.map(price -> peaks(price.apply(model), " of revenue")).orElse(Map.of());
    Map<String, Double> points = new LinkedHashMap<>(ofYield);
    points.putAll(ofRevenue);
    describe(points, result);
    TableRows named = POINTS.rows();
    points.forEach((name, f) -> named.add(name, row(f)));
    double highest =
        points.values().stream().filter(f -> !f.isNaN()).max(Double::compare).orElse(model.limit());
    // The curves reach an F of 1 at the most selected age, unless that would crowd the points.
    double usual = Math.min(8 * highest, model.limit() / PerRecruitOutcome.MOST_F);
    double[] range =
        FGridSettings.upTo(Math.min(model.limit(), Math.max(2.5 * highest, usual)), 150);
    TableRows curve = CURVE.rows();
    Arrays.stream(FGridSettings.of(step, range)).forEach(f -> curve.add(row(f)));
    for (TableRows rows : List.of(named, curve)) {
      rows.withhold(cohort.lacksSsb(), "ssb", "spr").withhold(cohort.lacksBiomass(), "biomass");
      result.table(rows.dropIf(pricing.isEmpty(), "revenue", "revenue_per_f"));
    }
    if (!gears.isEmpty()) {
      result.table(comparison(ofYield));
    }
    draw(range, ofYield, ofRevenue, result);
    fishery.addIsopleths(cohort.fAxis(), range, result, progress);
    return result;
  }

  private static Map<String, Double> peaks(PerRecruitOutcome model, String suffix) {
    Map<String, Double> points = new LinkedHashMap<>();
    points.put("F0.1" + suffix, model.curve().tenth().orElse(Double.NaN));
    points.put("Fmax" + suffix, model.curve().maximum().orElse(Double.NaN));
    return points;
  }

  private Map<String, Double> points(PerRecruitOutcome model) {
    Map<String, Double> points = peaks(model, "");
    if (model.spawners(0) > 0) {
      for (double share : shares) {
        points.put(name(share), model.fLeaving(share * model.spawners(0)).orElse(Double.NaN));
      }
    }
    return points;
  }

  private static String name(double share) {
    return "F" + NumberText.rounded(100 * share, 6) + "%";
  }

  private void values(Map<String, Double> points, Result.Builder result) {
    Function<String, Optional<Double>> point =
        name -> Optional.ofNullable(points.get(name)).filter(f -> !f.isNaN());
    point.apply("F0.1").ifPresent(f -> result.value(F01, f));
    point.apply("Fmax").ifPresent(f -> result.value(FMAX, f));
    result.value(HAS_FMAX, point.apply("Fmax").isPresent());
    point.apply(name(shares.get(0))).ifPresent(f -> result.value(F_SPR, f));
    if (cohort.lacksSsb().isEmpty()) {
      result.value(UNFISHED, cohort.model().spawners(0));
    }
    points.forEach((name, f) -> result.headline(name, f, Unit.NONE));
  }

  private void describe(Map<String, Double> points, Result.Builder result) {
    List<String> absent =
        points.entrySet().stream()
            .filter(point -> point.getValue().isNaN())
            .map(point -> "no " + point.getKey())
            .toList();
    result.status(
        kind(cohort.model()) + (absent.isEmpty() ? "" : ", " + String.join(", ", absent)));
    if (!absent.isEmpty()) {
      String end = NumberText.rounded(cohort.model().limit(), 3) + ", where the search ends.";
      result.remark("There is " + String.join(" and ", absent) + " up to an F of " + end);
    }
  }

  private static String kind(PerRecruitOutcome model) {
    if (model instanceof ThompsonBellYield schedule) {
      String steps = schedule.steps() > 1 ? " in " + schedule.steps() + " steps a year" : "";
      return "Thompson-Bell, ages " + schedule.ages() + (schedule.plusGroup() ? "+" : "") + steps;
    }
    return model instanceof BevertonHoltYield ? "Beverton-Holt" : "Baranov";
  }

  private double revenue(PerRecruitOutcome model, double f) {
    return pricing.map(price -> price.apply(model).yieldAt(f)).orElse(Double.NaN);
  }

  private double revenuePerF(PerRecruitOutcome model, double f) {
    return pricing.map(price -> price.apply(model).yieldPerF(f)).orElse(Double.NaN);
  }

  private double[] row(double f) {
    PerRecruitOutcome model = cohort.model();
    return new double[] {
      f,
      model.yieldAt(f),
      model.biomass(f),
      model.spawners(f),
      100 * model.spawners(f) / model.spawners(0),
      model.yieldPerF(f),
      revenue(model, f),
      revenuePerF(model, f)
    };
  }

  private TableRows comparison(Map<String, Double> present) {
    TableRows rows = GEARS.rows();
    for (Map.Entry<String, PerRecruitOutcome> gear : gears.entrySet()) {
      for (Map.Entry<String, Double> point : points(gear.getValue()).entrySet()) {
        double presentF = present.getOrDefault(point.getKey(), Double.NaN);
        compare(rows, gear, point.getKey(), point.getValue(), presentF);
        compare(rows, gear, "present " + point.getKey(), presentF, presentF);
      }
    }
    return rows.withhold(cohort.lacksSsb(), "ssb").dropIf(pricing.isEmpty(), "revenue");
  }

  private void compare(
      TableRows rows,
      Map.Entry<String, PerRecruitOutcome> gear,
      String point,
      double f,
      double presentF) {
    PerRecruitOutcome model = gear.getValue();
    double change = 100 * (model.yieldAt(f) / cohort.model().yieldAt(presentF) - 1);
    List<Cell> keys = List.of(Cell.of(gear.getKey()), Cell.of(point));
    rows.add(keys, f, model.yieldAt(f), model.spawners(f), revenue(model, f), change);
  }

  /** A quantity that is drawn against F for each gear. */
  private interface Quantity {
    double at(PerRecruitOutcome model, double f);
  }

  private void draw(
      double[] range,
      Map<String, Double> points,
      Map<String, Double> ofRevenue,
      Result.Builder result) {
    result.figure(YIELD, weighed("Yield per recruit", range, points, PerRecruitOutcome::yieldAt));
    if (cohort.lacksSsb().isEmpty()) {
      result.figure(STOCK, weighed("SSB per recruit", range, points, PerRecruitOutcome::spawners));
    } else if (cohort.lacksBiomass().isEmpty()) {
      result.figure(
          STOCK, weighed("Biomass per recruit", range, points, PerRecruitOutcome::biomass));
    }
    if (pricing.isPresent()) {
      result.figure(
          RETURN,
          panel(Axis.fromZero("Revenue per recruit", Unit.NONE), range, ofRevenue, this::revenue),
          panel(Axis.fromZero("Revenue over F", Unit.NONE), range, ofRevenue, this::revenuePerF));
    }
  }

  private PlotPanel weighed(String label, double[] range, Map<String, Double> points, Quantity kg) {
    Unit unit =
        unitFor(Arrays.stream(range).map(f -> kg.at(cohort.model(), f)).max().orElseThrow());
    Quantity converted = (model, f) -> Unit.KG.convert(kg.at(model, f), unit);
    return panel(Axis.fromZero(label, unit), range, points, converted);
  }

  private PlotPanel panel(Axis y, double[] range, Map<String, Double> points, Quantity height) {
    List<PlotLayer> layers = new ArrayList<>();
    String present = gears.isEmpty() ? "" : "Present gear";
    layers.add(Mark.LINE.along(present, range, f -> height.at(cohort.model(), f)));
    gears.forEach(
        (gear, model) -> layers.add(Mark.LINE.along(gear, range, f -> height.at(model, f))));
    for (Map.Entry<String, Double> point : points.entrySet()) {
      double f = point.getValue();
      if (!Double.isNaN(f)) {
        layers.add(FGridSettings.mark(point.getKey(), f, height.at(cohort.model(), f)));
      }
    }
    return new PlotPanel("", cohort.fAxis(), y, layers);
  }
}
