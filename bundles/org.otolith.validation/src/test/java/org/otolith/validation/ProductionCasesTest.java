package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.language.testing.SpecBuilds;

/**
 * Published production fits: tightly against independent calculations, and loosely against the
 * print.
 */
class ProductionCasesTest extends PublishedCases {
  private static final String COD = "rivard-1988-production-4tvn-cod/";

  @Test
  void polachecksThreeStocksFromTheDefaultStarts() throws IOException {
    for (Row row : rows("polacheck-1993-production/computed-fit.csv")) {
      boolean lobster = row.get("stock").equals("lobster");
      String unit = lobster ? " t" : " kt";
      String scale = lobster ? "1" : "1000";
      String data =
          "csv('"
              + OutsideData.file("cases/polacheck-1993-production/" + row.get("stock") + ".csv")
              + "', units = [catch ="
              + unit
              + "])";
      String fit =
          step(
              "production",
              "catch = "
                  + data
                  + ".catch  index = "
                  + data
                  + ".index"
                  + (row.get("index_timing").startsWith("mid") ? "  timing = middle" : ""));
      Map.of(
              "r",
              row.get("r"),
              "k",
              row.get("K") + unit,
              "q",
              row.get("q") + " / " + scale,
              "sigma",
              row.get("sigma"),
              "rss",
              row.get("sum_of_squares"),
              "msy",
              row.get("msy") + unit,
              "effort_msy",
              row.get("effort_msy") + " * " + scale,
              "next_biomass",
              row.get("biomass_next_year") + unit)
          .forEach((name, value) -> check(fit + "." + name, value + " within 1e-4"));
    }
    // The lobster's sum of squares is a long flat valley, so its two fits are not final.
    assertAgrees(48, 16);
  }

  private String rivard(String name, String series, String period, String more) throws IOException {
    return step("production", rivard(name, series, period) + "  " + more);
  }

  /** The settings for one of Rivard's series, over the years that it has. */
  static String rivard(String name, String series, String period) throws IOException {
    List<Row> all = rows(name + "catch-and-indices.csv");
    String column =
        all.get(0).cells().keySet().stream()
            .filter(heading -> heading.startsWith(series.toLowerCase(Locale.ROOT) + "_"))
            .findFirst()
            .orElseThrow();
    List<String> years =
        all.stream().filter(row -> !row.get(column).isEmpty()).map(row -> row.get("year")).toList();
    String data = "csv('" + OutsideData.file("cases/" + name + "catch-and-indices.csv") + "')";
    return "catch = "
        + data
        + ".catch_t  "
        + (column.contains("mortality") ? "effort" : "index")
        + " = "
        + data
        + "."
        + column
        + "  years = "
        + years.get(period.equals("last14") ? years.size() - 14 : 0)
        + ".."
        + years.get(period.equals("first14") ? 13 : years.size() - 1);
  }

  @Test
  void schnutesRegressions() throws IOException {
    for (String name : List.of(COD, "rivard-1988-production-4x-haddock/")) {
      for (Row row : rows(name + "computed-schnute.csv")) {
        if (!row.get("mey").startsWith("-")) {
          String fit = rivard(name, row.get("series"), row.get("period"), "method = schnute");
          Map.of("msy", "mey", "effort_msy", "f_mey", "correlation", "correlation", "k", "b_inf")
              .forEach(
                  (value, column) -> check(fit + "." + value, row.get(column) + " within 1e-7"));
        }
      }
    }
    // Four of the nine regressions leave r or K with a CV above 1.
    assertAgrees(36, 16);
  }

  @Test
  void theNegativeMsyOfSeriesEIsRefused() throws IOException {
    rivard(COD, "E", "all", "method = schnute");
    assertThat(SpecBuilds.inMemory(Files.write(folder.resolve("case.assess"), spec)).problems())
        .anyMatch(
            problem ->
                problem.isError() && problem.message().contains("Schnute's c is not above 0"));
  }

  @Test
  void theFitsThatEffortDrives() throws IOException {
    for (Row row : rows(COD + "computed-nonlinear.csv")) {
      String fit =
          rivard(
              COD,
              row.get("series"),
              "all",
              "method = effort_driven  residuals = "
                  + (row.get("residuals").equals("relative") ? "relative" : "plain"));
      Map.of(
              "msy",
              "mey",
              "effort_msy",
              "f_mey",
              "correlation",
              "correlation",
              "r",
              "r",
              "next_biomass",
              "b_end",
              "transient.catch['2/3 FMSY']",
              "next_year_yield_at_two_thirds_f_mey")
          .forEach((value, column) -> check(fit + "." + value, row.get(column) + " within 1e-4"));
    }
    assertAgrees(24);
  }

  @Test
  void yearsThatGoUnusedAreNamed() throws IOException {
    spec.add(
        "data d = csv('" + OutsideData.file("cases/polacheck-1993-production/hake.csv") + "')");
    check(
        step("production", "catch = d.catch[1965..1987] index = d.index timing = middle")
            + ".observations",
        "23");
    step("equilibrium_production", "catch = d.catch index = d.index[1965..1985]");
    assertAgrees(1);
    assertThat(SpecBuilds.inMemory(folder.resolve("case.assess")).problems())
        .anyMatch(problem -> problem.message().startsWith("index has year 1988 outside"))
        .anyMatch(problem -> problem.message().startsWith("index lacks years 1986..1988"));
  }
}
