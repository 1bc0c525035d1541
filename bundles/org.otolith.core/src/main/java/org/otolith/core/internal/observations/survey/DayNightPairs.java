package org.otolith.core.internal.observations.survey;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The stations of one survey that were fished both by day and by night. Repeated sets at a station
 * and time are averaged.
 */
public final class DayNightPairs {
  private static final int HOURS = 24;

  /** The time of day at which a set was fished. */
  public enum Period {
    DAY,
    NIGHT,
    BETWEEN;

    /**
     * Returns the period of an hour, which is neither day nor night within a margin of sunrise or
     * sunset. The clock may pass midnight in daylight, as UTC does far from Greenwich.
     */
    public static Period at(double hour, double sunrise, double sunset, double margin) {
      double fromSunrise = Math.abs(Math.IEEEremainder(hour - sunrise, HOURS));
      double fromSunset = Math.abs(Math.IEEEremainder(hour - sunset, HOURS));
      if (Math.min(fromSunrise, fromSunset) < margin - 1e-9) {
        return BETWEEN;
      }
      double daylight = sunset >= sunrise ? sunset - sunrise : sunset - sunrise + HOURS;
      return (hour - sunrise + HOURS) % HOURS < daylight ? DAY : NIGHT;
    }
  }

  /** The sets of one station. */
  public record Station(List<Integer> day, List<Integer> night) {
    List<Integer> sets(Period period) {
      return period == Period.DAY ? day : night;
    }
  }

  /** The stations of one stratum, of which there is at least one. */
  public record Stratum(double size, List<Station> stations) {}

  /** The means by day and by night, and their ratio. Its error allows for the pairing. */
  public record Comparison(
      StratifiedMean day, StratifiedMean night, double ratio, double ratioSe, int stations) {}

  private final List<Station> stations = new ArrayList<>();
  private final SurveyDesign design;

  /** Takes the function that lays out a design, whose sets are here the stations. */
  public DayNightPairs(
      Collection<Stratum> strata, Function<List<SurveyDesign.Stratum>, SurveyDesign> layout) {
    List<SurveyDesign.Stratum> numbered = new ArrayList<>();
    for (Stratum stratum : strata) {
      int first = stations.size();
      stations.addAll(stratum.stations);
      numbered.add(
          new SurveyDesign.Stratum(
              stratum.size, IntStream.range(first, stations.size()).boxed().toList()));
    }
    design = layout.apply(numbered);
  }

  public int size() {
    return stations.size();
  }

  /** Compares day with night in any quantity that each set caught. */
  public Comparison compare(IntToDoubleFunction caught) {
    IntToDoubleFunction byDay = station -> mean(station, Period.DAY, caught);
    IntToDoubleFunction byNight = station -> mean(station, Period.NIGHT, caught);
    StratifiedMean day = design.mean(byDay);
    StratifiedMean night = design.mean(byNight);
    double ratio = TowInfluence.share(day.mean(), night.mean());
    IntToDoubleFunction residual =
        station -> byDay.applyAsDouble(station) - ratio * byNight.applyAsDouble(station);
    double se = Double.isNaN(ratio) ? ratio : design.mean(residual).se() / night.mean();
    return new Comparison(day, night, ratio, se, size());
  }

  /** Returns the numbers by station and then by length, each times its station's weight. */
  public double[][] weighted(Period period, List<IntToDoubleFunction> atLength) {
    double[][] numbers = new double[size()][atLength.size()];
    for (int station = 0; station < size(); station++) {
      for (int length = 0; length < atLength.size(); length++) {
        numbers[station][length] =
            design.weight(station) * mean(station, period, atLength.get(length));
      }
    }
    return numbers;
  }

  /** Returns the plain sum of a quantity over the sets of one period. */
  public double sum(Period period, IntToDoubleFunction ofSet) {
    return stations.stream()
        .flatMap(station -> station.sets(period).stream())
        .mapToDouble(ofSet::applyAsDouble)
        .sum();
  }

  private double mean(int station, Period period, IntToDoubleFunction caught) {
    return stations.get(station).sets(period).stream()
        .mapToDouble(caught::applyAsDouble)
        .average()
        .orElseThrow();
  }
}
