package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.Map;
import java.util.function.BiConsumer;
import org.otolith.api.fit.ConfidenceLimits;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.BiomassTrajectory.Fitted;
import org.otolith.core.internal.assessment.surplusproduction.PellaTomlinsonGrowth;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.optim.Dual;

/** The estimates of a production fit, and what they mean for the next year. */
final class ProductionTables {
  /** Limits are left empty from this standard error of the logarithm up. */
  private static final double WIDEST_SE = 50;

  static final Declarations DECLARED = new Declarations();
  private static final ValueSpec R = DECLARED.value("r", "n times FMSY.");
  private static final ValueSpec K = DECLARED.value("k", Unit.T, "The unfished biomass.");
  private static final ValueSpec SHAPE =
      DECLARED.value("shape", "The shape n of the production curve.");
  private static final ValueSpec Q =
      DECLARED.value("q", "The first index for each tonne, or F for each unit of effort.");
  private static final ValueSpec MSY =
      DECLARED.value("msy", Unit.T, "The maximum sustainable yield.");
  private static final ValueSpec FMSY = DECLARED.value("fmsy", "The F that gives MSY.");
  private static final ValueSpec BMSY = DECLARED.value("bmsy", Unit.T, "The biomass at FMSY.");
  private static final ValueSpec EFFORT_MSY = DECLARED.value("effort_msy", "FMSY over q.");
  private static final ValueSpec NEXT_BIOMASS =
      DECLARED.value("next_biomass", Unit.T, "On 1 January after the last catch.");
  private static final ValueSpec WALTER_TAC =
      DECLARED.value(
          "walter_tac",
          Unit.T,
          "Walter's TAC for the next year: FMSY times the last year's biomass.");
  private static final ValueSpec STEADY =
      DECLARED.value(
          "steady_catch",
          Unit.T,
          "The catch that would hold the next biomass steady, if that is not above K.");
  private static final ValueSpec SIGMA =
      DECLARED.value("sigma", "The root mean square residual, over n, on the scale of the fit.");
  private static final ValueSpec CORRELATION =
      DECLARED.value("correlation", "The root of 1 - RSS / TSS.");
  private static final TableSpec SUMMARY =
      DECLARED.table(
          "summary",
          "Summary",
          "Biomass on 1 January, and F. The ratios are to their levels at MSY.",
          ColumnSpec.YEAR,
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("fbar"),
          ColumnSpec.value("catch", Unit.T),
          ColumnSpec.value("b_ratio"),
          ColumnSpec.value("f_ratio"));
  private static final TableSpec ESTIMATES =
      DECLARED.table(
          "estimates",
          "Estimates",
          "In tonnes. cv is the standard error of the logarithm, by the delta method, and the 95%"
              + " limits are on that scale with Student's t.",
          ColumnSpec.key("quantity"),
          mixed("estimate"),
          mixed("se"),
          ColumnSpec.value("cv"),
          mixed("low"),
          mixed("high"));
  private static final TableSpec TRANSIENT =
      DECLARED.table(
          "transient",
          "The next year at some F",
          "By the fit's own dynamics: the catch, the biomass that it leaves, the yield in the long"
              + " run, and the years to BMSY, which are empty if it is never reached.",
          ColumnSpec.key("level"),
          ColumnSpec.value("f"),
          ColumnSpec.value("effort"),
          ColumnSpec.value("catch", Unit.T),
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("equilibrium", Unit.T),
          ColumnSpec.value("recovery"));
  private static final TableOf<Fitted> RESIDUALS =
      DECLARED.table(
          "residuals",
          "Residuals",
          "On the scale of the fit.",
          ColumnOf.nameKey("series", Fitted::series),
          ColumnOf.key("year", Fitted::year),
          ColumnOf.value("observed", Fitted::observed),
          ColumnOf.value("fitted", Fitted::expected),
          ColumnOf.value("residual", Fitted::residual));

  private ProductionTables() {}

  /** Declares a column whose numbers are of different kinds, so that each is rounded by itself. */
  static ColumnSpec mixed(String name) {
    return ColumnSpec.value(name).shown(ColumnSpec.Rounding.EACH);
  }

