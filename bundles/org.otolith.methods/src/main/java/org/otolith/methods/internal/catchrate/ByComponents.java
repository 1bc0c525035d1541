package org.otolith.methods.internal.catchrate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.internal.catchrate.Components;
import org.otolith.core.internal.catchrate.Rate;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Groups;

/** The three methods that combine the catch rates of whole components. */
final class ByComponents implements Standardizer {
  static final Setting<Optional<Span>> REFERENCE =
      Setting.optional(
              "reference",
              Types.RANGE,
              "The years that scaled compares with, or whose effort gives fixed weights.")
          .whenUnset("the first for scaled, else all");
  static final Setting<Optional<ColumnName>> SE =
      Setting.optional(
              "se",
              ColumnName.TYPE,
              "A column of the standard error of each record's rate, as from an earlier"
                  + " catch_rate.")
          .whenUnset("from the scatter within each cell");

  private static final TableSpec CELLS =
      TableSpec.of(
              "cells",
              "Catch rates of the components",
              "Catch over effort in each year.",
              ColumnSpec.key("component"),
              ColumnSpec.YEAR,
              ColumnSpec.value("rate"),
              ColumnSpec.value("se"),
              ColumnSpec.value("records"))
          .opened();
  private static final TableSpec POWERS =
      TableSpec.of(
              "powers",
              "Fishing powers",
              "Against the standard.",
              ColumnSpec.key("component"),
              ColumnSpec.value("power"))
          .opened();

  private final CatchRateMethod.Model model;
  private final Settings step;
  private final Trips trips;
  private final Weights weights;
  private final IntToDoubleFunction rowWeight;
  private final IntToDoubleFunction variance;
  private final Rows cells;
  private final Rows powers;

  /** Takes the weights and the variances by row of the table. */
  ByComponents(
      CatchRateMethod.Model model,
      Settings step,
      Trips trips,
      Groups groups,
      Weights weights,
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

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.settings(REFERENCE, SE).tables(CELLS, POWERS);
  }

  @Override
  public List<Rate> index(Fishery fishery, Result.Builder result, Progress progress) {
    Components components =
        new Components(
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

  private List<Rate> fixed(
      Fishery fishery, Components components, List<Integer> years, List<Integer> reference) {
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
                              Numbers.exact(
                                  ofRecord.applyAsDouble(components.of(record).record())));
                        }));
    ToDoubleFunction<Components.Component> weight =
        one ->
            weights.word() == Weights.Word.EFFORT
                ? one.mean(reference, Components.Cell::effort)
                : ofRecord.applyAsDouble(one.record());
    components.all().stream()
        .filter(one -> weight.applyAsDouble(one) > 0 && !one.hasAll(years))
        .findFirst()
        .ifPresent(
            one -> {
              throw new ProblemException(
                  "missing-value",
                  step.place(Trips.FACTORS),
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

  private List<Rate> scaled(
      Fishery fishery,
      Components components,
      List<Integer> years,
      List<Integer> reference,
      Result.Builder result) {
    List<String> left =
        components.all().stream()
            .filter(one -> !Components.isScalable(one, reference))
            .map(Components.Component::name)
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
                components.scaled(year, reference, Components.Form.valueOf(weights.word().name())))
        .toList();
  }

  private List<Rate> byPower(Fishery fishery, Components components) {
    Components.Component standard =
        components
            .all()
            .get(fishery.standard(step.get(CatchRateMethod.STANDARD).orElse(Map.of())).get(0));
    Map<String, Double> all = new HashMap<>();
    for (Components.Component one : components.all()) {
      double power = Components.power(one, standard);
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
        .mapToObj(index -> new Rate(index, Double.NaN))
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
