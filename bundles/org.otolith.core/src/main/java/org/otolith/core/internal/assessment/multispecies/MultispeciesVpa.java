package org.otolith.core.internal.assessment.multispecies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

/**
 * A multispecies VPA, or legion analysis: the VPAs of several stocks over the same years, linked by
 * what they eat.
 */
public record MultispeciesVpa(List<MultispeciesStock> species, CatchEquation equation) {
  private static final int MOST_ROUNDS = 200;

  /** The result for one species. The natural mortality of its population includes the predation. */
  public record Member(String name, Population population, AgeMatrix predation, AgeMatrix eaten) {}

  /** What one predator ate of one prey in a year, in tonnes, and as a share of all that it ate. */
  public record Meal(String predator, String prey, int year, double tonnes, double share) {}

  /**
   * The result of a fit.
   *
   * @param otherFood the estimated biomass of other food, for each predator that asks for an
   *     estimate
   * @param unique whether a start from heavy predation leads to the same numbers
   */
  public record Fit(
      List<Member> members, List<Meal> meals, Map<String, Double> otherFood, boolean unique) {
    public Member member(String name) {
      return members.stream().filter(member -> member.name.equals(name)).findFirst().orElseThrow();
    }
  }

  public Fit fit(OptimizerSettings search) {
    Map<String, Double> otherFood = new LinkedHashMap<>();
    List<MultispeciesStock> settled = species;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Map<Integer, PredationYearSolver> years = run(settled, 0, search);
      Map<String, Double> next = estimateOtherFood(years);
      if (next.entrySet().stream()
          .allMatch(
              estimate ->
                  Math.abs(otherFood.getOrDefault(estimate.getKey(), 0.0) / estimate.getValue() - 1)
                      < 1e-11)) {
        years.forEach(this::requireEcosystemHoldsStocks);
        return new Fit(
            settled.stream().map(member -> member(member, years)).toList(),
            meals(years),
            otherFood,
            !search.severalStarts() || isUnique(settled, years, search));
      }
      otherFood.putAll(next);
      settled =
          species.stream()
              .map(
                  predator ->
                      Optional.ofNullable(next.get(predator.name()))
                          .map(biomass -> predator.eating(new OtherFood.Biomass(biomass)))
                          .orElse(predator))
              .toList();
    }
    throw new AssessmentException(
        "no-estimate",
        "the biomass of other food settles at no value; give it as a biomass or a share");
  }

  private Span years() {
    return species.get(0).stock().years();
  }

  private Map<Integer, PredationYearSolver> run(
      List<MultispeciesStock> stocks, double firstPredation, OptimizerSettings search) {
    Map<Integer, PredationYearSolver> years = new TreeMap<>();
    for (int year = years().last(); year >= years().first(); year--) {
      search.poll().run();
      PredationYearSolver later = years.get(year + 1);
      List<PredationYearSolver.Group> groups = new ArrayList<>();
      for (MultispeciesStock member : stocks) {
        for (int age : member.stock().ages().stream().toArray()) {
          groups.add(
              new PredationYearSolver.Group(
                  member,
                  year,
                  age,
                  later == null || age >= member.stock().trueAges().last()
                      ? Double.NaN
                      : later.groups.get(groups.size() + 1).numbers));
        }
      }
      years.put(year, new PredationYearSolver(year, groups, equation, firstPredation));
    }
    return years;
  }

  private boolean isUnique(
      List<MultispeciesStock> stocks,
      Map<Integer, PredationYearSolver> years,
      OptimizerSettings search) {
    try {
      return run(stocks, 2, search).entrySet().stream()
          .allMatch(
              rerun ->
                  IntStream.range(0, rerun.getValue().groups.size())
                      .allMatch(
                          i ->
                              Math.abs(
                                      rerun.getValue().groups.get(i).numbers
                                              / Objects.requireNonNull(years.get(rerun.getKey()))
                                                  .groups
                                                  .get(i)
                                                  .numbers
                                          - 1)
                                  < 1e-6));
    } catch (AssessmentException e) {
      // A start that diverges is no evidence of a second solution.
      return true;
    }
  }

  private Map<String, Double> estimateOtherFood(Map<Integer, PredationYearSolver> years) {
    Map<String, Double> biomass = new LinkedHashMap<>();
    for (MultispeciesStock predator : species) {
      if (predator.diet().map(MultispeciesStock.Diet::otherFood).orElse(null)
          instanceof OtherFood.Estimated wanted) {
        PredationYearSolver year = years.get(wanted.year());
        if (year == null) {
          throw new AssessmentException(
              "outside-data",
              "the other food of "
                  + predator.name()
                  + " is estimated in "
                  + wanted.year()
                  + ", outside the years "
                  + years()
                  + "; choose within those");
        }
        double appetite = year.of(predator.name()).mapToDouble(year::appetite).sum();
        DoubleUnaryOperator excess =
            log ->
                year.of(predator.name())
                            .mapToDouble(j -> year.appetite(j) / (1 + year.prey(j) / Math.exp(log)))
                            .sum()
                        / appetite
                    - wanted.other();
        if (!(excess.applyAsDouble(-50) < 0 && excess.applyAsDouble(50) > 0)) {
          throw new AssessmentException(
              "no-estimate",
              "no biomass of other food makes it that share of the diet of "
                  + predator.name()
                  + ", since too many of its ages have no modelled prey; raise the share");
        }
        biomass.put(
            predator.name(),
            Math.exp(new BrentSolver(1e-15, 1e-14, 0).solve(1000, excess::applyAsDouble, -50, 50)));
      }
    }
    return biomass;
  }

  private void requireEcosystemHoldsStocks(int year, PredationYearSolver state) {
    for (MultispeciesStock predator : species) {
      if (predator.diet().map(MultispeciesStock.Diet::otherFood).orElse(null)
              instanceof OtherFood.Ecosystem ecosystem
          && ecosystem.total() < state.biomass()) {
        throw new AssessmentException(
            "no-estimate",
            String.format(
                Locale.ROOT,
                "the modelled stocks weigh %.0f t in %d, more than the whole ecosystem of %s; raise"
                    + " it, or check its unit",
                state.biomass(),
                year,
                predator.name()));
      }
    }
  }

  private Member member(MultispeciesStock member, Map<Integer, PredationYearSolver> years) {
    Stock stock = member.stock();
    Function<ToDoubleFunction<PredationYearSolver.Group>, AgeMatrix> table =
        part ->
            AgeMatrix.of(
                stock.years(),
                stock.ages(),
                (year, age) -> {
                  PredationYearSolver state = Objects.requireNonNull(years.get(year));
                  return part.applyAsDouble(
                      state.groups.get(
                          state.of(member.name()).findFirst().orElseThrow()
                              + age
                              - stock.ages().first()));
                });
    AgeMatrix predation = table.apply(group -> group.predation(equation));
    AgeMatrix residual = stock.require(StockQuantity.NATURAL_MORTALITY);
    Stock preyedOn =
        stock.with(
            StockQuantity.NATURAL_MORTALITY,
            AgeMatrix.of(
                stock.years(),
                stock.ages(),
                (year, age) -> residual.at(year, age) + predation.at(year, age)));
    return new Member(
        member.name(),
        new Population(
            preyedOn, table.apply(group -> group.numbers), table.apply(group -> group.f)),
        predation,
        table.apply(group -> group.predation * group.mean));
  }

  private List<Meal> meals(Map<Integer, PredationYearSolver> years) {
    List<Meal> meals = new ArrayList<>();
    for (MultispeciesStock predator : species) {
      for (String prey : predator.diet().map(diet -> diet.prey().keySet()).orElse(Set.of())) {
        years.forEach(
            (year, state) -> {
              double eaten = state.eaten(predator.name(), prey);
              meals.add(
                  new Meal(
                      predator.name(),
                      prey,
                      year,
                      eaten,
                      eaten / state.of(predator.name()).mapToDouble(state::appetite).sum()));
            });
      }
    }
    return meals;
  }

  /**
   * Returns an estimator that refits all species, cut to the years of the named one, and reports
   * that one.
   */
  public PopulationEstimator reporting(String name) {
    return (data, search) ->
        PopulationEstimate.assumed(
            new MultispeciesVpa(
                    species.stream()
                        .map(
                            member ->
                                member.on(
                                    member.name().equals(name)
                                        ? data.stock()
                                        : AssessmentData.upTo(
                                            member.stock(), data.stock().years().last())))
                        .toList(),
                    equation)
                .fit(search)
                .member(name)
                .population());
  }
}
