package org.otolith.methods.internal.referencepoints.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.BevertonHoltYield;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.referencepoints.recruitment.AgeStructuredEquilibrium;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;
import org.otolith.methods.internal.shared.recruitment.StockRecruitSettings;
import org.otolith.methods.internal.shared.yield.EquilibriumProduct;
import org.otolith.methods.internal.shared.yield.PerRecruitProduct;

/** Yield and SSB against F, from per-recruit and stock-recruit results. */
public final class EquilibriumMethod extends Method {
  /** What crowds the recruits. */
  private enum Density {
    SSB,
    BIOMASS
  }

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<PerRecruitProduct> PER_RECRUIT =
      DECLARED.required(
          "per_recruit", SettingTypes.step(PerRecruitProduct.KIND), "Yield and SSB per recruit.");
  private static final Setting<StockRecruitProduct> RECRUITMENT =
      DECLARED.required("recruitment", StockRecruitSettings.TYPE, "Recruits against SSB.");
  private static final Setting<Density> DENSITY =
      DECLARED.word(
          "density",
          Density.SSB,
          "Whether recruits per SSB fall with SSB or, as in Mohn's use of Shepherd's curve, with"
              + " the mean biomass.");
  private static final Setting<Optional<List<Double>>> SPAWNERS =
      DECLARED.optional(
          "spawners",
          SettingTypes.some(SettingTypes.number(Unit.T, Bounds.POSITIVE)),
          "SSBs for which the F and yield that sustain them are wanted, as in Doi's method.");

  private static final List<ColumnSpec> AT_F =
      List.of(
          ColumnSpec.value("yield", Unit.T),
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("recruits", Unit.THOUSANDS));
  private static final TableSpec POINTS =
      DECLARED.add(
          new TableSpec(
              "reference_points",
              "Reference points",
              "At equilibrium.",
              Stream.concat(
                      Stream.of(ColumnSpec.key("point"), ColumnSpec.value("f")), AT_F.stream())
                  .toList(),
              false));
  private static final TableSpec CURVE =
      DECLARED.add(
          new TableSpec(
              "curve",
              "Equilibrium against F",
              "The biomass is the mean over a year, with the catch weights.",
              Stream.concat(Stream.of(ColumnSpec.key("f")), AT_F.stream()).toList(),
              false));
  private static final TableSpec SUSTAINED =
      DECLARED.table(
          "sustained",
          "What sustains each SSB",
          "Empty where no F does.",
          ColumnSpec.key("ssb", Unit.T),
          ColumnSpec.value("recruits", Unit.THOUSANDS),
          ColumnSpec.value("f"),
          ColumnSpec.value("yield", Unit.T));
  private static final ValueSpec MSY =
      DECLARED.value("msy", Unit.T, "The highest yield, if it has a peak.");
  private static final ValueSpec FMSY = DECLARED.value("fmsy", "The F that gives it.");
  private static final ValueSpec BMSY = DECLARED.value("bmsy", Unit.T, "The SSB at that F.");
  private static final ValueSpec FCRASH =
      DECLARED.value("fcrash", "The F above which no stock replaces itself, if there is one.");
  private static final ValueSpec UNFISHED =
      DECLARED.value("unfished_ssb", Unit.T, "The SSB at F = 0.");
  private static final FigureSpec YIELD =
      DECLARED.figure(
          "yield", "Yield against F", "At equilibrium, without variation in recruitment.");
  private static final FigureSpec SSB = DECLARED.figure("ssb", "SSB against F", "Likewise.");

