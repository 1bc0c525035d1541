package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.cli.internal.CommandRun;

/**
 * Published yields per recruit: tightly against independent calculations, and loosely against the
 * print.
 */
class YieldCasesTest extends PublishedCases {
  private static final String TIGHT = " within 1e-9";

  /** The independent points of the two 1976 cases come from a search, and a peak is flat. */
  private static final String SEARCHED = " within 1e-6";

  /** Takes a case's exact points and curves, and the settings of each of their rows. */
  private void mohn(String name, Function<Row, String> settings) throws IOException {
    for (Row row : rows(name + "/computed-exact-reference-points.csv")) {
      boolean priced = row.get("variant").equals("economic");
      // A price is that of a kg, and the cases weigh in g.
      String column = priced ? ".revenue" : ".yield";
      String unit = priced ? " / 1000" : " g";
      List<Row> curve =
          rows(name + "/computed-yield-curve.csv").stream()
              .filter(
                  computed ->
                      Stream.of("variant", "entry_age")
                          .allMatch(key -> computed.get(key).equals(row.get(key))))
              .toList();
      String step =
          step(
              "per_recruit",
              settings.apply(row)
                  + " natural_mortality = 0.1 at = "
                  + curve.stream().map(point -> point.get("f")).toList());
      Map.of("Fmax", "f_max", "F0.1", "f_01")
          .forEach(
              (point, f) -> {
                String key = "['" + point + (priced ? " of revenue']" : "']");
                check(step + ".reference_points.f" + key, row.get(f) + TIGHT);
                check(
                    step + ".reference_points" + column + key,
                    row.get("yield_" + f) + unit + TIGHT);
              });
      curve.forEach(
          computed ->
              check(
                  step + ".curve" + column + "[" + computed.get("f") + "]",
                  computed.get("yield") + unit + TIGHT));
    }
  }

  @Test
  void mohnsThompsonBell() throws IOException {
    data("d", "mohn-1988-thompson-bell/scallop.csv", "g");
    mohn(
        "mohn-1988-thompson-bell",
        row ->
            "weight = d.weight selection = 1 first_capture = "
                + row.get("entry_age")
                + " plus_group = "
                + row.get("variant").equals("plus_group"));
    assertPasses(6 * 19);
  }

  private static String grown(String name, String parameter) throws IOException {
    return row(name + "/computed-growth.csv", "name", parameter).get("value");
  }

  @Test
  void mohnsBevertonHolt() throws IOException {
    String name = "mohn-1988-beverton-holt";
    String growth = grown(name, "w_inf") + " g, " + grown(name, "k") + ", " + grown(name, "t0");
    mohn(
        name,
        row ->
            "model = beverton_holt("
                + growth
                + ", 3, "
                + (row.get("variant").equals("plus_group") ? "none" : "12")
                + ") first_capture = "
                + row.get("entry_age"));
    assertPasses(6 * 19);
  }

  @Test
  void mohnsBaranov() throws IOException {
    String name = "mohn-1988-baranov-yield";
    data("d", name + "/scallop.csv", "g");
    String growth = "70.5 mm, " + grown(name, "a") + " g * 70.5 ^ 3, " + grown(name, "d") + " mm";
    mohn(
        name,
        row -> "model = baranov(" + growth + ", d.height[" + row.get("entry_age") + "] * 1 mm)");
    assertPasses(3 * 19);
  }

  @Test
  void mohnsQuartersWithPricesAndSeasons() throws IOException {
    data("d", "mohn-1988-quarterly-yield/scallop-quarterly.csv", "g");
    mohn(
        "mohn-1988-quarterly-yield",
        row ->
            "weight = d.weight plus_group = false first_capture = "
                + row.get("entry_age")
                + switch (row.get("variant")) {
                  case "economic" -> " selection = d.selectivity price = d.price_factor";
                  case "seasonal_harvest" -> " selection = d.seasonal * 4";
                  default -> " selection = d.selectivity";
                });
    assertPasses(9 * 19);
  }

  private String bevertonHolt(Row stock, Row growth, Row capture, String more) {
    return step(
        "per_recruit",
        "model = beverton_holt("
            + String.join(
                ", ",
                stock.get("winf_kg"),
                growth.get("k"),
                growth.get("t0"),
                stock.get("age_recruit"),
                stock.get("age_max"))
            + ") natural_mortality = "
            + stock.get("m")
            + " first_capture = "
            + capture.get("age_first_capture")
            + more);
  }

