package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.table.Table;
import org.otolith.cli.internal.CommandRun;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.language.testing.TestFiles;

/** Smith's (1988) printouts, to the tolerances of their cases, and the examples of surveys. */
class SurveyCasesTest extends PublishedCases {
  private static final String STRATIFIED = "smith-1988-stratified-4vn-cod-1985/";
  private static final String LENGTH = "smith-1988-length-4vn-cod-1986/";
  private static final String AGE = "smith-1988-age-4vn-cod-1985/";

  private static String csv(String file) {
    return "csv('" + OutsideData.file("cases/" + file) + "')";
  }

  private String written(String name, String header, Stream<String> lines) throws IOException {
    return "csv('"
        + Files.write(
            folder.resolve(name), Stream.concat(Stream.of(header), lines.distinct()).toList())
        + "')";
  }

  private static String cells(Row row, String... columns) {
    return Stream.of(columns).map(row::get).collect(Collectors.joining(","));
  }

  private void near(String result, String expected, double most) {
    check(result, expected + " within absolute(" + most + ")");
  }

  private String printed(String measure) {
    return step(
        "survey",
        "sets = "
            + csv(STRATIFIED + "sets.csv")
            + " strata = "
            + csv(STRATIFIED + "strata.csv")
            + " measure = '"
            + measure
            + "'");
  }

  private String inferred() {
    return step(
        "survey",
        "sets = "
            + csv(STRATIFIED + "sets-inferred-raw.csv")
            + " strata = "
            + csv(STRATIFIED + "strata-inferred-raw.csv")
            + " measure = 'count' distance = 'distance_nm' area = 'area_nm2' tow_area = 41 * 1.75 /"
            + " 6080.2");
  }

  @Test
  void theStratifiedMeanIsAsPrinted() throws IOException {
    String printed = printed("number");
    String raw = inferred();
    Row all = rows(STRATIFIED + "expected-summary.csv").get(0);
    check(printed + ".index.total", all.get("total") + " within 1e-5");
    near(printed + ".index.mean", all.get("mean"), 0.005);
    check(printed + ".index.df", all.get("df"));
    Stream.of("total_upper", "mean_upper", "mean_lower")
        .forEach(limit -> check(printed + ".index." + limit, all.get(limit) + " within 2e-4"));
    check(printed + ".index.total_lower", "-183555232 within 2e-4");
    near(printed + ".large_sets.of_mean[set = 64]", "87%", 0.5);
    near(raw + ".index.total", all.get("total"), 4);
    for (Row row : rows(STRATIFIED + "expected-strata.csv")) {
      String stratum = "[" + row.get("stratum") + "]";
      near(printed + ".strata.mean" + stratum, row.get("mean"), 0.01);
      check(printed + ".strata.total" + stratum, row.get("total") + " within 6e-4");
      near(
          printed + ".strata.variance" + stratum,
          row.get("variance"),
          Math.max(0.01, 2e-5 * Double.parseDouble(row.get("variance"))));
      near(raw + ".strata.total" + stratum, row.get("total"), 4);
    }
    assertPasses(21);
  }

  @Test
  void theStratifiedMeanMatchesAnIndependentCalculation() throws IOException {
    for (Row row :
        rows(STRATIFIED + "computed-summary.csv").stream()
            .filter(line -> !line.get("t").equals("4.303"))
            .toList()) {
      String step = row.get("variable").endsWith("raw") ? inferred() : printed(row.get("variable"));
      Stream.of(
              "total",
              "total_se",
              "total_upper",
              "total_lower",
              "mean",
              "mean_se",
              "mean_upper",
              "mean_lower",
              "df")
          .forEach(column -> check(step + ".index." + column, row.get(column) + " within 1e-9"));
      spec.add("survey " + step + "_endless like " + step + " { finite_population = false }");
      check(step + "_endless.index.total_se", row.get("total_se_no_fpc") + " within 1e-9");
    }
    assertPasses(30);
  }

  @Test
  void noWayBackFromLogarithmsReachesTheArithmeticMean() throws IOException {
    spec.add("survey logs like " + printed("number") + " { estimator = log }");
    Map.of("geometric", "73", "less_constant", "72", "corrected", "262", "arithmetic", "503")
        .forEach((way, expected) -> near("logs.strata_logs." + way + "[42]", expected, 0.5));
    assertPasses(4);
  }

