package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.result.Result;
import org.otolith.language.testing.SpecBuilds;

/** Harvest strategies against the cases of Walter and Doubleday. */
class StrategyCasesTest extends PublishedCases {
  private static final String WALTER = "walter-1976-nonequilibrium-yield/";
  private static final String DOUBLEDAY = "doubleday-1976-fluctuating-production/";

  private static final String SLOW_STOCK = "r = 0.2 k = 100 dynamics = continuous ";

  private static String value(String file, String quantity) throws IOException {
    return row(file, "quantity", quantity).get("value");
  }

  @Test
  void waltersTrajectories() throws IOException {
    String run =
        step(
            "simulate",
            SLOW_STOCK
                + "years = 20 strategy 'constant_effort' { f = 0.1 } strategy 'constant_catch' {"
                + " catch = 5 }");
    for (Row row : rows(WALTER + "computed-trajectories.csv")) {
      Map.of("stock", "biomass_start", "f", "f", "yield", "yield")
          .forEach(
              (ours, theirs) ->
                  check(
                      run
                          + ".trajectories."
                          + ours
                          + "['"
                          + row.get("strategy")
                          + "', "
                          + row.get("year")
                          + "]",
                      row.get(theirs) + " within 1e-9"));
    }
    assertPasses(120);
  }

  @Test
  void waltersMackerelQuotas() throws IOException {
    String stock =
        "r = 0.5 k = 4 * 313000 / 0.5 q = 1e-6 dynamics = continuous years = 3 assessment { lag = 1"
            + " } interim { effort = 719000 } strategy 'w' { walter_tac = f_msy } ";
    Map<String, String> found = new HashMap<>();
    for (Row row : rows(WALTER + "mackerel-years.csv")) {
      int next = Integer.parseInt(row.get("year")) + 1;
      String run =
          step(
              "simulate",
              stock + "first_year = " + row.get("year") + " biomass = " + row.get("biomass_tons"));
      found.put("tac_" + next + "_tons", run + ".trajectories.yield['w', " + next + "]");
      found.put("biomass_1974_tons", run + ".trajectories.stock['w', 1974]");
      found.put("tac_1975_tons", run + ".trajectories.yield['w', 1975]");
    }
    for (Map.Entry<String, String> one : found.entrySet()) {
      check(one.getValue(), value(WALTER + "computed-mackerel.csv", one.getKey()) + " within 1e-9");
      check(one.getValue(), value(WALTER + "expected-mackerel.csv", one.getKey()) + " within 0.6%");
    }
    assertPasses(10);
  }

  @Test
  void waltersCatchabilityAndReplacementYield() throws IOException {
    spec.add(
        "data years = csv('" + OutsideData.file("cases/" + WALTER + "mackerel-years.csv") + "')");
    String q = "sum(years.f[1972..1973]) / sum(years.effort_days[1972..1973])";
    String computed = WALTER + "computed-mackerel.csv";
    check(q, value(computed, "q_unrounded") + " within 1e-12");
    check(q, value(WALTER + "expected-mackerel.csv", "q_unrounded") + " within 0.1%");
    String stock =
        "r = 0.5 k = 2504000 dynamics = continuous years = 2 biomass = "
            + value(computed, "biomass_1974_tons");
    String run =
        step(
            "simulate",
            stock
                + " q = "
                + q
                + " strategy 'days' { effort = 461000 + 719000 } strategy 'held' { escapement = "
                + value(computed, "biomass_1974_tons")
                + " }");
    check(run + ".summary.f['days']", "0.55 + 0.60 within 1e-12");
    check(
        run + ".summary.yield['held']", value(computed, "replacement_yield_tons") + " within 1e-9");
    assertPasses(4);
  }

  /** Eq. 34 gives 17.8 years at the F of eq. 37, and 14.7 at that of eq. 38. */
  @Test
  void waltersShortcutsLieEitherSideOfFifteenYears() throws IOException {
    spec.add("data least = ln(9) / 0.2");
    spec.add("data x_first_bound = 1 - least / 15");
    spec.add("data x_second_bound = x_first_bound / (1 + 4 * (ln(13) / ln(9) - 1) * least / 15)");
    for (Map.Entry<String, String> one :
        Map.of("x_first_bound", "18", "x_second_bound", "15").entrySet()) {
      String x = one.getKey();
      check(x, value(WALTER + "computed-recovery.csv", x) + " within 1e-12");
      check(x, value(WALTER + "expected-recovery.csv", x) + " within absolute(0.005)");
      check(
          step(
                  "simulate",
                  SLOW_STOCK + "biomass = 10 years = 30 strategy 's' { f = 0.2 * " + x + " }")
              + ".times.to_recover['s']",
          one.getValue());
    }
    assertPasses(6);
  }

  /**
   * His excess is a share of K. Integrating dP / (C - r P (1 - P / K)) from K / 10 to K gives the
   * years.
   */
  @Test
  void waltersBoundsOnTheTimeToFallHold() throws IOException {
    for (String excess : List.of("0.10", "0.25")) {
      String quantity = "years_to_tenth_bound_eps_" + excess;
      String bound = "ln(10) / ln(1 + " + excess + ")";
      check(bound, value(WALTER + "computed-recovery.csv", quantity) + " within 1e-12");
      check(bound, value(WALTER + "expected-recovery.csv", quantity) + " within absolute(0.5)");
      double width = Math.sqrt(Double.parseDouble(excess) / 0.2);
      double years = Math.ceil((Math.atan(0.5 / width) + Math.atan(0.4 / width)) / (0.2 * width));
      assertThat(years)
          .isLessThan(Double.parseDouble(value(WALTER + "expected-recovery.csv", quantity)));
      check(
          step(
                  "simulate",
                  SLOW_STOCK
                      + "collapse = 10 years = 30 strategy 's' { catch = 5 + 100 * "
                      + excess
                      + " }")
              + ".times.to_collapse['s']",
          String.valueOf(years));
    }
    assertPasses(6);
  }

