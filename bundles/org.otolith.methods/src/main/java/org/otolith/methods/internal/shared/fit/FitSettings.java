package org.otolith.methods.internal.shared.fit;

import java.util.Optional;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.BiomassDynamicFit;
import org.otolith.api.fit.Fit;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.surplusproduction.BiomassDynamics;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Reads the fit that a step names, or the stock that a fit is to be made from. */
public final class FitSettings {
  private static final SettingType<Fit> AGE_STRUCTURED =
      SettingTypes.step(AgeStructuredFit.KIND).map(fit -> fit);

  /** The type of a fit that can be projected, either by age or as a biomass. */
  public static final SettingType<Fit> PROJECTABLE =
      AGE_STRUCTURED
          .or(SettingTypes.step(BiomassDynamicFit.KIND).map(fit -> fit))
          .describedAs("the name of a fit with numbers at age or a production curve");

  private FitSettings() {}

  /** Returns the type of a bootstrap whose fit is of a given type, which is checked at once. */
  public static SettingType<BootstrappedFit> bootstrapOf(SettingType<Fit> fit) {
    ValueType<BootstrappedFit> bootstrap = ValueType.of(SettingTypes.step(BootstrappedFit.KIND));
    return bootstrap.converting(
        (located, setting) -> {
          Optional<Value.Step> source =
              ((Value.Step) located.value()).rerun().flatMap(step -> step.stepIn("of"));
          if (source.isPresent() && !ValueType.of(fit).accepts().test(source.get())) {
            throw located.error(
                "wrong-type",
                "this is a bootstrap of %s, and '%s' needs one of %s; name another",
                source.get().describe(),
                setting,
                fit.description().replace("the name of ", ""));
          }
          return bootstrap.read(located, setting);
        });
  }

  /** Returns the fit in a setting, and fails if it is of a single cohort. */
  public static <F extends Fit> F byYear(Settings step, Setting<F> setting) {
    F fit = step.get(setting);
    requireYears(fit, step, step.place(setting));
    return fit;
  }

  /** Fails if a fit is of a single cohort. */
  public static void requireYears(Fit fit, Settings step, Place namedAt) {
    if (fit.isSingleCohort()) {
      throw new ProblemException(
          "wrong-shape",
          namedAt,
          "%s needs a fit by year and age, and this is one cohort; name another",
          step.name());
    }
  }

  /** Returns the curve of a production fit as the core takes it. */
  public static SurplusProductionCurve curve(BiomassDynamicFit fit) {
    return new SurplusProductionCurve(fit.curve().r(), fit.curve().k(), fit.curve().n());
  }

  public static BiomassDynamics dynamics(BiomassDynamicFit fit) {
    return fit.isContinuous() ? BiomassDynamics.CONTINUOUS : BiomassDynamics.YEARLY;
  }

  /** Returns the stock of a method that needs catches and natural mortality by year and age. */
  public static AssembledStock stock(Settings step, Problems problems) {
    AssembledStock data = step.get(AssembledStock.SETTING);
    if (data.stock().isSingleCohort()) {
      throw new ProblemException(
          "wrong-shape",
          step.place(AssembledStock.SETTING),
          "%s needs catches by year and age, and this stock is one cohort; use vpa",
          step.name());
    }
    data.require(step, problems, StockQuantity.CATCH_NUMBERS, StockQuantity.NATURAL_MORTALITY);
    return data;
  }

  /** Returns such a stock, which must also have two years or more and this many true ages. */
  public static AssembledStock stock(Settings step, int trueAges, Problems problems) {
    AssembledStock data = stock(step, problems);
    if (data.stock().years().size() < 2 || data.stock().trueAges().size() < trueAges) {
      throw new ProblemException(
          "too-few-years",
          step.place(AssembledStock.SETTING),
          "%s needs at least two years and %s; widen the stock",
          step.name(),
          Wording.count(trueAges, "true age"));
    }
    return data;
  }
}