  @ParameterizedTest
  @CsvSource({
    "printed, 0.007, 0.013, 0.3, 0.015, 0.52, 1.9",
    "inferred_raw, 0.005, 0.005, 0.02, 0.005, 0.005, 0.02"
  })
  void numbersAtLengthAreAsPrinted(
      String input,
      double mean,
      double variance,
      double total,
      double allMean,
      double allVariance,
      double allTotal)
      throws IOException {
    boolean raw = !input.equals("printed");
    String file = LENGTH + (raw ? "numbers-at-length-inferred-raw.csv" : "numbers-at-length.csv");
    String[] columns =
        raw ? new String[] {"stratum", "set", "distance_nm"} : new String[] {"stratum", "set"};
    String sets =
        written(
            "sets.csv",
            String.join(",", columns),
            rows(file).stream().map(row -> cells(row, columns)));
    String step =
        step(
            "survey",
            "sets = "
                + sets
                + " strata = "
                + csv(LENGTH + "strata.csv")
                + " lengths = "
                + csv(file)
                + " length = 'length_cm' by_stratum = true "
                + (raw ? "distance = 'distance_nm'" : "count = 'number'"));
    for (Row row : rows(LENGTH + "expected-stratum.csv")) {
      boolean all = row.get("length_cm").equals("total");
      String table =
          step + (all ? ".strata[442]" : ".strata_at_length[442, " + row.get("length_cm") + "]");
      near(table + ".mean", row.get("mean"), all ? allMean : mean);
      near(table + ".variance", row.get("variance"), all ? allVariance : variance);
      near(table + ".total", row.get("total_thousands"), all ? allTotal : total);
    }
    for (Row row :
        rows(LENGTH + "computed-stratum.csv").stream()
            .filter(line -> line.get("input").equals(input))
            .toList()) {
      String table =
          step
              + (row.get("length_cm").equals("total")
                  ? ".all_lengths"
                  : ".at_length[" + row.get("length_cm") + "]");
      check(table + ".total", row.get("total_thousands") + " within 1e-9");
      check(table + ".total_se", row.get("total_se_fish") + " fish within 1e-9");
    }
    rows(LENGTH + "expected-set-totals.csv")
        .forEach(
            row ->
                near(step + ".sets.catch[set = " + row.get("set") + "]", row.get("number"), 0.03));
    if (raw) {
      for (String length : List.of("91", "106")) {
        check(
            step + ".at_length.total_se[" + length + "]",
            row(LENGTH + "expected-survey.csv", "length_cm", length).get("total_se")
                + " fish within 0.4 fish");
      }
    }
    assertPasses(37 * 5 + 5 + (raw ? 2 : 0));
  }

  @Test
  void theKeyGivesThePrintedAgesOfSetSeventy() throws IOException {
    String key =
        step(
            "age_length_key",
            "otoliths = " + csv(AGE + "age-length-key.csv") + " length = 'length_cm'");
    check(key + ".aged", "132");
    rows(AGE + "computed-key-proportions.csv")
        .forEach(
            row ->
                check(
                    key + ".key.proportion[" + cells(row, "length_cm", "age") + "]",
                    row.get("proportion") + " within 1e-9"));
    List<Row> margins =
        rows(AGE + "expected-key-totals.csv").stream()
            .filter(row -> !row.get("count").equals("0") && row.get("value").matches("\\d+"))
            .toList();
    margins.forEach(
        row ->
            check(
                key
                    + (row.get("margin").equals("age") ? ".at_age" : ".at_length")
                    + ".otoliths["
                    + row.get("value")
                    + "]",
                row.get("count")));
    String step =
        step(
            "survey",
            "sets = "
                + written("sets.csv", "stratum,set,distance", Stream.of("42,70,1.7"))
                + " strata = "
                + csv(AGE + "strata.csv")
                + "[stratum = 42] distance = 'distance' single_set = unknown length = 'length_cm'"
                + " key = "
                + key
                + " lengths = "
                + csv(AGE + "set70-inferred-lengths.csv"));
    check(
        step + ".at_age.mean", csv(AGE + "computed-set70-ages.csv") + "[age = 2..14] within 1e-9");
    rows(AGE + "numbers-at-age.csv").stream()
        .filter(row -> row.get("set").equals("70") && row.get("age").matches("[2-9]|1\\d"))
        .forEach(
            row -> near(step + ".at_age.mean[" + row.get("age") + "]", row.get("number"), 0.004));
    assertPasses(1 + 47 + margins.size() + 1 + 12);
  }