  /**
   * The buffer reaches down from the equilibrium to the biomass from which the stock gains most in
   * a year.
   */
  @Test
  void doubledaysBuffer() throws IOException {
    Map<String, String> buffers = new HashMap<>();
    for (String f : List.of("1 / 2", "1 / 3")) {
      String stock =
          "r = 1 k = 1 dynamics = yearly years = 2 strategy 's' { f = " + f + " } biomass = ";
      // The gain is a parabola in the biomass, so three points find its top.
      List<String> gains =
          Stream.of("0.2", "0.3", "0.4")
              .map(
                  start ->
                      "("
                          + step("simulate", stock + start)
                          + ".trajectories.stock['s', 2] / 1 t - "
                          + start
                          + ")")
              .toList();
      String top =
          "(0.3 + 0.05 * ("
              + gains.get(0)
              + " - "
              + gains.get(2)
              + ") / ("
              + gains.get(0)
              + " - 2 * "
              + gains.get(1)
              + " + "
              + gains.get(2)
              + "))";
      buffers.put(
          f,
          "("
              + step("simulate", stock + "equilibrium")
              + ".summary.stock['s'] / 1 t - "
              + top
              + ")");
    }
    String percent = "100 * " + buffers.get("1 / 3") + " / " + buffers.get("1 / 2");
    check(
        percent + " - 100",
        value(DOUBLEDAY + "computed-analytic.csv", "buffer_gain_percent_f_third") + " within 1e-9");
    // The paper's "by 133%" is "to 133%".
    check(
        percent,
        value(DOUBLEDAY + "expected-analytic.csv", "buffer_gain_percent_f_third")
            + " within absolute(0.5)");
    assertPasses(2);
  }

  /** A simulation counts whole years. */
  @Test
  void waltersTimesToRecoverAndToFall() throws IOException {
    String file = WALTER + "computed-recovery.csv";
    String root = "0.2 * " + value(file, "x_exact");
    String up =
        step(
            "simulate",
            SLOW_STOCK
                + "biomass = 10 years = 30 strategy 'none' { f = 0 } strategy 'under' { f = "
                + root
                + " - 1e-7 } strategy 'over' { f = "
                + root
                + " + 1e-7 }");
    check(
        up + ".times.to_recover['none']", value(WALTER + "expected-recovery.csv", "minimum_years"));
    check(up + ".times.to_recover['under']", "15");
    check(up + ".times.to_recover['over']", "16");
    String down =
        step(
            "simulate",
            SLOW_STOCK
                + "collapse = 10 years = 100 strategy '1.10' { catch = 5.5 } strategy '1.25' {"
                + " catch = 6.25 }");
    for (String excess : List.of("1.10", "1.25")) {
      check(
          down + ".times.to_collapse['" + excess + "']",
          String.valueOf(
              Math.ceil(
                  Double.parseDouble(value(file, "years_to_tenth_catch_" + excess + "_msy")))));
    }
    assertPasses(5);
  }

  /**
   * With the README's 4,000 runs and tolerances where most survive, and three standard errors for
   * extinction.
   */
  @Test
  void doubledaysScenarios() throws IOException {
    int checks = 0;
    for (Row row : rows(DOUBLEDAY + "scenarios.csv")) {
      Row expected = row(DOUBLEDAY + "computed-simulations.csv", "scenario", row.get("scenario"));
      double extinct = Double.parseDouble(expected.get("extinct_fraction"));
      int runs = row.get("years").equals("100") ? 4000 : 400;
      String run =
          step(
              "simulate",
              "k = 1 dynamics = yearly biomass = equilibrium collapse = 0 replicates = "
                  + runs
                  + " r = "
                  + row.get("a")
                  + " noise = "
                  + row.get("noise")
                  + " sigma = "
                  + row.get("sigma")
                  + " years = "
                  + row.get("years")
                  + " strategy 's' { f = "
                  + row.get("a")
                  + " * "
                  + row.get("f")
                  + " }");
      check(
          run + ".analytic.yield_variance['s']", expected.get("variance_linear") + " within 1e-9");
      check(
          run + ".summary.collapsed['s'] / 100%",
          extinct
              + " within absolute("
              + (3 * Math.sqrt(extinct * (1 - extinct) * (1.0 / runs + 1.0 / 4000)) + 1.0 / runs)
              + ")");
      checks += 2;
      if (!expected.get("mean_yield_p50").isEmpty()) {
        check(run + ".survivors.yield['s']", expected.get("mean_yield_p50") + " within 1%");
        check(run + ".survivors.variance['s']", expected.get("variance_p50") + " within 3%");
        checks += 2;
      }
    }
    assertPasses(checks);
  }

  @Test
  void aLongRunWithoutNoiseSaysWhatItLeavesOut() throws IOException {
    String run =
        step(
            "simulate",
            SLOW_STOCK + "years = 1000 assessment { lag = 1 } strategy 'w' { walter_tac = f_msy }");
    Result result =
        SpecBuilds.inMemory(Files.write(folder.resolve("case.assess"), spec))
            .step(run)
            .orElseThrow()
            .result()
            .orElseThrow();
    assertThat(String.join(" ", result.remarks()))
        .contains("show 200 of the 1000 years", "Nothing is random");
    // The trajectories alone, since a lag is no error.
    assertThat(result.figures()).hasSize(1);
  }
}
