package org.otolith.core.xsa;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;

/** One fleet's series, and which of them can estimate survivors. */
final class FleetTuning {
  /** Recruit ages have a constant catchability for this many iterations, as in FLXSA. */
  static final int PROPORTIONAL_ITERATIONS = 5;

  final List<TuningSeries> series;

  private final Fleet fleet;
  private final XsaSettings settings;
  private final int plateauAge;
  private final @Nullable TuningSeries plateau;

  FleetTuning(Fleet fleet, XsaPopulation cohorts, XsaSettings settings) {
    this.fleet = fleet;
    this.settings = settings;
    Span ages = cohorts.stock.trueAges();
    int shared = settings.plateauWithin(ages);
    plateauAge = shared;
    series =
        fleet.index().ages().stream()
            .filter(ages::contains)
            .mapToObj(age -> new TuningSeries(fleet, age, cohorts, settings))
            .filter(indexAtAge -> !indexAtAge.isEmpty())
            .toList();
    plateau =
        series.stream().filter(indexAtAge -> indexAtAge.age == shared).findFirst().orElse(null);
  }

  void calibrate(int iteration) {
    double shared = Double.NaN;
    for (TuningSeries indexAtAge : series) {
      double logCatchability = indexAtAge.observe();
      if (indexAtAge.age > plateauAge) {
        indexAtAge.calibrate(shared);
      } else if (settings.isRecruitAge(indexAtAge.age) && iteration > PROPORTIONAL_ITERATIONS) {
        indexAtAge.calibratePower();
      } else {

        indexAtAge.calibrate(logCatchability);
        shared = indexAtAge.age == plateauAge ? logCatchability : Double.NaN;
      }
    }
  }

  void addTo(WeightedSurvivorEstimates.Source estimates) {
    for (TuningSeries indexAtAge : series) {
      if (isUsable(indexAtAge)) {
        indexAtAge.addTo(estimates);
      }
    }
  }

  /** Returns whether some of the fleet's estimates stay as an earlier iteration left them. */
  boolean keepsEarlierEstimates() {
    return series.stream()
        .anyMatch(
            indexAtAge ->
                settings.isRecruitAge(indexAtAge.age)
                    && (indexAtAge.tunedYears < TuningSeries.POWER_MODEL_YEARS
                        || indexAtAge.totalTaper <= 2));
  }

  boolean isUsable(TuningSeries indexAtAge) {
    return yearsBehindCatchability(indexAtAge) >= 2 && indexAtAge.totalTaper > 1;
  }

  private int yearsBehindCatchability(TuningSeries indexAtAge) {
    if (indexAtAge.age <= plateauAge) {
      return indexAtAge.tunedYears;
    }
    return plateau == null ? 0 : plateau.tunedYears;
  }

  /** Returns a caution for each reason why series are left out, or treated otherwise than asked. */
  List<Caution> cautions() {
    Map<String, List<String>> agesByReason = new LinkedHashMap<>();
    for (TuningSeries indexAtAge : series) {
      reason(indexAtAge)
          .ifPresent(
              why ->
                  agesByReason
                      .computeIfAbsent(why, key -> new ArrayList<>())
                      .add(String.valueOf(indexAtAge.age)));
    }
    List<Caution> cautions = new ArrayList<>();
    agesByReason.forEach(
        (why, ages) ->
            cautions.add(
                Caution.of(
                    "index-left-out",
                    "fleet \"%s%s%s %s",
                    fleet.name(),
                    ages.size() == 1 ? "\" at age " : "\" at ages ",
                    String.join(", ", ages),
                    why)));
    return cautions;
  }

  private Optional<String> reason(TuningSeries indexAtAge) {
    if (indexAtAge.tunedYears == 0) {
      return Optional.of(
          "is left out: all its years lie before the taper; lengthen the taper or drop the fleet");
    }
    if (indexAtAge.age > plateauAge && yearsBehindCatchability(indexAtAge) < 2) {
      return Optional.of(
          "is left out: older ages take their catchability from age "
              + plateauAge
              + ", where it has under two years; move the plateau to an age that it covers");
    }
    if (!isUsable(indexAtAge)) {
      return Optional.of(
          "is left out: its years weigh 1 or less in all, too little for a standard error; add"
              + " years or lengthen the taper");
    }
    if (settings.isRecruitAge(indexAtAge.age)
        && indexAtAge.tunedYears < TuningSeries.POWER_MODEL_YEARS) {
      return Optional.of(
          "has under five years, too few for the power model, so its estimates stay as the fifth"
              + " iteration left them; add years or drop it");
    }
    if (indexAtAge.catchability().exponent() <= 0) {
      return Optional.of(
          "falls as the stock rises in its power model, so it is no index of these ages; consider"
              + " dropping it");
    }
    return Optional.empty();
  }
}
