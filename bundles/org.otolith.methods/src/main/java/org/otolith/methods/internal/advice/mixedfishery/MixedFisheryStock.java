package org.otolith.methods.internal.advice.mixedfishery;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.fit.BiomassDynamicFit;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.FitSettings;

/**
 * One stock of a mixed fishery, as its block gives it.
 *
 * @param q the F that a unit of effort gives, which is NaN where nothing links the two
 */
record MixedFisheryStock(String name, SurplusProductionCurve curve, double q, Settings block) {
  /** These bounds are far beyond any stock, and well within what the arithmetic bears. */
  static final Bounds SIZE =
      new Bounds(number -> number >= 1e-12 && number <= 1e12, "above 0 (from 1e-12 to 1e12)");

  private static final Declarations STOCK = new Declarations();
  private static final Setting<Optional<BiomassDynamicFit>> OF =
      STOCK.optional(
          "of",
          SettingTypes.step(BiomassDynamicFit.KIND),
          "A production step with Schaefer's curve.");
  static final Setting<Optional<Double>> R =
      STOCK.optional(
          "r",
          SettingTypes.number(Bounds.between(0.001, 10)),
          "The intrinsic rate of increase, with k.");
  static final Setting<Optional<Double>> K =
      STOCK.optional(
          "k", SettingTypes.number(Unit.T, SIZE), "The unfished biomass without the other stock.");
  static final Setting<Optional<Double>> MSY =
      STOCK.optional(
          "msy",
          SettingTypes.number(Unit.T, SIZE),
          "The MSY of an equilibrium fit. Give f_msy with it.");
  static final Setting<Optional<Double>> F_MSY =
      STOCK.optional(
          "f_msy",
          SettingTypes.number(Bounds.between(0.0005, 5)),
          "The assumed FMSY, to go with msy. Then r is 2 FMSY, and k is 4 MSY / r.");
  static final Setting<Optional<Double>> Q =
      STOCK.optional(
          "q",
          SettingTypes.number(SIZE),
          "FMSY / effort_msy, or that of a fit to effort",
          "F over effort. The effort on both stocks must be in one unit.");
  static final Setting<Optional<Double>> EFFORT_MSY =
      STOCK.optional(
          "effort_msy",
          SettingTypes.number(SIZE),
          "The effort that gives its own MSY, in place of q.");
  static final Setting<Double> INTERACTION =
      STOCK.number(
          "interaction",
          SettingTypes.number(Bounds.between(-1000, 1000)),
          0,
          "The tonnes of its own kind that a tonne of the other stock counts as: above 0 if the"
              + " other competes with it or eats it, and below 0 if the other is its food.");
  static final Setting<Double> BYCATCH =
      STOCK.number(
          "bycatch",
          SettingTypes.number(Bounds.between(0, 100)),
          0,
          "In the fishery for this stock, the F on the other over the F on this.");
  static final Setting<Optional<Double>> F =
      STOCK.optional(
          "f",
          SettingTypes.number(Bounds.between(0, 100)),
          "An F, by-catch included, whose equilibrium is wanted, such as the present one.");
  static final Setting<Double> PREFERENCE =
      STOCK.number(
          "preference",
          SettingTypes.number(SIZE),
          1,
          "What a tonne of it is worth to the fleet that shares its effort.");
  static final Setting<Optional<Double>> BIOMASS =
      STOCK.optional(
          "biomass",
          SettingTypes.number(Unit.T, SIZE),
          "that which its fit ends with",
          "The stock's biomass at the start of the quotas.");
  static final Setting<Optional<LocatedTable>> EFFORT =
      STOCK.optional(
          "effort", SettingTypes.series(Unit.NONE), "The past effort directed at it, by year.");
  static final Setting<Optional<LocatedTable>> CATCH =
      STOCK.optional(
          "catch",
          SettingTypes.series(Unit.T),
          "The past catch by year, from which with the effort the fleet's choice is fitted.");

