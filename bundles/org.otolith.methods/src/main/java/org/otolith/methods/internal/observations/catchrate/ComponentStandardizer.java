package org.otolith.methods.internal.observations.catchrate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.observations.catchrate.CatchRate;
import org.otolith.core.internal.observations.catchrate.CatchRatesByCategory;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** The three methods that combine the catch rates of whole components. */
final class ComponentStandardizer implements CatchRateStandardizer {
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
          "A column of the standard error of each record's rate, as from an earlier"
              + " catch_rate.");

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

  private final CatchRateMethod.Model model;
  private final Settings step;
  private final UsableTripRecords trips;
  private final CatchRateWeighting weights;
  private final IntToDoubleFunction rowWeight;
  private final IntToDoubleFunction variance;
  private final TableRows cells;
  private final TableRows powers;

  /** Takes the weights and the variances by row of the table. */
  ComponentStandardizer(
      CatchRateMethod.Model model,
      Settings step,
      UsableTripRecords trips,
      RecordGroups groups,
      CatchRateWeighting weights,
      IntToDoubleFunction rowWeight,
      IntToDoubleFunction variance) {
    this.model = model;
    this.step = step;
    this.trips = trips;
    this.weights = weights;
    this.rowWeight = rowWeight;
    this.variance = variance;
    cells = CELLS.after(groups.keys()).rows();
    powers = POWERS.after(groups.keys()).rows();
  }

  @Override
  public List<CatchRate> index(CatchRateGroup fishery, Result.Builder result, Progress progress) {
    CatchRatesByCategory components =
        new CatchRatesByCategory(
            fishery.book(), record -> variance.applyAsDouble(fishery.row().applyAsInt(record)));
    components
        .all()
        .forEach(
            one ->
                one.cells()
                    .forEach(
                        (year, cell) ->
                            cells.add(
                                fishery
                                    .group()
                                    .row(
                                        Cell.of(one.name()),
                                        Cell.of(fishery.year(year)),
                                        Cell.of(cell.rate().value()),
                                        Cell.of(Math.sqrt(cell.rate().variance())),
                                        Cell.of(cell.records())))));
    List<Integer> years = IntStream.range(0, fishery.book().years().size()).boxed().toList();
    List<Integer> reference =
        step.get(REFERENCE)
            .map(span -> fishery.places(span, step.place(REFERENCE)))
            .orElse(model == CatchRateMethod.Model.SCALED ? List.of(0) : years);
    return switch (model) {
      case FIXED_WEIGHTS -> fixed(fishery, components, years, reference);
      case SCALED -> scaled(fishery, components, years, reference, result);
      default -> byPower(fishery, components);
    };
  }

  private List<CatchRate> fixed(
      CatchRateGroup fishery,
      CatchRatesByCategory components,
      List<Integer> years,
      List<Integer> reference) {
    IntToDoubleFunction ofRecord =
        record -> rowWeight.applyAsDouble(fishery.row().applyAsInt(record));
    weights
        .column()
        .ifPresent(
            name ->
                IntStream.range(0, fishery.book().size())
                    .filter(
                        record ->
                            ofRecord.applyAsDouble(record)
                                != ofRecord.applyAsDouble(components.of(record).record()))
                    .findFirst()
                    .ifPresent(
                        record -> {
                          throw new ProblemException(
                              "inconsistent-values",
                              trips.records.placeOf(
                                  trips.records.column(name), fishery.row().applyAsInt(record)),
                              "an earlier record gives %s the weight %s; give each component one"
                                  + " weight",
                              components.of(record).name(),
                              NumberText.exact(
                                  ofRecord.applyAsDouble(components.of(record).record())));
                        }));
    ToDoubleFunction<CatchRatesByCategory.Component> weight =
        one ->
            weights.word() == CatchRateWeighting.Word.EFFORT
                ? one.mean(reference, CatchRatesByCategory.Cell::effort)
                : ofRecord.applyAsDouble(one.record());
    components.all().stream()
        .filter(one -> weight.applyAsDouble(one) > 0 && !one.hasAll(years))
        .findFirst()
        .ifPresent(
            one -> {
              throw new ProblemException(
                  "missing-value",
                  step.place(UsableTripRecords.FACTORS),
                  "%s%s has no record in %s, and fixed weights need every cell; filter it out, or"
                      + " use another model",
                  fishery.where(),
                  one.name(),
                  Wording.runs(
                      Column.YEAR,
                      years.stream()
                          .filter(year -> !one.cells().containsKey(year))
                          .map(fishery::year)
                          .toList()));
            });
    return years.stream().map(year -> components.fixed(year, weight)).toList();
  }

  private List<CatchRate> scaled(
      CatchRateGroup fishery,
      CatchRatesByCategory components,
      List<Integer> years,
      List<Integer> reference,
      Result.Builder result) {
    List<String> left =
        components.all().stream()
            .filter(one -> !CatchRatesByCategory.isScalable(one, reference))
            .map(CatchRatesByCategory.Component::name)
            .toList();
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
          own -> own.place(REFERENCE),
          "%s%s%s no catch rate in the reference years, and cannot count; choose other years, or"
              + " the multiplicative model",
          fishery.where(),
          left.get(0),
          left.size() > 1 ? " and " + (left.size() - 1) + " more have" : " has");
    }
    return years.stream()
        .map(
            year ->
                components.scaled(
                    year, reference, CatchRatesByCategory.Form.valueOf(weights.word().name())))
        .toList();
  }

  private List<CatchRate> byPower(CatchRateGroup fishery, CatchRatesByCategory components) {
    CatchRatesByCategory.Component standard =
        components
            .all()
            .get(fishery.standard(step.get(CatchRateMethod.STANDARD).orElse(Map.of())).get(0));
    Map<String, Double> all = new HashMap<>();
    for (CatchRatesByCategory.Component one : components.all()) {
      double power = CatchRatesByCategory.power(one, standard);
      if (Double.isNaN(power)) {
        throw new ProblemException(
            "not-aligned",
            step.place(CatchRateMethod.STANDARD),
            "%s%s shares no year with a catch by the standard, %s; choose another standard, filter"
                + " it out, or use the multiplicative model",
            fishery.where(),
            one.name(),
            standard.name());
      }
      all.put(one.name(), power);
      powers.add(fishery.group().row(Cell.of(one.name()), Cell.of(power)));
    }
    return Arrays.stream(
            fishery
                .book()
                .pooled(record -> Objects.requireNonNull(all.get(components.of(record).name()))))
        .mapToObj(index -> new CatchRate(index, Double.NaN))
        .toList();
  }

  @Override
  public void finish(Result.Builder result) {
    if (model == CatchRateMethod.Model.FISHING_POWER) {
      result.table(powers);
    }
    result.table(cells);
  }
}
