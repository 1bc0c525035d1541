package org.otolith.methods.internal.advice.forecast;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.ForecastYears;

/** The options of a forecast, each projected from the same basis. */
record ProjectedOptions(
    ForecastBasis basis, CatchOptions options, Map<String, List<ProjectedYear>> outcomes) {
  static ProjectedOptions of(ForecastBasis basis, CatchOptions options) {
    Map<String, List<ProjectedYear>> outcomes = new HashMap<>();
    for (CatchOption option : options.all()) {
      outcomes.put(option.name(), basis.stock().project(option.targets()));
    }
    return new ProjectedOptions(basis, options, outcomes);
  }

  ForecastProduct product() {
    Map<String, List<FishingTarget>> targets = new LinkedHashMap<>();
    all().forEach(option -> targets.put(option.name(), option.targets()));
    return new ForecastProduct(
        horizon(), basis.stock(), targets, options.advice().map(CatchOption::name));
  }

  List<CatchOption> all() {
    return options.all();
  }

  ForecastYears horizon() {
    return basis.horizon();
  }

  ReferencePoints points() {
    return options.points();
  }

  ProjectedYear in(CatchOption option, int year) {
    return Objects.requireNonNull(outcomes.get(option.name())).get(horizon().place(year));
  }

  /** Returns a year of the option that stands for them all. */
  ProjectedYear lead(int year) {
    return in(options.lead(), year);
  }

  /** Returns whether a quantity differs among the options in a year. */
  boolean differ(int year, ToDoubleFunction<ProjectedYear> quantity) {
    return all().stream().map(option -> in(option, year)).mapToDouble(quantity).distinct().count()
        > 1;
  }

  /** Returns the biomass, or NaN in a year whose recruits are not known. */
  double biomass(CatchOption option, int year) {
    return basis.knowsRecruits(year) ? in(option, year).biomass() : Double.NaN;
  }
}
