package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.LogBackTransform;
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator;
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator.Form;
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator.PerTow;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** The chosen estimator, and the columns in which its means and totals are given. */
final class SurveyEstimator {
  private static final SettingType<Double> FACTOR = SettingTypes.number(Bounds.between(1e-9, 1e9));

  static final Declarations DECLARED = new Declarations();
  private static final Setting<Form> FORM =
      DECLARED.word(
          "estimator", Form.ARITHMETIC, "The estimator for the index and each length and age.");
  private static final Setting<Double> CONSTANT =
      DECLARED.number("log_constant", FACTOR, 1, "C in ln(y + C).");
  private static final Setting<LogBackTransform> BACK =
      DECLARED.word(
          "back_transform",
          LogBackTransform.LESS_CONSTANT,
          "From the mean x of those logarithms: exp(x), exp(x) - C, or exp(x + var(x) / 2) - C.");
  private static final Setting<Double> LEVEL =
      DECLARED.percent(
          "confidence",
          SettingTypes.number(Bounds.between(0.5, 0.999)),
          95,
          "The level of the limits.");
  private static final Setting<Optional<Double>> CATCHABILITY =
      DECLARED.optional(
          "catchability",
          FACTOR,
          "The share of the fish in its path that the net takes. Totals are divided by it.");

  final SurveyCruises cruises;
  final MeanPerTowEstimator perTow;
  final Form form;
  private final Optional<Double> catchability;

  SurveyEstimator(Settings step, SurveyCruises cruises, Problems problems) {
    this.cruises = cruises;
    form = step.get(FORM);
    catchability = step.get(CATCHABILITY);
    perTow = new MeanPerTowEstimator(form, step.get(CONSTANT), step.get(BACK), step.get(LEVEL));
    if (form != Form.LOG) {
      DependentSettings.refuse(step, "estimator = log", problems, CONSTANT, BACK);
    }
    if (form == Form.DELTA && step.get(SurveyCruises.POST_STRATA).isPresent()) {
      problems.error(
          "conflicting-settings",
          step.place(FORM),
          "the delta estimator has no form for post-strata; remove one of the two");
    }
    if (!cruises.inUnits) {
      DependentSettings.refuse(step, SurveySets.TOW_AREA.name(), problems, CATCHABILITY);
    }
  }

  static Unit totalUnit(Unit perTow) {
    return switch (perTow) {
      case FISH -> Unit.THOUSANDS;
      case KG -> Unit.T;
      default -> Unit.NONE;
    };
  }

  static Axis meanPerTow(Unit unit) {
    return Axis.fromZero("Mean per tow", unit);
  }

  /** Returns a table with the columns of an estimate after its keys, and then any more. */
  static TableSpec table(TableSpec keys, ColumnSpec... more) {
    List<ColumnSpec> columns = new ArrayList<>(keys.columns());
    Collections.addAll(
        columns,
        ColumnSpec.value("mean", Unit.FISH),
        ColumnSpec.value("mean_se", Unit.FISH),
        ColumnSpec.value("total", Unit.THOUSANDS),
        ColumnSpec.value("total_se", Unit.THOUSANDS),
        ColumnSpec.value("df"),
        ColumnSpec.value("mean_lower", Unit.FISH),
        ColumnSpec.value("mean_upper", Unit.FISH),
        ColumnSpec.value("total_lower", Unit.THOUSANDS),
        ColumnSpec.value("total_upper", Unit.THOUSANDS));
    Collections.addAll(columns, more);
    return keys.holding(columns).opened();
  }

  /** Returns the cells of one row of such a table, up to the last column of the estimate. */
  List<Cell> cells(CruiseAfterOutlierTreatment survey, PerTow estimate, Unit unit, Cell... keys) {
    PerTow total = estimate.times(raising(cruises.units(survey), unit));
    List<Cell> cells = new ArrayList<>(survey.group().keyWith(keys));
    DoubleStream.of(
            estimate.mean(),
            estimate.se(),
            total.mean(),
            total.se(),
            estimate.df(),
            estimate.lower(),
            estimate.upper(),
            total.lower(),
            total.upper())
        .forEach(number -> cells.add(Cell.of(number)));
    return cells;
  }

  PerTow of(CruiseAfterOutlierTreatment survey, IntToDoubleFunction caught) {
    return perTow.of(survey.design(), survey.of(caught));
  }

  /** Returns the factor from a mean per tow in a unit to the total over so many trawlable units. */
  double raising(double units, Unit unit) {
    return unit.convert(units / catchability.orElse(1.0), totalUnit(unit));
  }

  /** Says what the totals mean. */
  String remarkOnTotals(Unit unit) {
    String meaning =
        catchability.isEmpty()
            ? "Totals are of what the net would catch, and so are a relative index."
            : "Totals are divided by a catchability of "
                + NumberText.rounded(catchability.get(), 6)
                + ", which is taken as exact.";
    return meaning
        + (unit == Unit.NONE ? " The measure has no declared unit, so they are in its own." : "");
  }
}