  private void computed(String name, String key) throws IOException {
    for (Row row : rows(name + "/computed-fmax.csv")) {
      Row stock = row(name + "/parameters.csv", key, row.get(key));
      String step = bevertonHolt(stock, stock, row, "");
      check(step + ".fmax", row.get("fmax") + SEARCHED);
      check(step + ".f01", row.get("f01") + SEARCHED);
      check(step + ".reference_points.yield['Fmax']", row.get("ypr_at_fmax_kg") + TIGHT);
    }
    for (Row row : rows(name + "/computed-yield-grid.csv")) {
      Row stock = row(name + "/parameters.csv", key, row.get(key));
      check(
          bevertonHolt(stock, stock, row, " at = " + row.get("f")) + ".curve.yield",
          row.get("ypr_kg") + TIGHT);
    }
  }

  @Test
  void hallidaysCod() throws IOException {
    String name = "halliday-1976-cod-beverton-holt";
    computed(name, "area");
    for (Row row : rows(name + "/expected-fmax.csv")) {
      Row stock = row(name + "/parameters.csv", "area", row.get("area"));
      Row unrounded =
          row("halliday-1976-cod-growth/computed-parameters.csv", "area", row.get("area"));
      check(
          bevertonHolt(stock, stock, row, "") + ".fmax",
          row.get("fmax") + " within absolute(0.015)");
      check(
          bevertonHolt(stock, unrounded, row, "") + ".fmax",
          row.get("fmax") + " within absolute(0.008)");
    }
    assertPasses(12 + 112 + 8);
  }

  @Test
  void mayosRedfish() throws IOException {
    String name = "mayo-1976-redfish-beverton-holt";
    computed(name, "sex");
    for (Row row : rows(name + "/expected-fmax.csv")) {
      Row stock = row(name + "/parameters.csv", "sex", row.get("sex"));
      String step = bevertonHolt(stock, stock, row, " at = " + row.get("fmax"));
      if (row.get("sex").equals("male")) {
        check(step + ".fmax", row.get("fmax") + " within absolute(0.01)");
      } else {
        // The printed F does not reproduce, but lies on the flat of the peak.
        check(step + ".curve.yield", step + ".reference_points.yield['Fmax'] within 0.11%");
      }
    }
    assertPasses(12 + 28 + 4);
  }

  @Test
  void deCardenassHalibut() throws IOException {
    String name = "de-cardenas-1999-yield-per-recruit";
    data("d", name + "/biology.csv", "kg");
    spec.add(
        "data lines = csv('"
            + OutsideData.file("cases/" + name + "/regressions-approximate.csv")
            + "')");
    Row printed = rows(name + "/expected-reference-points.csv").get(0);
    for (Row row : rows(name + "/computed-reference-points.csv")) {
      String step =
          step(
              "survey_projection",
              "intercept = lines.intercept slope = lines.slope weight = d.weight selection ="
                  + " d.selectivity equilibrium = "
                  + row.get("biomass"));
      Stream.of("ratio_max", "yield_max", "ratio_01", "yield_01")
          .forEach(value -> check(step + "." + value, row.get(value) + TIGHT));
      if (row.get("biomass").equals("at_survey")) {
        Stream.of("ratio_max", "ratio_01")
            .forEach(value -> check(step + "." + value, printed.get(value) + " within 11%"));
      }
    }
    assertPasses(10);
  }

  @Test
  void theScallopSpecBuildsAsItStands() {
    assertThat(
            CommandRun.of("build", OutsideData.file("specs/scallop.assess"), "--out", folder)
                .succeeded()
                .out())
        .containsPattern("checks +2 passed");
  }

  @Test
  void northSeaPlaiceFromItsFit() throws IOException {
    spec.add("import '" + OutsideData.file("specs/plaice.assess") + "'");
    String step = step("per_recruit", "of = fit average = 2015..2017");
    check(step + ".f01", "0.181553 within 1e-5");
    check(step + ".fmax", "0.264843 within 1e-5");
    assertPasses(3);
  }
}