  public EquilibriumMethod() {
    super(
        "equilibrium",
        "Yield and SSB against F, with MSY, FMSY, BMSY and Fcrash, and the risk under random"
            + " recruitment.",
        DECLARED,
        FGridSettings.SETTING,
        StochasticEquilibrium.DECLARED,
        EquilibriumProduct.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    PerRecruitProduct cohort = settings.get(PER_RECRUIT);
    StockRecruitProduct relation = settings.get(RECRUITMENT);
    boolean crowded = settings.get(DENSITY) == Density.BIOMASS;
    check(settings, cohort, relation, crowded);
    AgeStructuredEquilibrium equilibrium =
        new AgeStructuredEquilibrium(cohort.model(), relation.model(), crowded);
    if (!(equilibrium.recruits(0) > 0)) {
      throw new ProblemException(
          "no-estimate",
          settings.place(RECRUITMENT),
          "the stock cannot replace itself even unfished: a recruit leaves %s kg of SSB, and a kg"
              + " gives at most %s recruits; check that the curve is in thousands and tonnes",
          NumberText.rounded(cohort.model().spawners(0), 3),
          NumberText.rounded(relation.model().steepest(), 3));
    }
    Optional<StochasticEquilibrium> stochastic =
        settings
            .block(StochasticEquilibrium.BLOCK)
            .map(
                block -> {
                  if (!relation.isRandom()) {
                    throw new ProblemException(
                        "missing-setting",
                        settings.place(RECRUITMENT),
                        "stochastic needs recruitment that varies; add sigma = ... to the curve");
                  }
                  return new StochasticEquilibrium(
                      block, cohort, relation, settings.place(PER_RECRUIT));
                });
    return progress -> {
      Result.Builder result =
          Result.builder().remark("Recruitment is from " + relation.description() + ".");
      Map<String, OptionalDouble> points = points(equilibrium, relation, result);
      double[] range = range(points, cohort.model());
      double[] levels = FGridSettings.of(settings, range);
      tables(equilibrium, cohort, points, levels, result);
      settings.get(SPAWNERS).ifPresent(all -> sustained(equilibrium, all, result));
      result.figure(YIELD, panel(cohort, "Yield", range, points, equilibrium::yieldAt));
      if (cohort.lacksSsb().isEmpty()) {
        result
            .value(UNFISHED, equilibrium.ssb(0))
            .figure(SSB, panel(cohort, "SSB", range, points, equilibrium::ssb));
      }
      stochastic.ifPresent(
          one ->
              one.write(
                  range[range.length - 1], settings.get(FGridSettings.SETTING), result, progress));
      return result
          .product(
              new EquilibriumProduct(cohort, equilibrium, Arrays.stream(levels).boxed().toList()))
          .build();
    };
  }

  private static void check(
      Settings step, PerRecruitProduct cohort, StockRecruitProduct relation, boolean crowded) {
    if (cohort.model() instanceof ThompsonBellYield schedule) {
      relation.requireAge(schedule.firstAge(), step.place(RECRUITMENT));
    } else if (cohort.model() instanceof BevertonHoltYield model) {
      relation.requireAge(model.recruitAge(), step.place(RECRUITMENT));
    }
    boolean stochastic = !step.blocks(StochasticEquilibrium.BLOCK).isEmpty();
    if (cohort.lacksSsb().isPresent()
        && (relation.needsSsb() || stochastic || step.get(SPAWNERS).isPresent())) {
      throw new ProblemException(
          "missing-quantity",
          step.place(PER_RECRUIT),
          "this needs SSB per recruit, and %s; add it to the per_recruit step",
          cohort.lacksSsb().get());
    }
    if (crowded && (stochastic || step.get(SPAWNERS).isPresent())) {
      throw new ProblemException(
          "missing-setting",
          step.place(DENSITY),
          "spawners and stochastic need recruitment that depends on SSB alone; remove them, or"
              + " density");
    }
    if (crowded && Double.isNaN(cohort.model().biomass(0))) {
      throw new ProblemException(
          "missing-quantity",
          step.place(DENSITY),
          "the biomass needs a catch_weight at every age; supply it in the per_recruit step");
    }
  }

  private static Map<String, OptionalDouble> points(
      AgeStructuredEquilibrium equilibrium, StockRecruitProduct relation, Result.Builder result) {
    OptionalDouble best = equilibrium.fMsy();
    OptionalDouble crash = equilibrium.crash();
    best.ifPresentOrElse(
        f -> {
          result
              .value(MSY, equilibrium.yieldAt(f))
              .value(FMSY, f)
              .headline("FMSY", f, Unit.NONE)
              .headline("MSY", equilibrium.yieldAt(f), Unit.T)
              .headline("BMSY", equilibrium.ssb(f), Unit.T);
          if (!Double.isNaN(equilibrium.ssb(f))) {
            result.value(BMSY, equilibrium.ssb(f));
          }
          if (crash.isPresent() && f > 0.999 * crash.getAsDouble()) {
            result.warn(
                "unsafe-target",
                step -> step.place(RECRUITMENT),
                "the yield rises right up to Fcrash, so FMSY is on the edge of collapse and is no"
                    + " safe target; take a lower F, such as that of a 5% risk in stochastic { }");
          }
          relation
              .doubtAt(equilibrium.ssb(f))
              .ifPresent(
                  doubt ->
                      result.warn(
                          "recruitment-extrapolated",
                          step -> step.place(RECRUITMENT),
                          "at FMSY, %s",
                          doubt));
        },
        () ->
            result
                .status("no FMSY")
                .remark(
                    "The yield has no peak up to an F of "
                        + NumberText.rounded(equilibrium.perRecruit().limit(), 3)
                        + ", where the search ends."));
    crash.ifPresent(f -> result.value(FCRASH, f).headline("Fcrash", f, Unit.NONE));
    Map<String, OptionalDouble> points = new LinkedHashMap<>();
    points.put("FMSY", best);
    points.put("F0.1", equilibrium.perRecruit().curve().tenth());
    points.put("Fmax", equilibrium.perRecruit().curve().maximum());
    points.put("Fcrash", crash);
    return points;
  }

  /** To a little past the crash, unless that is far beyond the peak. */
  private static double[] range(Map<String, OptionalDouble> points, PerRecruitOutcome model) {
    ToDoubleFunction<String> point =
        name -> Objects.requireNonNull(points.get(name)).orElse(Double.NaN);
    double usual =
        DoubleStream.of(
                3 * point.applyAsDouble("FMSY"),
                3 * point.applyAsDouble("F0.1"),
                model.limit() / PerRecruitOutcome.MOST_F)
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
    double crash = point.applyAsDouble("Fcrash");
    return FGridSettings.upTo(
        Math.min(model.limit(), crash > 0 && crash < 2 * usual ? 1.1 * crash : usual), 150);
  }

  private static void tables(
      AgeStructuredEquilibrium equilibrium,
      PerRecruitProduct cohort,
      Map<String, OptionalDouble> points,
      double[] levels,
      Result.Builder result) {
    Function<Double, Stream<Cell>> atF =
        f ->
            Double.isNaN(f)
                ? AT_F.stream().map(any -> Cell.EMPTY)
                : DoubleStream.of(
                        equilibrium.yieldAt(f),
                        equilibrium.ssb(f),
                        equilibrium.biomass(f),
                        equilibrium.recruits(f))
                    .mapToObj(Cell::of);
    TableRows named = POINTS.rows();
    BiConsumer<String, Double> add =
        (name, f) ->
            named.add(
                Stream.concat(
                        Stream.of(Cell.of(name), Cell.of(f)),
                        // At the crash itself rounding would decide whether a segmented curve keeps
                        // its stock.
                        name.equals("Fcrash") && !Double.isNaN(f)
                            ? AT_F.stream().map(any -> Cell.of(0))
                            : atF.apply(f))
                    .toArray(Cell[]::new));
    add.accept("Unfished", 0.0);
    points.forEach((name, f) -> add.accept(name, f.orElse(Double.NaN)));
    TableRows curve = CURVE.rows();
    Arrays.stream(levels)
        .forEach(
            f ->
                curve.add(Stream.concat(Stream.of(Cell.of(f)), atF.apply(f)).toArray(Cell[]::new)));
    for (TableRows rows : List.of(named, curve)) {
      cohort.lacksSsb().ifPresent(reason -> rows.withhold("ssb", reason));
      result.table(
          Double.isNaN(cohort.model().biomass(0))
              ? rows.withhold("biomass", "an age has no catch_weight")
              : rows);
    }
  }

  private static void sustained(
      AgeStructuredEquilibrium equilibrium, List<Double> spawners, Result.Builder result) {
    TableRows rows = SUSTAINED.rows();
    spawners.stream()
        .sorted()
        .distinct()
        .forEach(
            ssb -> {
              double recruits = equilibrium.recruitment().expected(ssb);
              double f = equilibrium.fHolding(ssb).orElse(Double.NaN);
              rows.add(ssb, recruits, f, recruits * equilibrium.perRecruit().yieldAt(f));
            });
    result.table(rows);
  }

  private static PlotPanel panel(
      PerRecruitProduct cohort,
      String label,
      double[] range,
      Map<String, OptionalDouble> points,
      DoubleUnaryOperator height) {
    List<PlotLayer> layers = new ArrayList<>(List.of(Mark.LINE.along("", range, height)));
    double top = Arrays.stream(range).map(height).max().orElseThrow();
    Stream.of("FMSY", "Fcrash")
        .forEach(
            name ->
                Objects.requireNonNull(points.get(name)).stream()
                    .filter(f -> f <= range[range.length - 1])
                    .forEach(f -> layers.add(FGridSettings.mark(name, f, top))));
    return new PlotPanel("", cohort.fAxis(), Axis.fromZero(label, Unit.T), layers);
  }
}