  /**
   * The sets' lengths are not printed, so each age is given a length of its own, and the unknown
   * age one without otoliths.
   */
  @Test
  void numbersAtAgeAreAsPrinted() throws IOException {
    List<Row> numbers = rows(AGE + "numbers-at-age.csv");
    String key =
        step(
            "age_length_key",
            "otoliths = "
                + written(
                    "key.csv",
                    "length,age",
                    IntStream.rangeClosed(0, 13).mapToObj(age -> age + "," + age)));
    String step =
        step(
            "survey",
            "by_stratum = true key = "
                + key
                + " strata = "
                + csv(AGE + "strata.csv")
                + "[stratum = 42] sets = "
                + written(
                    "sets.csv",
                    "stratum,set",
                    numbers.stream().map(row -> cells(row, "stratum", "set")))
                + " lengths = "
                + written(
                    "lengths.csv",
                    "set,length,count",
                    numbers.stream()
                        .map(row -> cells(row, "set", "age", "number").replace("unknown", "99"))));
    spec.add("acknowledge 'no otoliths for fish of 99 cm' because 'They are the unknown age.'");
    Function<Row, String> table =
        row ->
            step
                + (row.get("age").equals("total")
                    ? ".strata[42]"
                    : ".strata_at_age[42, '" + row.get("age") + "']");
    for (Row row : rows(AGE + "expected-stratum.csv")) {
      boolean all = row.get("age").equals("total");
      near(table.apply(row) + ".mean", row.get("mean"), 0.004);
      near(
          table.apply(row) + ".variance",
          row.get("variance"),
          Math.max(0.02, (all ? 3e-5 : 4e-4) * Double.parseDouble(row.get("variance"))));
      near(table.apply(row) + ".total", row.get("total_thousands"), all ? 1 : 0.31);
    }
    for (Row row : rows(AGE + "computed-stratum.csv")) {
      check(table.apply(row) + ".variance", row.get("variance") + " within 1e-9");
      check(table.apply(row) + ".total", row.get("total_thousands") + " within 1e-9");
    }
    check(
        step + ".unaged.mean",
        row(AGE + "computed-stratum.csv", "age", "unknown").get("mean") + " within 1e-9");
    assertPasses(16 * 5 + 1);
  }

  @ParameterizedTest
  @CsvSource({"cod-survey-4vn/survey, 7", "simulated-raw-data/raw-to-advice, 3"})
  void eachExampleBuildsWithoutWarnings(String example, int checks) {
    CommandRun run =
        CommandRun.of(
                "build", TestFiles.ROOT.resolve("examples/" + example + ".assess"), "--out", folder)
            .succeeded();
    assertThat(run.out()).containsPattern("checks +" + checks + " passed\\R");
    assertThat(run.err()).doesNotContain("warning");
  }

  /** A tow that was shorter than recorded met more fish, so the stock is larger. */
  @Test
  void correctingOneTowChangesTheAdvisedCatch() throws IOException {
    Path example =
        TestFiles.copyExample("simulated-raw-data", folder).resolve("raw-to-advice.assess");
    BuildEngine engine = new BuildEngine();
    double before = advised(engine, example);
    TestFiles.edit(folder.resolve("data/survey-sets.csv"), "2024,7,2,70,1.9", "2024,7,2,70,0.9");
    assertThat(advised(engine, example) / before).isBetween(1.002, 1.1);
  }

  private static double advised(BuildEngine engine, Path example) {
    BuildOutcome build =
        engine.build(
            new SpecPlanner(MethodCatalogue.onClassPath()).plan(example), 1, BuildMonitor.SILENT);
    Table options =
        build
            .step("advice")
            .flatMap(StepOutcome::result)
            .flatMap(result -> result.table("options"))
            .orElseThrow()
            .table();
    assertThat(options.keys().get(0).cell(0).text()).isEqualTo("F0.1");
    return options.find("catch").orElseThrow().cell(0).number();
  }
}
