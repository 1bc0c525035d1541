package org.otolith.methods.internal.observations.mortality;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;

/** Total and natural mortality, by one of several estimators. */
public final class MortalityMethod extends Method {
  /**
   * One estimator.
   *
   * @param needs the names of the settings that it must have, between spaces
   * @param takes those of the others that it may have
   */
  private record Way(
      String name,
      String needs,
      String takes,
      BiFunction<Settings, Problems, Computation> prepare,
      String help) {
    static List<String> names(String list) {
      return list.isEmpty() ? List.of() : List.of(list.split(" "));
    }

    String details() {
      UnaryOperator<String> quoted = list -> "`" + list.replace(" ", "`, `") + "`";
      return "`"
          + name
          + "`: "
          + help
          + " It needs "
          + quoted.apply(needs)
          + (takes.isEmpty() ? "" : ", and takes " + quoted.apply(takes))
          + ".";
    }
  }

  private static final String AT_AGE = "numbers ages";
  private static final String OF_SAMPLES = "years sample_size natural_mortality";
  private static final List<Way> WAYS =
      List.of(
          new Way(
              "catch_curve",
              AT_AGE,
              "years recruitment zeros small_sample natural_mortality",
              (step, problems) -> new CatchCurveEstimates(step, problems).withinYears(),
              "Z is minus the least-squares slope of ln numbers on age within each year. It assumes"
                  + " steady mortality, and steady recruitment unless that is given to divide by."
                  + " Partly recruited ages make Z too low. `first` and `last` are the ages used."),
          new Way(
              "cohort_curve",
              AT_AGE,
              "years effort zeros small_sample natural_mortality",
              (step, problems) -> new CatchCurveEstimates(step, problems).alongCohorts(),
              "The same along each year class, with numbers divided by any effort."),
          new Way(
              "length_curve",
              "numbers lengths window increment",
              "years effort zeros natural_mortality",
              (step, problems) -> new CatchCurveEstimates(step, problems).alongLengths(),
              "The same on year, for the mean number per class in a window that moves up with"
                  + " growth. Each length is the middle of its class, and a class that the window"
                  + " cuts counts in part."),
          new Way(
              "heincke",
              AT_AGE,
              OF_SAMPLES,
              (step, problems) -> new SurvivalEstimates(step, problems).heincke(),
              "Survival is `S = (n - n0) / n`, with n0 of the n fish at the first age, and `Z = -ln"
                  + " S`. The ages should run to the oldest fish."),
          new Way(
              "chapman_robson",
              AT_AGE,
              OF_SAMPLES,
              (step, problems) -> new SurvivalEstimates(step, problems).chapmanRobson(),
              "`S = T / (n + T - 1)`, with T the sum of the fishes' years above the first age. With"
                  + " a plus group, its count takes the place of the 1. For raised numbers without"
                  + " a `sample_size` the 1 is dropped."),
          new Way(
              "surveys",
              AT_AGE,
              "years natural_mortality",
              (step, problems) -> new SurvivalEstimates(step, problems).surveys(),
              "Z is the log of the sum of the ages in one year over that of the same fish in the"
                  + " next, and is labelled with the first year. A plus group is in both sums;"
                  + " without one, the first sum stops an age short. Negative estimates are kept in"
                  + " the mean."),
          new Way(
              "z_on_effort",
              "z effort",
              "years",
              (step, problems) -> new MortalityOnEffortEstimates(step, problems).zOnEffort(),
              "`Z = M + q effort` by least squares. Never give it a VPA's mortality, which rests on"
                  + " the M that was assumed."),
          new Way(
              "paloheimo",
              AT_AGE + " effort",
              "years",
              (step, problems) -> new MortalityOnEffortEstimates(step, problems).paloheimo(),
              "The same line, with `Z = ln((C1 / f1) / (C2 / f2))` for a cohort in two successive"
                  + " years, on the mean of their efforts. The cohorts of one pair of years are"
                  + " averaged into one point."),
          new Way(
              "silliman",
              "z effort",
              "periods",
              (step, problems) -> new MortalityOnEffortEstimates(step, problems).silliman(),
              "The same line through the means of two steady periods."),
          new Way(
              "tag_returns",
              "released returns",
              "period reporting",
              TagReturnEstimates::prepare,
              "Steady F and M from one release, by multinomial maximum likelihood. A tag comes back"
                  + " in period i, from 0, with chance `reporting (F / Z) S^i (1 - S)`, where S is"
                  + " the survival over a period. Periods after the last are unseen, and not empty."
                  + " M includes the loss of tags."),
          new Way(
              "pauly",
              "k temperature",
              "l_inf w_inf",
              LifeHistoryEstimates::pauly,
              "`log10 M = -0.0066 - 0.279 log10 l_inf + 0.6543 log10 k + 0.4634 log10 T` in cm, or"
                  + " `-0.2107 - 0.0824 log10 w_inf + 0.6757 log10 k + 0.4627 log10 T` in grams. It"
                  + " is a regression across stocks, and a rough guide for any one."),
          new Way(
              "roff",
              "l_inf k maturity_length",
              "",
              LifeHistoryEstimates::roff,
              "`M = 3 k (l_inf - L) / L`, with L the length at maturity. It is very sensitive to"
                  + " k."));

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Way> ESTIMATOR =
      DECLARED.required(
          "estimator",
          SettingTypes.word(byName()),
          "Each takes its own settings, and refuses the rest.");

  public MortalityMethod() {
    super(
        "mortality",
        "Z from catch curves and surveys, and M from effort, tags or life history.",
        DECLARED,
        MortalitySettings.DECLARED,
        MortalityEstimateTable.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Way way = settings.get(ESTIMATOR);
    for (Setting<? extends Optional<?>> setting : MortalitySettings.ALL) {
      boolean needed = Way.names(way.needs).contains(setting.name());
      boolean given = settings.get(setting).isPresent();
      if (needed && !given) {
        problems.error(
            "missing-setting", settings.place(), "%s needs '%s'; add it", way.name, setting.name());
      } else if (given && !needed && !Way.names(way.takes).contains(setting.name())) {
        problems.error(
            "unused-setting",
            settings.place(setting),
            "%s does not use '%s'; remove it, or set it to none",
            way.name,
            setting.name());
      }
    }
    problems.stopOnErrors();
    return way.prepare.apply(settings, problems);
  }

  private static Map<String, Way> byName() {
    Map<String, Way> ways = new LinkedHashMap<>();
    WAYS.forEach(way -> ways.put(way.name, way));
    return ways;
  }
}
