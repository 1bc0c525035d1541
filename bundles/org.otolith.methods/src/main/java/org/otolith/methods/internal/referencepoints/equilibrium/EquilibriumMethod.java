package org.otolith.methods.internal.referencepoints.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Place;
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
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.BevertonHoltYield;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.referencepoints.recruitment.AgeStructuredEquilibrium;
import org.otolith.core.internal.referencepoints.recruitment.EquilibriumReferencePoints;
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
  private static final TableSpec POINTS =
      DECLARED.table(
          "reference_points",
          "Reference points",
          "At equilibrium.",
          ColumnSpec.key("point"),
          ColumnSpec.value("f"),
          ColumnSpec.value("yield", Unit.T),
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("recruits", Unit.THOUSANDS));
  private static final TableSpec CURVE =
      DECLARED.table(
          "curve",
          "Equilibrium against F",
          "The biomass is the mean over a year, with the catch weights.",
          ColumnSpec.key("f"),
          ColumnSpec.value("yield", Unit.T),
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("recruits", Unit.THOUSANDS));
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
  private static final ValueSpec FMSY = DECLARED.value("fmsy", "The F that gives MSY.");
  private static final ValueSpec BMSY = DECLARED.value("bmsy", Unit.T, "The SSB at that F.");
  private static final ValueSpec FCRASH =
      DECLARED.value("fcrash", "The F above which no stock replaces itself, if there is one.");
  private static final ValueSpec UNFISHED =
      DECLARED.value("unfished_ssb", Unit.T, "The SSB at F = 0.");
  private static final FigureSpec YIELD =
      DECLARED.figure(
          "yield", "Yield against F", "At equilibrium, without variation in recruitment.");
  private static final FigureSpec SSB =
      DECLARED.figure("ssb", "SSB against F", "At equilibrium, without variation in recruitment.");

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
    Optional<Settings> block = settings.block(StochasticEquilibrium.BLOCK);
    if (block.isPresent() && !relation.isRandom()) {
      throw new ProblemException(
          "missing-setting",
          settings.place(RECRUITMENT),
          "stochastic needs recruitment that varies; add sigma = ... to the curve");
    }
    Optional<StochasticEquilibrium> stochastic =
        block.map(
            given ->
                new StochasticEquilibrium(given, cohort, relation, settings.place(PER_RECRUIT)));
    return progress -> {
      Result.Builder result = Result.builder();
      result.remark("Recruitment is from " + relation.description() + ".");
      EquilibriumReferencePoints points = EquilibriumReferencePoints.of(equilibrium);
      values(equilibrium, points, relation, result);
      double[] range = FGridSettings.upTo(points.highestOfInterest(cohort.model().limit()), 150);
      List<Double> levels = Arrays.stream(FGridSettings.of(settings, range)).boxed().toList();
      EquilibriumProduct product = new EquilibriumProduct(cohort, equilibrium, levels);
      tables(product, points, result);
      settings.get(SPAWNERS).ifPresent(ssbs -> result.table(sustained(equilibrium, ssbs)));
      result.figure(YIELD, panel(cohort, "Yield", range, points, equilibrium::yieldAt));
      if (cohort.lacksSsb().isEmpty()) {
        result.value(UNFISHED, equilibrium.ssb(0));
        result.figure(SSB, panel(cohort, "SSB", range, points, equilibrium::ssb));
      }
      stochastic.ifPresent(run -> run.write(settings, range[range.length - 1], result, progress));
      return result.product(product).build();
    };
  }

  private static void check(
      Settings step, PerRecruitProduct cohort, StockRecruitProduct relation, boolean crowded) {
    if (cohort.model() instanceof ThompsonBellYield schedule) {
      relation.requireAge(schedule.firstAge(), step.place(RECRUITMENT));
    } else if (cohort.model() instanceof BevertonHoltYield model) {
      relation.requireAge(model.recruitAge(), step.place(RECRUITMENT));
    }
    boolean bySsb =
        step.block(StochasticEquilibrium.BLOCK).isPresent() || step.get(SPAWNERS).isPresent();
    if (cohort.lacksSsb().isPresent() && (relation.needsSsb() || bySsb)) {
      throw new ProblemException(
          "missing-quantity",
          step.place(PER_RECRUIT),
          "this needs SSB per recruit, and %s; add it to the per_recruit step",
          cohort.lacksSsb().get());
    }
    if (crowded && bySsb) {
      throw new ProblemException(
          "missing-setting",
          step.place(DENSITY),
          "spawners and stochastic need recruitment that depends on SSB alone; remove them, or"
              + " density");
    }
    if (crowded && cohort.lacksBiomass().isPresent()) {
      throw new ProblemException(
          "missing-quantity",
          step.place(DENSITY),
          "the biomass needs a catch_weight at every age; supply it in the per_recruit step");
    }
  }

  private static void values(
      AgeStructuredEquilibrium equilibrium,
      EquilibriumReferencePoints points,
      StockRecruitProduct relation,
      Result.Builder result) {
    if (Double.isNaN(points.fMsy())) {
      String limit = NumberText.rounded(equilibrium.perRecruit().limit(), 3);
      result.status("no FMSY");
      result.remark("The yield has no peak up to an F of " + limit + ", where the search ends.");
    } else {
      double msy = equilibrium.yieldAt(points.fMsy());
      double bMsy = equilibrium.ssb(points.fMsy());
      result.value(MSY, msy).value(FMSY, points.fMsy()).headline("FMSY", points.fMsy(), Unit.NONE);
      result.headline("MSY", msy, Unit.T).headline("BMSY", bMsy, Unit.T);
      if (!Double.isNaN(bMsy)) {
        result.value(BMSY, bMsy);
      }
      Function<Settings, Place> place = step -> step.place(RECRUITMENT);
      if (points.peaksAtCrash()) {
        result.warn(
            "unsafe-target",
            place,
            "the yield rises right up to Fcrash, so FMSY is on the edge of collapse and is no safe"
                + " target; take a lower F, such as that of a 5% risk in stochastic { }");
      }
      relation
          .extrapolationWarning(bMsy)
          .ifPresent(
              warning -> result.warn("recruitment-extrapolated", place, "at FMSY, %s", warning));
    }
    if (!Double.isNaN(points.fCrash())) {
      result.value(FCRASH, points.fCrash()).headline("Fcrash", points.fCrash(), Unit.NONE);
    }
  }

  private static void tables(
      EquilibriumProduct stock, EquilibriumReferencePoints points, Result.Builder result) {
    TableRows named = POINTS.rows().add("Unfished", row(stock, 0));
    named.add("FMSY", row(stock, points.fMsy()));
    named.add("F0.1", row(stock, points.fTenth()));
    named.add("Fmax", row(stock, points.fMax()));
    // At the crash itself, rounding would decide whether a segmented curve keeps its stock.
    double left = Double.isNaN(points.fCrash()) ? Double.NaN : 0;
    named.add("Fcrash", points.fCrash(), left, left, left, left);
    TableRows curve = CURVE.rows();
    stock.levels().forEach(f -> curve.add(row(stock, f)));
    for (TableRows rows : List.of(named, curve)) {
      rows.withhold(stock.cohort().lacksSsb(), "ssb");
      result.table(rows.withhold(stock.cohort().lacksBiomass(), "biomass"));
    }
  }

  private static double[] row(EquilibriumProduct product, double f) {
    AgeStructuredEquilibrium stock = product.equilibrium();
    return Double.isNaN(f)
        ? new double[] {f, f, f, f, f}
        : new double[] {f, stock.yieldAt(f), stock.ssb(f), stock.biomass(f), stock.recruits(f)};
  }

  private static TableRows sustained(AgeStructuredEquilibrium equilibrium, List<Double> ssbs) {
    TableRows rows = SUSTAINED.rows();
    for (double ssb : new TreeSet<>(ssbs)) {
      double recruits = equilibrium.recruitment().expected(ssb);
      double f = equilibrium.fHolding(ssb).orElse(Double.NaN);
      rows.add(ssb, recruits, f, recruits * equilibrium.perRecruit().yieldAt(f));
    }
    return rows;
  }

  private static PlotPanel panel(
      PerRecruitProduct cohort,
      String label,
      double[] range,
      EquilibriumReferencePoints points,
      DoubleUnaryOperator height) {
    List<PlotLayer> layers = new ArrayList<>(List.of(Mark.LINE.along("", range, height)));
    double top = Arrays.stream(range).map(height).max().orElseThrow();
    if (points.fMsy() <= range[range.length - 1]) {
      layers.add(FGridSettings.mark("FMSY", points.fMsy(), top));
    }
    if (points.fCrash() <= range[range.length - 1]) {
      layers.add(FGridSettings.mark("Fcrash", points.fCrash(), top));
    }
    return new PlotPanel("", cohort.fAxis(), Axis.fromZero(label, Unit.T), layers);
  }
}