  static final BlockSpec BLOCK =
      new BlockSpec(
          STOCK.signature(
              "stock",
              "One of the two stocks, which are 1 and 2 in the order written. Give of, or r and k,"
                  + " or msy and f_msy."),
          true,
          true);

  static MixedFisheryStock read(Settings block) {
    SurplusProductionCurve curve = curve(block);
    if (block.get(Q).isPresent() && block.get(EFFORT_MSY).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(EFFORT_MSY),
          "q and effort_msy each fix the other; remove one");
    }

    Optional<Double> q =
        block
            .get(Q)
            .or(() -> block.get(EFFORT_MSY).map(effort -> curve.fMsy() / effort))
            .or(() -> block.get(OF).flatMap(BiomassDynamicFit::effortCatchability));
    return new MixedFisheryStock(block.label().orElseThrow(), curve, q.orElse(Double.NaN), block);
  }

  private static SurplusProductionCurve curve(Settings block) {
    List<String> given =
        Stream.<Setting<? extends Optional<?>>>of(OF, R, K, MSY, F_MSY)
            .filter(setting -> block.get(setting).isPresent())
            .map(Setting::name)
            .toList();
    if (given.equals(List.of(R.name(), K.name()))) {
      return new SurplusProductionCurve(block.get(R).orElseThrow(), block.get(K).orElseThrow(), 2);
    }
    if (given.equals(List.of(MSY.name(), F_MSY.name()))) {
      double r = 2 * block.get(F_MSY).orElseThrow();
      return new SurplusProductionCurve(r, 4 * block.get(MSY).orElseThrow() / r, 2);
    }
    if (!given.equals(List.of(OF.name()))) {
      throw new ProblemException(
          "missing-setting",
          block.place(),
          "this stock has %s; give r and k, or msy and f_msy, or a production step as of",
          given.isEmpty() ? "no curve" : String.join(", ", given));
    }
    SurplusProductionCurve curve = FitSettings.curve(block.get(OF).orElseThrow());
    if (curve.n() != 2) {
      throw new ProblemException(
          "wrong-type",
          block.place(OF),
          "the models of a mixed fishery rest on Schaefer's curve, and this fit has another; fit it"
              + " with curve = schaefer");
    }
    return curve;
  }

  boolean hasQ() {
    return !Double.isNaN(q);
  }

  /** Returns q, or fails with the name of what needs it. */
  double catchability(String user) {
    if (!hasQ()) {
      throw new ProblemException(
          "missing-setting",
          block.place(),
          "%s needs the F that a unit of effort gives; add q or effort_msy to this stock",
          user);
    }
    return q;
  }

  /** Returns the biomass on 1 January of the first year of a quota. */
  double start(int year) {
    if (block.get(BIOMASS).isPresent()) {
      return block.get(BIOMASS).orElseThrow();
    }
    if (block.get(OF).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          block.place(),
          "a quota needs the biomass that it starts from; add biomass to this stock");
    }
    BiomassDynamicFit fit = block.get(OF).orElseThrow();
    Span known = new Span(fit.years().first(), fit.years().last() + 1);
    if (!known.contains(year) || !(fit.biomass(year) > 0)) {
      throw new ProblemException(
          "missing-value",
          block.place(OF),
          "the fit has no biomass for the start of %s; start the quota within %s, or add biomass to"
              + " this stock",
          year,
          known);
    }
    return fit.biomass(year);
  }

  /** Says where the mixed fishery takes this stock's fit in another sense than it was made in. */
  void remarkOnFit(boolean withQuotas, Result.Builder result) {
    if (block.get(OF).isPresent() && block.get(INTERACTION) != 0) {
      result.remark(
          "The r and k of "
              + name
              + " are taken as those without the other stock, though they were fitted in its"
              + " presence.");
    }
    if (withQuotas && block.get(OF).filter(fit -> !fit.isContinuous()).isPresent()) {
      result.remark(
          "The fit of "
              + name
              + " steps by years, and the quotas are continuous: the equilibria are the same, and"
              + " the way to them differs a little.");
    }
  }
}
