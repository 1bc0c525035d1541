package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.otolith.api.fit.ConfidenceLimits;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.optim.Dual;

/** The estimates of a production fit, and what they mean for the next year. */
record ProductionTables(SurplusProductionFit fit, Result.Builder result) {
  /** An estimate, as a value and as a row. */
  private record Estimate(ValueSpec spec, Function<SurplusProductionEstimate, Dual> of) {
    Estimate(String name, Unit unit, String help, Function<SurplusProductionEstimate, Dual> of) {
      this(ValueSpec.number(name, unit, help), of);
    }
  }

  private static final List<Estimate> ESTIMATES =
      List.of(
          new Estimate("r", Unit.NONE, "n times FMSY.", model -> model.path().growth().r()),
          new Estimate("k", Unit.T, "The unfished biomass.", model -> model.path().growth().k()),
          new Estimate("shape", Unit.NONE, "n.", model -> model.path().growth().n()),
          new Estimate(
              "q",
              Unit.NONE,
              "The first index for each tonne, or F for each unit of effort.",
              SurplusProductionEstimate::q),
          new Estimate(
              "msy",
              Unit.T,
              "The maximum sustainable yield.",
              model -> model.path().growth().msy()),
          new Estimate(
              "fmsy", Unit.NONE, "The F that gives it.", model -> model.path().growth().fMsy()),
          new Estimate(
              "bmsy", Unit.T, "The biomass at that F.", model -> model.path().growth().bMsy()),
          new Estimate(
              "effort_msy", Unit.NONE, "FMSY over q.", SurplusProductionEstimate::effortMsy),
          new Estimate(
              "next_biomass",
              Unit.T,
              "On 1 January after the last catch.",
              model -> model.biomass(model.history().years().last() + 1)),
          new Estimate(
              "walter_tac",
              Unit.T,
              "Walter's TAC for the next year: FMSY times the last year's biomass.",
              model ->
                  model
                      .path()
                      .growth()
                      .fMsy()
                      .times(model.biomass(model.history().years().last()))));
  static final Declarations DECLARED = new Declarations();

  private static final ValueSpec SIGMA =
      DECLARED.value("sigma", "The root mean square residual, over n, on the scale of the fit.");
  private static final ValueSpec CORRELATION =
      DECLARED.value("correlation", "The root of 1 - RSS / TSS.");
  private static final ValueSpec STEADY =
      DECLARED.value(
          "steady_catch",
          Unit.T,
          "The catch that would hold the next biomass steady, if that is not above K.");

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
  private static final TableSpec PARAMETERS =
      DECLARED.table(
          "estimates",
          "Estimates",
          "In tonnes. cv is the standard error of the logarithm, by the delta method, and the 95%"
              + " limits are on that scale with Student's t.",
          ColumnSpec.key("quantity"),
          each("estimate"),
          each("se"),
          ColumnSpec.value("cv"),
          each("low"),
          each("high"));
  private static final TableSpec RESIDUALS =
      DECLARED.table(
          "residuals",
          "Residuals",
          "On the scale of the fit.",
          ColumnSpec.key("series"),
          ColumnSpec.YEAR,
          ColumnSpec.value("observed"),
          ColumnSpec.value("fitted"),
          ColumnSpec.value("residual"));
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

  static {
    ESTIMATES.forEach(estimate -> DECLARED.add(estimate.spec));
  }

  private static ColumnSpec each(String name) {
    return ColumnSpec.value(name).shown(ColumnSpec.Rounding.EACH);
  }

  void write() {
    SurplusProductionEstimate model = fit.model();
    SurplusProductionCurve curve = model.curve();
    int last = fit.years().last();
    TableRows summary = SUMMARY.rows();
    fit.years().stream()
        .forEach(
            year ->
                summary.add(
                    year,
                    model.biomass(year).value(),
                    model.f(year).value(),
                    fit.caught(year),
                    model.relativeBiomass(year).value(),
                    model.relativeF(year).value()));
    TableRows estimates = PARAMETERS.rows();
    BiConsumer<String, Dual> add =
        (name, quantity) -> {
          ConfidenceLimits.Range range = fit.range(quantity, 50);
          estimates.add(
              Cell.of(name),
              Cell.of(quantity.value()),
              Cell.of(Math.sqrt(model.minimum().variance(quantity))),
              Cell.of(model.minimum().logSe(quantity)),
              range.high() < NumberText.LARGEST ? Cell.of(range.low()) : Cell.EMPTY,
              range.high() < NumberText.LARGEST ? Cell.of(range.high()) : Cell.EMPTY);
        };
    for (Estimate estimate : ESTIMATES) {
      result.value(estimate.spec, estimate.of.apply(model).value());
      add.accept(estimate.spec.name(), estimate.of.apply(model));
    }
    add.accept("b_ratio", model.relativeBiomass(last));
    add.accept("f_ratio", model.relativeF(last));
    model.path().q().entrySet().stream()
        .skip(1)
        .forEach(q -> add.accept("q_" + q.getKey(), q.getValue()));
    TableRows residuals = residuals(model);
    double next = model.biomass(last + 1).value();
    if (curve.surplus(next) >= 0) {
      result.value(STEADY, curve.surplus(next));
    }
    result.value(
        SIGMA,
        Math.sqrt(
            model.path().fitted().stream()
                .mapToDouble(one -> one.residual() * one.residual())
                .average()
                .orElseThrow()));
    if (Double.isFinite(model.correlation())) {
      result.value(CORRELATION, model.correlation());
    }
    result
        .table(summary)
        .table(estimates)
        .table(nextYear(next))
        .table(residuals)
        .headline("MSY", curve.msy(), Unit.T)
        .headline("B / BMSY " + last, model.relativeBiomass(last).value(), Unit.NONE)
        .headline("F / FMSY " + last, model.relativeF(last).value(), Unit.NONE)
        .headline("Biomass " + last, model.biomass(last).value(), Unit.T);
  }

  private TableRows nextYear(double biomass) {
    SurplusProductionEstimate model = fit.model();
    SurplusProductionCurve curve = model.curve();
    TableRows rows = TRANSIENT.rows();
    BiConsumer<String, Double> add =
        (level, f) -> {
          SurplusProductionCurve.Year year = curve.fished(biomass, f, model.dynamics());
          rows.add(
              level,
              f,
              f / model.q().value(),
              year.caught(),
              year.next(),
              f * curve.equilibrium(f),
              curve.recovery(biomass, f, model.dynamics()).orElse(Double.NaN));
        };
    add.accept("No fishing", 0.0);
    add.accept("1/3 FMSY", curve.fMsy() / 3);
    add.accept("2/3 FMSY", 2 * curve.fMsy() / 3);
    add.accept("FMSY", curve.fMsy());
    add.accept("Last F", model.f(fit.years().last()).value());
    return rows;
  }

  private static TableRows residuals(SurplusProductionEstimate model) {
    TableRows residuals = RESIDUALS.rows();
    model
        .path()
        .fitted()
        .forEach(
            one ->
                residuals.add(
                    one.series(), one.year(), one.observed(), one.expected(), one.residual()));
    return residuals;
  }
}
