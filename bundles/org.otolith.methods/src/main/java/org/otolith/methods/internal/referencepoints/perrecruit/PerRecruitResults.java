package org.otolith.methods.internal.referencepoints.perrecruit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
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
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.yield.PerRecruitProduct;

/**
 * The reference points and curves of a cohort.
 *
 * @param pricing makes a model whose yield is its revenue
 */
record PerRecruitResults(
    PerRecruitProduct cohort,
    Optional<UnaryOperator<PerRecruitOutcome>> pricing,
    List<Double> shares,
    Result.Builder result) {
  private static final List<ColumnSpec> AT_F =
      List.of(
          ColumnSpec.value("yield", Unit.KG),
          ColumnSpec.value("biomass", Unit.KG),
          ColumnSpec.value("ssb", Unit.KG),
          ColumnSpec.value("spr", Unit.PERCENT),
          ColumnSpec.value("yield_per_f", Unit.KG),
          ColumnSpec.value("revenue"),
          ColumnSpec.value("revenue_per_f"));
  static final Declarations DECLARED = new Declarations();

  private static final TableSpec POINTS =
      DECLARED.add(
          table(
              "reference_points",
              "Reference points",
              "Per recruit. spr is the SSB as a share of the unfished one. Yield and revenue over F"
                  + " stand for the return on effort.",
              ColumnSpec.key("point"),
              ColumnSpec.value("f")));
  private static final TableSpec CURVE =
      DECLARED.add(
          table(
              "curve",
              "Per recruit against F",
              "The biomass is the mean over a year, with the catch weights.",
              ColumnSpec.key("f")));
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

  private static TableSpec table(String name, String title, String help, ColumnSpec... first) {
    return new TableSpec(
        name, title, help, Stream.concat(Stream.of(first), AT_F.stream()).toList(), false);
  }

  private Optional<PerRecruitOutcome> revenue(PerRecruitOutcome model) {
    return pricing.map(price -> price.apply(model));
  }

  private static String name(double share) {
    return "F" + NumberText.rounded(100 * share, 6) + "%";
  }

  /** Each is empty where there is none. */
  private Map<String, OptionalDouble> points(PerRecruitOutcome model) {
    Map<String, OptionalDouble> points = new LinkedHashMap<>();
    points.put("F0.1", model.curve().tenth());
    points.put("Fmax", model.curve().maximum());
    if (model.spawners(0) > 0) {
      shares.forEach(share -> points.put(name(share), model.fLeaving(share * model.spawners(0))));
    }
    return points;
  }

  /** Gives the values of F that the figures cover. */
  double[] write(Settings step, Map<String, PerRecruitOutcome> gears) {
    PerRecruitOutcome model = cohort.model();
    Map<String, OptionalDouble> points = points(model);
    values(points);
    Map<String, OptionalDouble> ofRevenue = new LinkedHashMap<>();
    revenue(model)
        .ifPresent(
            priced -> {
              ofRevenue.put("F0.1 of revenue", priced.curve().tenth());
              ofRevenue.put("Fmax of revenue", priced.curve().maximum());
            });
    Map<String, OptionalDouble> all = new LinkedHashMap<>(points);
    all.putAll(ofRevenue);
    describe(all);
    TableRows rows = POINTS.rows();
    all.forEach(
        (name, f) ->
            rows.add(row(f.orElse(Double.NaN), Cell.of(name), Cell.of(f.orElse(Double.NaN)))));
    double highest =
        all.values().stream().flatMapToDouble(OptionalDouble::stream).max().orElse(model.limit());
    // Up to an F of 1 at the most selected age, unless that would crowd the points at one end.
    double usual = Math.min(8 * highest, model.limit() / PerRecruitOutcome.MOST_F);
    double[] range =
        FGridSettings.upTo(Math.min(model.limit(), Math.max(2.5 * highest, usual)), 150);
    TableRows curve = CURVE.rows();
    Arrays.stream(FGridSettings.of(step, range)).forEach(f -> curve.add(row(f, Cell.of(f))));
    result.table(withholding(rows)).table(withholding(curve));
    if (!gears.isEmpty()) {
      compare(gears, points);
    }
    new PerRecruitFigures(cohort, gears, range).draw(points, ofRevenue, pricing, result);
    return range;
  }

  private void values(Map<String, OptionalDouble> points) {
    Function<String, OptionalDouble> point =
        name -> points.getOrDefault(name, OptionalDouble.empty());
    point.apply("F0.1").ifPresent(f -> result.value(F01, f));
    point.apply("Fmax").ifPresent(f -> result.value(FMAX, f));
    result.value(HAS_FMAX, point.apply("Fmax").isPresent());
    point.apply(name(shares.get(0))).ifPresent(f -> result.value(F_SPR, f));
    if (cohort.lacksSsb().isEmpty()) {
      result.value(UNFISHED, cohort.model().spawners(0));
    }
    points.forEach((name, f) -> result.headline(name, f.orElse(Double.NaN), Unit.NONE));
  }

  private void describe(Map<String, OptionalDouble> points) {
    List<String> absent =
        points.keySet().stream()
            .filter(name -> Objects.requireNonNull(points.get(name)).isEmpty())
            .toList();
    result.status(
        Stream.concat(Stream.of(kind(cohort.model())), absent.stream().map(name -> "no " + name))
            .collect(Collectors.joining(", ")));
    if (!absent.isEmpty()) {
      result.remark(
          "There is no "
              + String.join(" and no ", absent)
              + " up to an F of "
              + NumberText.rounded(cohort.model().limit(), 3)
              + ", where the search ends.");
    }
  }

  private static String kind(PerRecruitOutcome model) {
    if (model instanceof ThompsonBellYield schedule) {
      return "Thompson-Bell, ages "
          + schedule.ages()
          + (schedule.plusGroup() ? "+" : "")
          + (schedule.steps() > 1 ? " in " + schedule.steps() + " steps a year" : "");
    }
    return model instanceof BevertonHoltYield ? "Beverton-Holt" : "Baranov";
  }

  static double perF(PerRecruitOutcome model, double f) {
    return f == 0 ? model.curve().slope(0) : model.yieldAt(f) / f;
  }

  private Cell[] row(double f, Cell... first) {
    PerRecruitOutcome model = cohort.model();
    Optional<PerRecruitOutcome> revenue = revenue(model);
    DoubleStream values =
        DoubleStream.of(
            model.yieldAt(f),
            model.biomass(f),
            model.spawners(f),
            100 * model.spawners(f) / model.spawners(0),
            perF(model, f),
            revenue.map(priced -> priced.yieldAt(f)).orElse(Double.NaN),
            revenue.map(priced -> perF(priced, f)).orElse(Double.NaN));
    return RowCells.of(List.of(first), values);
  }

  private TableRows withholding(TableRows rows) {
    cohort.lacksSsb().ifPresent(reason -> rows.withhold("ssb", reason).withhold("spr", reason));
    if (Double.isNaN(cohort.model().biomass(0))) {
      rows.withhold("biomass", "an age has no catch_weight");
    }
    return pricing.isPresent() ? rows : rows.drop("revenue").drop("revenue_per_f");
  }

  private void compare(Map<String, PerRecruitOutcome> gears, Map<String, OptionalDouble> present) {
    TableRows rows = GEARS.rows();
    gears.forEach(
        (gear, model) ->
            points(model)
                .forEach(
                    (point, own) -> {
                      double now =
                          present.getOrDefault(point, OptionalDouble.empty()).orElse(Double.NaN);
                      BiConsumer<String, Double> add =
                          (name, f) ->
                              rows.add(
                                  Cell.of(gear),
                                  Cell.of(name),
                                  Cell.of(f),
                                  Cell.of(model.yieldAt(f)),
                                  Cell.of(model.spawners(f)),
                                  Cell.of(
                                      revenue(model)
                                          .map(priced -> priced.yieldAt(f))
                                          .orElse(Double.NaN)),
                                  Cell.of(
                                      100 * (model.yieldAt(f) / cohort.model().yieldAt(now) - 1)));
                      add.accept(point, own.orElse(Double.NaN));
                      add.accept("present " + point, now);
                    }));
    cohort.lacksSsb().ifPresent(reason -> rows.withhold("ssb", reason));
    result.table(pricing.isPresent() ? rows : rows.drop("revenue"));
  }
}
