package org.otolith.methods.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.CatchRate;
import org.otolith.core.internal.observations.catchrate.CatchRatesByCategory;
import org.otolith.core.internal.observations.catchrate.CatchRatesByCategory.Component;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.observations.catchrate.CatchRateMethod.Model;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;

/** The three methods that combine the catch rates of whole components. */
final class ComponentStandardizer {
  static final Declarations DECLARED = new Declarations();
  static final Setting<Optional<Span>> REFERENCE =
      DECLARED.optional(
          "reference",
          SettingTypes.RANGE,
          "the first for scaled, else all",
          "The years that scaled compares with, or whose effort gives fixed weights.");
  static final Setting<Optional<ColumnName>> SE =
      DECLARED.optional(
          "se",
          ColumnName.TYPE,
          "from the scatter within each cell",
          "A column of the standard error of each record's rate, as from an earlier catch_rate.");
  private static final TableSpec CELLS =
      DECLARED.openTable(
          "cells",
          "Catch rates of the components",
          "Catch over effort in each year.",
          ColumnSpec.key("component"),
          ColumnSpec.YEAR,
          ColumnSpec.value("rate"),
          ColumnSpec.value("se"),
          ColumnSpec.value("records"));
  private static final TableSpec POWERS =
      DECLARED.openTable(
          "powers",
          "Fishing powers",
          "Against the standard.",
          ColumnSpec.key("component"),
          ColumnSpec.value("power"));

  private final Model model;
  private final Settings step;
  private final CatchRateWeighting weights;
  private final Result.Builder result;
  private final TableRows cells;
  private final TableRows powers;

  ComponentStandardizer(
      Model model,
      Settings step,
      CatchRateWeighting weights,
      RecordGroups groups,
      Result.Builder result) {
    this.model = model;
    this.step = step;
    this.weights = weights;
    this.result = result;
    cells = groups.rows(CELLS);
    powers = groups.rows(POWERS);
  }

  /** Returns the variance of each row's rate, which is NaN unless the step gives it. */
  static IntToDoubleFunction variances(Settings step, RecordTable records, Problems problems) {
    if (step.get(SE).isEmpty()) {
      return row -> Double.NaN;
    }
    Column column = records.column(step.get(SE).orElseThrow());
    double[] errors = records.numbers(column, Unit.NONE, Bounds.NOT_NEGATIVE, false, problems);
    return row -> errors[row] * errors[row];
  }

  /**
   * Returns a group's index by the year's place in the logbook, given the weight and variance of
   * each row.
   */
  List<CatchRate> index(
      CatchRateGroup fishery, IntToDoubleFunction weight, IntToDoubleFunction variance) {
    CatchRatesByCategory components =
        new CatchRatesByCategory(fishery.book(), fishery.byRecord(variance));
    for (Component component : components.all()) {
      List<Cell> key = fishery.group().keyWith(Cell.of(component.name()));
      component
          .cells()
          .forEach(
              (place, cell) -> {
                double se = Math.sqrt(cell.rate().variance());
                cells.add(key, fishery.year(place), cell.rate().value(), se, cell.records());
              });
    }
    List<Integer> reference =
        step.get(REFERENCE)
            .map(span -> fishery.places(span, step.place(REFERENCE)))
            .orElse(model == Model.SCALED ? List.of(0) : fishery.places());
    return switch (model) {
      case FIXED_WEIGHTS -> fixed(fishery, components, reference, fishery.byRecord(weight));
      case SCALED -> scaled(fishery, components, reference);
      default -> byPower(fishery, components);
    };
  }

  private List<CatchRate> fixed(
      CatchRateGroup fishery,
      CatchRatesByCategory components,
      List<Integer> reference,
      IntToDoubleFunction ofRecord) {
    RecordTable records = step.get(UsableTripRecords.RECORDS);
    for (int record = 0; weights.column().isPresent() && record < fishery.book().size(); record++) {
      double earlier = ofRecord.applyAsDouble(components.of(record).record());
      if (ofRecord.applyAsDouble(record) != earlier) {
        throw new ProblemException(
            "inconsistent-values",
            records.placeOf(
                records.column(weights.column().get()), fishery.row().applyAsInt(record)),
            "an earlier record gives %s the weight %s; give each component one weight",
            components.of(record).name(),
            NumberText.exact(earlier));
      }
    }
    ToDoubleFunction<Component> weight =
        weights.word() == CatchRateWeighting.Word.EFFORT
            ? component -> component.mean(reference, CatchRatesByCategory.Cell::effort)
            : component -> ofRecord.applyAsDouble(component.record());
    for (Component component : components.all()) {
      List<Integer> lacked = new ArrayList<>(fishery.places());
      lacked.removeAll(component.cells().keySet());
      if (weight.applyAsDouble(component) > 0 && !lacked.isEmpty()) {
        throw new ProblemException(
            "missing-value",
            step.place(UsableTripRecords.FACTORS),
            "%s%s has no record in %s, and fixed weights need every cell; filter it out, or use"
                + " another model",
            fishery.where(),
            component.name(),
            Wording.runs(Column.YEAR, lacked.stream().map(fishery::year).toList()));
      }
    }
    return fishery.places().stream().map(place -> components.fixed(place, weight)).toList();
  }

  private List<CatchRate> scaled(
      CatchRateGroup fishery, CatchRatesByCategory components, List<Integer> reference) {
    List<Component> left = new ArrayList<>(components.all());
    left.removeIf(component -> CatchRatesByCategory.isScalable(component, reference));
    if (left.size() == components.all().size()) {
      throw new ProblemException(
          "too-few-data",
          step.place(REFERENCE),
          "%sno component has a catch rate in each reference year; choose other years",
          fishery.where());
    }
    if (!left.isEmpty()) {
      result.warn(
          "missing-index",
          settings -> settings.place(REFERENCE),
          "%s%s%s no catch rate in the reference years, and cannot count; choose other years, or"
              + " the multiplicative model",
          fishery.where(),
          left.get(0).name(),
          left.size() > 1 ? " and " + (left.size() - 1) + " more have" : " has");
    }
    CatchRatesByCategory.Form form = CatchRatesByCategory.Form.valueOf(weights.word().name());
    return fishery.places().stream()
        .map(place -> components.scaled(place, reference, form))
        .toList();
  }

  private List<CatchRate> byPower(CatchRateGroup fishery, CatchRatesByCategory components) {
    Component standard = components.all().get(fishery.standard(step).get(0));
    Map<String, Double> byName = new HashMap<>();
    for (Component component : components.all()) {
      double power = CatchRatesByCategory.power(component, standard);
      if (Double.isNaN(power)) {
        throw new ProblemException(
            "not-aligned",
            step.place(CatchRateMethod.STANDARD),
            "%s%s shares no year with a catch by the standard, %s; choose another standard, filter"
                + " it out, or use the multiplicative model",
            fishery.where(),
            component.name(),
            standard.name());
      }
      byName.put(component.name(), power);
      powers.add(fishery.group().keyWith(Cell.of(component.name())), power);
    }
    double[] rates =
        fishery.book().pooled(record -> byName.getOrDefault(components.of(record).name(), 0.0));
    return Arrays.stream(rates).mapToObj(rate -> new CatchRate(rate, Double.NaN)).toList();
  }

  void finish() {
    if (model == Model.FISHING_POWER) {
      result.table(powers);
    }
    result.table(cells);
  }
}
