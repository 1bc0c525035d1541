package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.data.internal.layout.Row;
import org.otolith.data.internal.problem.Severity;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.State;

/** Harvest strategies against their three published cases, and in the examples. */
class StrategyCasesTest extends SharedCases {
  private static final String WALTER = "walter-1976-nonequilibrium-yield/";
  private static final String DOUBLEDAY = "doubleday-1976-fluctuating-production/";
  private static final String LETT = "lett-doubleday-1976-cod-simulation/";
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

  /** The example's model, started from the case's stock as one winter at this F leaves it. */
  private String cod(String coefficient, String summer, String winter, boolean random)
      throws IOException {
    double[] numbers =
        IntStream.range(0, 14).mapToDouble(i -> 60_000 * Math.exp(-0.5 * i)).toArray();
    double[] weights = IntStream.range(0, 14).mapToDouble(i -> 0.35 * Math.exp(0.25 * i)).toArray();
    double adults = IntStream.range(1, 14).mapToDouble(i -> numbers[i] * weights[i]).sum() / 1e5;
    List<String> fish = new ArrayList<>();
    List<String> grown = new ArrayList<>(List.of("3 = 0.3"));
    for (int i = 0; i < 13; i++) {
      double weight = weights[i] * Math.exp(0.275 / (1 + Math.exp(0.6 * adults - 1)));
      double selected =
          new NormalDistribution(null, 40, 7.5)
              .cumulativeProbability(Math.pow(10, (Math.log10(weight) + 5.16) / 3.05));
      fish.add(
          (i + 4) + " = " + numbers[i] * Math.exp(-0.1 - Double.parseDouble(winter) * selected));
      grown.add((i + 4) + " = " + weight);
    }
    String example =
        Files.readString(Run.ROOT.resolve("examples/southern-gulf-cod/strategies.assess"));
    String model =
        example
            .substring(example.indexOf("  season \"summer\""), example.indexOf("  strategy \"F\""))
            .replace("before = 1 }", "before = " + adults + " }")
            .replace("1.1675", coefficient);
    return step(
        "simulate",
        "years = 100 burn_in = 50 b_lim = 10 kt collapse = 0 natural_mortality = 0.2 selection ="
            + " 1 plus_group = false maturity = [3 = 0, 4..16 = 1] numbers = "
            + fish
            + " weight = "
            + grown
            + " replicates = "
            + (random ? 50 : 1)
            + "\n"
            + (random ? model : model.replaceAll("(normal\\([\\d.]+), [\\d.]+\\)", "$1, 0)"))
            + "strategy 's' { f = "
            + winter
            + " fixed_f = [summer = "
            + summer
            + "] }");
  }

  /** The expected values are from releng/peer-strategies. */
  @Test
  void theCodModelWithoutNoise() throws IOException {
    String years = cod("1.1675", "0.15", "0.3", false) + ".trajectories.";
    Map.of(
            1,
            List.of(80288.2772152, 33566.8526534),
            5,
            List.of(123930.412615, 47261.8721114),
            30,
            List.of(136351.315715, 51276.6870898))
        .forEach(
            (year, expected) -> {
              check(years + "stock['s', " + year + "]", expected.get(0) + " within 1e-9");
              check(years + "yield['s', " + year + "]", expected.get(1) + " within 1e-9");
            });
    assertPasses(6);
  }

  /**
   * Each tolerance on collapse is three standard errors of 50 runs against 400, and one run more.
   */
  @Test
  void theCodModelUnderEffortControl() throws IOException {
    int checks = 0;
    for (Row row : rows(LETT + "computed-effort-control.csv")) {
      String run =
          cod(row.get("quadratic_coefficient"), row.get("f_summer"), row.get("f_winter"), true);
      double collapsed = Double.parseDouble(row.get("collapsed_fraction"));
      check(
          run + ".trajectories.risk['s', 100] / 100%",
          collapsed
              + " within absolute("
              + (3 * Math.sqrt(collapsed * (1 - collapsed) * (1.0 / 50 + 1.0 / 400)) + 0.02)
              + ")");
      checks++;
      for (Row printed : rows(LETT + "expected-effort-control.csv")) {
        if (collapsed < 0.2
            && printed.get("f_summer").equals(row.get("f_summer"))
            && printed.get("f_winter").equals(row.get("f_winter"))) {
          check(run + ".survivors.yield['s']", row.get("mean_yield") + " kt within 2%");
          check(run + ".survivors.yield['s']", printed.get("mean_yield") + " kt within 17%");
          checks += 2;
        }
      }
    }
    assertPasses(checks);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "atlantic-mackerel/quotas",
        "fluctuating-production/effort",
        "southern-gulf-cod/strategies",
        "simulated-xsa/with-feedback"
      })
  void theExamplesBuild(String example) {
    Build build = Run.inMemory(Run.ROOT.resolve("examples/" + example + ".assess"));
    assertThat(build.problems()).noneMatch(problem -> problem.severity() != Severity.NOTE);
    assertThat(build.checks()).isNotEmpty().allMatch(check -> check.state() == State.DONE);
  }
}