  static void write(SurplusProductionFit fit, Result.Builder result) {
    SurplusProductionEstimate model = fit.model();
    TableRows summary = SUMMARY.rows();
    for (int year : fit.years()) {
      double bRatio = model.relativeBiomass(year).value();
      double fRatio = model.relativeF(year).value();
      summary.add(year, fit.biomass(year), fit.f(year), fit.caught(year), bRatio, fRatio);
    }
    result.table(summary);
    estimates(fit, result);
    double steadyCatch = model.curve().surplus(model.nextBiomass().value());
    if (steadyCatch >= 0) {
      result.value(STEADY, steadyCatch);
    }
    result.value(SIGMA, model.sigma());
    if (Double.isFinite(model.correlation())) {
      result.value(CORRELATION, model.correlation());
    }
    result.table(nextYear(model)).table(RESIDUALS, model.path().fitted());
    int last = fit.years().last();
    result.headline("MSY", model.curve().msy(), Unit.T);
    result.headline("B / BMSY " + last, model.relativeBiomass(last).value(), Unit.NONE);
    result.headline("F / FMSY " + last, model.relativeF(last).value(), Unit.NONE);
    result.headline("Biomass " + last, fit.biomass(last), Unit.T);
  }

  private static void estimates(SurplusProductionFit fit, Result.Builder result) {
    SurplusProductionEstimate model = fit.model();
    PellaTomlinsonGrowth growth = model.path().growth();
    TableRows rows = ESTIMATES.rows();
    BiConsumer<ValueSpec, Dual> report =
        (spec, estimate) -> {
          result.value(spec, estimate.value());
          rows.add(spec.name(), withLimits(fit, estimate));
        };
    report.accept(R, growth.r());
    report.accept(K, growth.k());
    report.accept(SHAPE, growth.n());
    report.accept(Q, model.q());
    report.accept(MSY, growth.msy());
    report.accept(FMSY, growth.fMsy());
    report.accept(BMSY, growth.bMsy());
    report.accept(EFFORT_MSY, model.effortMsy());
    report.accept(NEXT_BIOMASS, model.nextBiomass());
    report.accept(WALTER_TAC, model.walterTac());
    rows.add("b_ratio", withLimits(fit, model.relativeBiomass(fit.years().last())));
    rows.add("f_ratio", withLimits(fit, model.relativeF(fit.years().last())));
    for (Map.Entry<String, Dual> q : model.path().q().entrySet().stream().skip(1).toList()) {
      rows.add("q_" + q.getKey(), withLimits(fit, q.getValue()));
    }
    result.table(rows);
  }

  private static double[] withLimits(SurplusProductionFit fit, Dual estimate) {
    ConfidenceLimits.Range range = fit.range(estimate, WIDEST_SE);
    if (!(range.high() < NumberText.LARGEST)) {
      range = ConfidenceLimits.Range.NONE;
    }
    double se = Math.sqrt(fit.model().minimum().variance(estimate));
    double cv = fit.model().minimum().logSe(estimate);
    return new double[] {estimate.value(), se, cv, range.low(), range.high()};
  }

  private static TableRows nextYear(SurplusProductionEstimate model) {
    double fMsy = model.curve().fMsy();
    return TRANSIENT
        .rows()
        .add("No fishing", fished(model, 0))
        .add("1/3 FMSY", fished(model, fMsy / 3))
        .add("2/3 FMSY", fished(model, 2 * fMsy / 3))
        .add("FMSY", fished(model, fMsy))
        .add("Last F", fished(model, model.f(model.history().years().last()).value()));
  }

  private static double[] fished(SurplusProductionEstimate model, double f) {
    SurplusProductionCurve curve = model.curve();
    double biomass = model.nextBiomass().value();
    SurplusProductionCurve.Year year = curve.fished(biomass, f, model.dynamics());
    double recovery = curve.recovery(biomass, f, model.dynamics()).orElse(Double.NaN);
    double effort = f / model.q().value();
    return new double[] {f, effort, year.caught(), year.next(), f * curve.equilibrium(f), recovery};
  }
}
