package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.otolith.api.problem.Severity;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;

/**
 * Published projections and equilibria: tightly against independent calculations, and loosely
 * against the print.
 */
class ForecastCasesTest extends PublishedCases {
  private static final String TIGHT = " within 1e-9";

  private static String csv(String file) {
    return "csv('" + OutsideData.file("cases/" + file) + "')";
  }

  @Test
  void theSpecsOfTheDesignBuildAsTheyStand() {
    for (String name : List.of("plaice-advice", "scallop")) {
      BuildOutcome build = SpecBuilds.inMemory(OutsideData.file("specs/" + name + ".assess"));
      assertThat(build.problems()).noneMatch(problem -> problem.severity() != Severity.NOTE);
      assertThat(build.checks())
          .hasSizeGreaterThan(1)
          .extracting(CheckOutcome::state)
          .containsOnly(CompletionState.DONE);
    }
  }

  @Test
  void hallidaysOptionsAndLongTermCatches() throws IOException {
    String name = "halliday-1976-cod-projection/";
    spec.add("data at_age = " + csv(name + "at-age.csv"));
    String biology =
        " weight = at_age.weight_kg  selection = at_age.selection  natural_mortality = 0.2 "
            + " plus_group = false ";
    String perRecruit = step("per_recruit", biology);
    List<Row> printed = rows(name + "expected-options.csv");
    List<Row> computed = rows(name + "computed-options.csv");
    for (int i = 0; i < computed.size(); i++) {
      Row row = computed.get(i);
      String recruits = row.get("recruits_millions");
      List<Row> start =
          rows(name + "start-1974.csv").stream()
              .filter(line -> line.get("recruits_millions").equals(recruits))
              .toList();
      Function<String, String> column =
          heading ->
              start.stream()
                  .map(line -> line.get(heading))
                  .collect(Collectors.joining(", ", "[", "]"));
      String forecast =
          step(
              "forecast",
              biology
                  + "first_year = 1975  recruitment = "
                  + recruits
                  + " millions  numbers = survivors_of(f = "
                  + column.apply("f")
                  + ", numbers = "
                  + column.apply("number_millions")
                  + " * 1 millions)  interim { catch = 60 kt }  option 'A' { f = "
                  + row.get("f_1976")
                  + " }");
      String steady =
          step(
              "equilibrium",
              "per_recruit = "
                  + perRecruit
                  + "  recruitment = constant("
                  + recruits
                  + " millions)  at = "
                  + row.get("f_1976"));
      check(forecast + ".summary.f['A', 1975]", row.get("f_1975") + TIGHT);
      check(forecast + ".options.catch", row.get("catch_1976_t") + TIGHT);
      check(steady + ".curve.yield", row.get("long_term_catch_t") + TIGHT);
      check(forecast + ".options.catch", printed.get(i).get("catch_1976_t") + " within 500 t");
      check(steady + ".curve.yield", printed.get(i).get("long_term_catch_t") + " within 500 t");
    }
    assertPasses(20);
  }

  @Test
  void theSilverHakeAtEachAge() throws IOException {
    String name = "doubleday-1976-silver-hake-projection/";
    spec.add("import '" + TestFiles.ROOT.resolve("examples/silver-hake/projection.assess") + "'");
    spec.add(
        "data weight = [1 = 0.051, 2 = 0.159, 3 = 0.27, 4 = 0.426, 5 = 0.635, 6 = 0.905] * 1 kg");
    for (boolean print : List.of(false, true)) {
      String file = name + (print ? "expected" : "computed");
      check(
          "ahead.numbers['As assumed']",
          csv(file + "-at-age.csv")
              + ".number_millions * 1 millions"
              + (print ? " within 0.6 millions" : TIGHT));
      check(
          "ahead.catch_numbers['As assumed'] * weight",
          csv(file + "-at-age.csv") + ".catch_kt * 1 kt" + (print ? " within 0.6 kt" : TIGHT));
      check(
          "corrected",
          csv(file + "-totals.csv") + ".corrected_kt * 1 kt" + (print ? " within 0.7 kt" : TIGHT));
    }
    assertPasses(8);
  }

