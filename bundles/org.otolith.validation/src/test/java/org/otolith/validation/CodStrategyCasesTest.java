package org.otolith.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.otolith.language.testing.TestFiles;

/** Lett and Doubleday's cod, by the formulas of its example. */
class CodStrategyCasesTest extends PublishedCases {
  private static final String LETT = "lett-doubleday-1976-cod-simulation/";

  private static String example(String from, String upTo) throws IOException {
    String all =
        Files.readString(TestFiles.ROOT.resolve("examples/southern-gulf-cod/strategies.assess"));
    return all.substring(all.indexOf(from), all.indexOf(upTo));
  }

  private static String calm(String model) {
    return model.replaceAll("(normal\\([\\d.]+), [\\d.]+\\)", "$1, 0)");
  }

  /** The example's model, started from the case's stock as one winter at this F leaves it. */
  private String cod(String coefficient, String winter, String rule, boolean random)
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
    String model =
        example("  season \"summer\"", "  strategy \"F\"")
            .replace("before = 1 }", "before = " + adults + " }")
            .replace("1.1675", coefficient);
    return step(
        "simulate",
        "years = 100 burn_in = 50 b_lim = 10 kt collapse = 0 natural_mortality = 0.2 selection = 1"
            + " plus_group = false maturity = [3 = 0, 4..16 = 1] numbers = "
            + fish
            + " weight = "
            + grown
            + " replicates = "
            + (random ? 50 : 1)
            + "\n"
            + (random ? model : calm(model))
            + "strategy 's' { "
            + rule
            + " }");
  }

  private String atEffort(String coefficient, String summer, String winter, boolean random)
      throws IOException {
    return cod(
        coefficient, winter, "f = " + winter + " fixed_f = [summer = " + summer + "]", random);
  }

  /** The expected values are from releng/peers/strategies. */
  @Test
  void theCodModelWithoutNoise() throws IOException {
    String years = atEffort("1.1675", "0.15", "0.3", false) + ".trajectories.";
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
          atEffort(
              row.get("quadratic_coefficient"), row.get("f_summer"), row.get("f_winter"), true);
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

  /**
   * Nothing dies or grows, and the spawners stay as they are for three years, so the third year's
   * catch shows its recruits.
   */
  @Test
  void theCodModelsComponents() throws IOException {
    String variables = "season 'winter' { } " + calm(example("  variable \"may\"", "  // Eq. 14"));
    String recruitment = example("  recruitment = ", "  strategy \"F\"");
    for (Row row : rows(LETT + "computed-components.csv")) {
      String stock =
          "years = 3 replicates = 1 natural_mortality = 0 weight = 1 plus_group = false selection ="
              + " [3 = 1, 4..7 = 0] maturity = [3..4 = 0, 5..7 = 1] numbers = [3..4 = 0, 6..7 = 0,"
              + " 5 = "
              + row.get("spawning_biomass")
              + " * 1000] strategy 's' { f = ln(2) }\n";
      Map<String, String> formulas =
          Map.of(
              "log_eggs_plus_1",
              "recruitment = (c) -> max(0, c * abs(c)) * 1 fish",
              "larvae",
              "recruitment = (log_larvae) -> 10 ^ log_larvae * 1 fish",
              "recruits",
              recruitment,
              "recruits_alternative",
              recruitment.replace("1.1675", "1.68"));
      formulas.forEach(
          (column, formula) ->
              check(
                  "(2 * "
                      + step("simulate", stock + variables + formula)
                      + ".trajectories.yield['s', 3] / 1 kg)",
                  row.get(column)
                      + (column.startsWith("recruits") ? " * exp(-0.2)" : "")
                      + " within 1e-9"));
      String grown =
          step("simulate", stock + "recruitment = 1 " + example("  growth  ", "  size_selection"));
      check(
          "ln(" + grown + ".trajectories.stock['s', 2] / " + row.get("spawning_biomass") + " kt)",
          row.get("growth_rate") + " within 1e-9");
    }
    spec.add("acknowledge 'no formula takes' because 'Each run isolates one part of the model.'");
    assertPasses(25);
  }

  /**
   * The expected values are from releng/peers/strategies, and each tolerance with noise is three
   * standard errors of 50 runs against 2,000. The printed yields at 50,000 and 170,000 t are not
   * reproduced: the printed equations give almost no recruits there.
   */
  @Test
  void theCodModelUnderBiomassControl() throws IOException {
    // The yield of year 10 without noise; with it, the mean and the deviation of the runs' means.
    Map<String, List<Double>> peer =
        Map.of(
            "50.0",
            List.of(9138.56437979, 0.0, 0.0),
            "92.0",
            List.of(52212.3270207, 47715.0, 1686.0),
            "120.0",
            List.of(52024.1645799, 48646.0, 1516.0),
            "150.0",
            List.of(47921.9801198, 37376.0, 2547.0),
            "170.0",
            List.of(5327.48285636, 11171.0, 1425.0));
    for (Row row : rows(LETT + "expected-biomass-control.csv")) {
      String level = row.get("spawning_biomass");
      List<Double> expected = Objects.requireNonNull(peer.get(level));
      String rule = "escapement = " + level + " kt fixed_f = [summer = 0]";
      check(
          cod("1.1675", "0", rule, false) + ".trajectories.yield['s', 10]",
          expected.get(0) + " within 1e-8");
      String mean = cod("1.1675", "0", rule, true) + ".summary.yield['s']";
      check(
          mean,
          expected.get(1)
              + " t within "
              + (3 * expected.get(2) * Math.sqrt(1.0 / 50 + 1.0 / 2000) + 0.5)
              + " t");
      if (!List.of("50.0", "170.0").contains(level)) {
        check(mean, row.get("mean_yield") + " kt within 17%");
      }
    }
    assertPasses(13);
  }
}
