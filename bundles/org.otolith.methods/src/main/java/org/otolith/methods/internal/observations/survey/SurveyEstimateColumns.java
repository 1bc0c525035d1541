package org.otolith.methods.internal.observations.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.LogBackTransform;
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.settings.DependentSettings;

/** The chosen estimator, and the columns in which its means and totals are given. */
final class SurveyEstimateColumns {
  static final Declarations DECLARED = new Declarations();

  static final Setting<MeanPerTowEstimator.Form> FORM =
      DECLARED.word(
          "estimator",
          MeanPerTowEstimator.Form.ARITHMETIC,
          "For the index and each length and age.");
  static final Setting<Double> CONSTANT =
      DECLARED.number(
          "log_constant", SettingTypes.number(Bounds.between(1e-9, 1e9)), 1, "C in ln(y + C).");
  static final Setting<LogBackTransform> BACK =
      DECLARED.word(
          "back_transform",
          LogBackTransform.LESS_CONSTANT,
          "From the mean x of those logarithms: exp(x), exp(x) - C, or exp(x + var(x) / 2) - C.");
  static final Setting<Double> LEVEL =
      DECLARED.percent(
          "confidence",
          SettingTypes.number(Bounds.between(0.5, 0.999)),
          95,
          "The level of the limits.");
  static final Setting<Optional<Double>> CATCHABILITY =
      DECLARED.optional(
          "catchability",
          SettingTypes.number(Bounds.between(1e-9, 1e9)),
          "The share of the fish in its path that the net takes. Totals are divided by it.");

  final MeanPerTowEstimator estimator;
  final MeanPerTowEstimator.Form form;
  final double constant;
  final double catchability;
  private final SurveyCruises cruises;

  SurveyEstimateColumns(Settings step, SurveyCruises cruises, Problems problems) {
    this.cruises = cruises;
    form = step.get(FORM);
    constant = step.get(CONSTANT);
    catchability = step.get(CATCHABILITY).orElse(1.0);
    estimator = new MeanPerTowEstimator(form, constant, step.get(BACK), step.get(LEVEL));
    if (form != MeanPerTowEstimator.Form.LOG) {
      DependentSettings.refuse(step, "estimator = log", problems, CONSTANT, BACK);
    }
    if (form == MeanPerTowEstimator.Form.DELTA && step.get(SurveyCruises.POST_STRATA).isPresent()) {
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

  /** A table with the columns of an estimate between some keys and some further columns. */
  static TableSpec table(TableSpec keys, Unit unit, ColumnSpec... more) {
    Unit total = totalUnit(unit);
    return keys.holding(
            Stream.of(
                    keys.columns().stream(),
                    Stream.of(
                        ColumnSpec.value("mean", unit),
                        ColumnSpec.value("mean_se", unit),
                        ColumnSpec.value("total", total),
                        ColumnSpec.value("total_se", total),
                        ColumnSpec.value("df"),
                        ColumnSpec.value("mean_lower", unit),
                        ColumnSpec.value("mean_upper", unit),
                        ColumnSpec.value("total_lower", total),
                        ColumnSpec.value("total_upper", total)),
                    Stream.of(more))
                .flatMap(some -> some)
                .toList())
        .opened();
  }

  /** The rows of a table that has totals, after the keys of the surveys. */
  TableRows rows(TableSpec table) {
    TableRows rows = table.after(cruises.keys).rows();
    if (!cruises.inUnits) {
      table.columns().stream()
          .map(ColumnSpec::name)
          .filter(name -> name.startsWith("total") || name.equals("units"))
          .forEach(name -> rows.withhold(name, "totals need trawlable units, or tow_area"));
    }
    return rows;
  }

  /** From a mean per tow in a unit to the total over so many trawlable units. */
  double raising(double units, Unit unit) {
    return unit.convert(units / catchability, totalUnit(unit));
  }

  /** A row of such a table. */
  Cell[] row(
      SurveyCruise cruise,
      SurveyDesign design,
      List<Cell> keys,
      MeanPerTowEstimator.PerTow of,
      Unit unit,
      double... more) {
    double up = raising(cruises.units(cruise, design), unit);
    DoubleStream own =
        DoubleStream.of(
            of.mean(),
            of.se(),
            up * of.mean(),
            up * of.se(),
            of.df(),
            of.lower(),
            of.upper(),
            up * of.lower(),
            up * of.upper());
    return cruise.group().row(RowCells.of(keys, DoubleStream.concat(own, Arrays.stream(more))));
  }

  /** A row of a survey, with some keys and then some numbers. */
  static Cell[] row(SurveyCruise cruise, List<Cell> keys, double... numbers) {
    return cruise.group().row(RowCells.of(keys, numbers));
  }

  /** NaN where the whole is 0. */
  static double ratio(double part, double whole) {
    return whole > 0 ? part / whole : Double.NaN;
  }

  /** The same table with another unit where it has that of fish. */
  static TableSpec in(Unit unit, TableSpec table) {
    return table.holding(
        table.columns().stream()
            .map(
                column ->
                    column.unit().dimension() == Unit.Dimension.COUNT
                        ? new ColumnSpec(
                            column.name(),
                            column.role(),
                            column.unit() == Unit.FISH ? unit : totalUnit(unit),
                            column.rounding())
                        : column)
            .toList());
  }
}