  @Test
  void mohnsYieldsUnderASeriesOfRecruits() throws IOException {
    String name = "mohn-1988-recruitment-series/";
    data("scallop", name + "scallop.csv", "g");
    spec.add("data recruits = " + csv(name + "recruitment.csv") + " * 1 millions");
    for (Row row : rows(name + "computed-yield-summary.csv")) {
      String strategy = row.get("strategy");
      String forecast =
          step(
              "forecast",
              "first_year = 1972  years = 16  weight = scallop.weight  natural_mortality = 0.1 "
                  + " plus_group = false  recruitment = recruits  selection = "
                  + csv(name + "selectivity.csv")
                  + (strategy.equals("f_1981") ? ".selectivity_1981" : ".selectivity_target")
                  + "  numbers = at_equilibrium("
                  + row.get("f")
                  + ", mean(recruits))  option 'A' { f = "
                  + row.get("f")
                  + " }");
      check(
          forecast + ".summary.catch['A']",
          csv(name + "computed-yield-series.csv") + "." + strategy + TIGHT);
      check("mean(" + forecast + ".summary.catch['A', 1972..1987])", row.get("mean_yield") + TIGHT);
    }
    String targets =
        step(
            "per_recruit",
            "weight = scallop.weight  natural_mortality = 0.1  plus_group = false  selection = "
                + csv(name + "selectivity.csv")
                + ".selectivity_target");
    check(targets + ".fmax", "0.6169 within absolute(0.00005)");
    check(targets + ".f01", "0.3962 within absolute(0.00005)");
    assertPasses(8);
  }

  /** The case counts in tens of millions, and a spawner weighs 1 kg here. */
  @Test
  void changsSustainableYields() throws IOException {
    String name = "chang-1976-flounder-sustainable-yield/";
    Function<List<String>, String> scaled =
        values ->
            "["
                + values.stream().map(value -> value + " * 10000").collect(Collectors.joining(", "))
                + "]";
    List<Row> curve = rows(name + "spawner-recruit.csv");
    String spawners = scaled.apply(curve.stream().map(row -> row.get("spawners")).toList());
    String relation =
        "tabulated("
            + spawners
            + ", "
            + scaled.apply(curve.stream().map(row -> row.get("recruits")).toList())
            + ")";
    int checks = 0;
    for (Row fishery : rows(name + "parameters.csv")) {
      String first = fishery.get("age_first_capture");
      String perRecruit =
          step(
              "per_recruit",
              "ages = 1..11  selection = 1  first_capture = "
                  + first
                  + "  catch_weight = "
                  + fishery.get("mean_weight_g")
                  + " g  stock_weight = 1 kg  maturity = [1..2 = 0, 3+ = 1]  natural_mortality ="
                  + " 0.2  plus_group = false");
      String doi =
          step(
              "equilibrium",
              "per_recruit = "
                  + perRecruit
                  + "  spawners = "
                  + spawners
                  + "  recruitment = "
                  + relation);
      for (Row row : rows(name + "computed-equilibrium.csv")) {
        if (row.get("age_first_capture").equals(first)
            && !row.get("yield_t").isEmpty()
            && Double.parseDouble(row.get("f")) > 0) {
          String at = "[" + Math.round(10_000 * Double.parseDouble(row.get("spawners"))) + "]";
          check(doi + ".sustained.f" + at, row.get("f") + " within 1e-8");
          check(doi + ".sustained.yield" + at, row.get("yield_t") + " within 1e-8");
          checks += 2;
        }
      }
      check(
          doi + ".sustained.yield[30000]", (first.equals("1") ? "19951" : "22242") + " within 1%");
      check("max(" + doi + ".sustained.yield[1000..90000])", doi + ".sustained.yield[30000]");
    }
    assertThat(checks).isEqualTo(44);
    assertPasses(48);
  }
}
