package org.otolith.core.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/** Makes new data from a fit's fitted values and its residuals, drawn with replacement. */
public final class ResidualResampler {
  /**
   * A series with fewer residuals than this shows too little of its spread, so it draws from its
   * whole fleet.
   */
  private static final int FEWEST = 5;

  /** The unit in which residuals are drawn. */
  public enum Draw {
    /** Each residual is drawn separately, from the same fleet and age. */
    CELLS,
    /** A whole year of one fleet is drawn, which keeps any error that its ages share. */
    YEARS
  }

  private final AssessmentData data;
  private final Draw unit;
  private final Map<Optional<String>, Source> sources = new LinkedHashMap<>();

  /** The residuals of the catch, or of one index. */
  private static final class Source {
    private final List<FittedObservation> observations;
    private final Map<YearAge, Double> residuals = new LinkedHashMap<>();
    private final Map<Integer, List<Double>> byAge = new HashMap<>();
    private final List<Double> allResiduals;
    private final List<Integer> years;

    Source(List<FittedObservation> observations, double inflation) {
      this.observations = observations;
      Map<Integer, Double> means =
          observations.stream()
              .collect(
                  Collectors.groupingBy(
                      observation -> observation.cell().age(),
                      Collectors.averagingDouble(FittedObservation::residual)));
      for (FittedObservation observation : observations) {
        double residual =
            inflation
                * (observation.residual() - means.getOrDefault(observation.cell().age(), 0.0));
        residuals.put(observation.cell(), residual);
        byAge.computeIfAbsent(observation.cell().age(), age -> new ArrayList<>()).add(residual);
      }
      allResiduals = List.copyOf(residuals.values());
      years =
          observations.stream()
              .map(observation -> observation.cell().year())
              .distinct()
              .sorted()
              .toList();
    }

    AgeMatrix redraw(AgeMatrix observed, Draw unit, RandomGenerator random) {
      Map<Integer, Integer> donors = new HashMap<>();
      if (unit == Draw.YEARS) {
        years.forEach(year -> donors.put(year, years.get(random.nextInt(years.size()))));
      }
      int firstYear = observed.years().first();
      int firstAge = observed.ages().first();
      double[][] drawn = new double[observed.years().size()][observed.ages().size()];
      for (int row = 0; row < drawn.length; row++) {
        int year = firstYear + row;
        Arrays.setAll(drawn[row], column -> observed.at(year, firstAge + column));
      }
      for (FittedObservation observation : observations) {
        Integer donor = donors.isEmpty() ? null : donors.get(observation.cell().year());
        Double residual =
            donor == null ? null : residuals.get(new YearAge(donor, observation.cell().age()));
        List<Double> ofAge = byAge.getOrDefault(observation.cell().age(), allResiduals);
        List<Double> pool = ofAge.size() < FEWEST ? allResiduals : ofAge;
        drawn[observation.cell().year() - firstYear][observation.cell().age() - firstAge] =
            observation.fitted()
                * Math.exp(residual != null ? residual : pool.get(random.nextInt(pool.size())));
      }
      return AgeMatrix.of(
          observed.years(),
          observed.ages(),
          (year, age) -> drawn[year - firstYear][age - firstAge]);
    }
  }

  /** Collects a fit's residuals, or fails unless there are more of them than parameters. */
  public ResidualResampler(RepeatableAssessment fit, Draw unit) {
    this.data = fit.data();
    this.unit = unit;
    List<FittedObservation> observations = fit.estimate().observations();
    if (observations.size() <= fit.estimate().parameters()) {
      throw new AssessmentException(
          "too-few-data",
          observations.isEmpty()
              ? "this fit rests on assumed values alone, and has no residuals to draw; name one"
                  + " that is fitted to indices or catches"
              : "this fit has no more residuals than unknowns, so they do not show its errors; add"
                  + " data, or estimate less");
    }
    // Residuals are smaller than errors, by what the parameters absorb.
    double inflation =
        Math.sqrt(
            (double) observations.size() / (observations.size() - fit.estimate().parameters()));
    observations.stream()
        .collect(
            Collectors.groupingBy(
                FittedObservation::index, LinkedHashMap::new, Collectors.toList()))
        .forEach((name, ofSource) -> sources.put(name, new Source(ofSource, inflation)));
  }

  /** Prepares to draw either whole years of a fleet or single residuals. */
  public ResidualResampler(RepeatableAssessment fit, boolean wholeYears) {
    this(fit, wholeYears ? Draw.YEARS : Draw.CELLS);
  }

  public AssessmentData draw(RandomGenerator random) {
    Source catches = sources.get(Optional.<String>empty());
    Stock stock =
        catches == null
            ? data.stock()
            : data.stock()
                .with(
                    StockQuantity.CATCH_NUMBERS,
                    catches.redraw(data.stock().catchNumbers(), unit, random));
    List<AbundanceIndex> indices = new ArrayList<>();
    for (AbundanceIndex index : data.indices()) {
      Source source = sources.get(Optional.of(index.name()));
      indices.add(
          source == null ? index : index.holding(source.redraw(index.values(), unit, random)));
    }
    return new AssessmentData(stock, indices);
  }
}
