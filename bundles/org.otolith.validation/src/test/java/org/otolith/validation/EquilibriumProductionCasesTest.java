package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.language.testing.SpecBuilds;

/**
 * Published equilibrium fits, against independent calculations that are themselves within the
 * rounding of the print.
 */
class EquilibriumProductionCasesTest extends PublishedCases {
  private static final List<String> RIVARD =
      List.of("rivard-1988-production-4tvn-cod/", "rivard-1988-production-4x-haddock/");

  private String rivard(String name, String series, String period, boolean averaged, String more)
      throws IOException {
    return step(
        "equilibrium_production",
        ProductionCasesTest.rivard(name, series, period)
            + "  window = "
            + (!averaged ? 1 : name.contains("cod") ? 6 : 4)
            + "  "
            + more);
  }

  private String rivard(String name, Row row, String more) throws IOException {
    return rivard(
        name,
        row.get("series"),
        row.get("period"),
        row.get("method").equals("gulland"),
        "curve = " + row.get("model") + more);
  }

  @Test
  void rivardsRegressionsWithTheShapeFreeAndAtHisOwn() throws IOException {
    for (String name : RIVARD) {
      for (Row row : rows(name + "computed-regressions.csv")) {
        if (!row.get("mey").isEmpty()) {
          String fit = rivard(name, row, "");
          // A free shape comes from a search, and the criterion is flat in it.
          String within =
              row.get("model").equals("pella_tomlinson") ? " within 1e-5" : " within 1e-9";
          check(fit + ".msy", row.get("mey") + within);
          check(fit + ".effort_msy", row.get("f_mey") + within);
          check("-" + fit + ".correlation", row.get("correlation") + within);
        }
      }
      for (Row row : rows(name + "computed-pella-tomlinson-implied-n.csv")) {
        String fit = rivard(name, row, "  shape = " + row.get("n_times_75") + " / 75");
        Map.of("msy", "mey", "intercept", "a", "slope", "b")
            .forEach((value, column) -> check(fit + "." + value, row.get(column) + " within 1e-9"));
      }
    }
    assertAgrees(3 * (41 + 18 + 13 + 6));
  }

  @Test
  void rivardsConfidenceBands() throws IOException {
    for (Row row : rows(RIVARD.get(1) + "computed-confidence-band.csv")) {
      String fit =
          rivard(RIVARD.get(1), row.get("series"), "all", true, "at = " + row.get("effort"));
      check(fit + ".curve.low", "max(0, " + row.get("lower") + ") within 1e-9");
      check(fit + ".curve.high", "max(0, " + row.get("upper") + ") within 1e-9");
    }
    assertAgrees(32);
  }

  @Test
  void mayosDecliningWeights() throws IOException {
    spec.add(
        "data d = csv('"
            + OutsideData.file("cases/mayo-1976-redfish-production/catch-effort.csv")
            + "')");
    for (Row row : rows("mayo-1976-redfish-production/computed-fit.csv")) {
      String fit =
          step(
              "equilibrium_production",
              "effort = d.effort_adjusted  index = d.cpue_adjusted  weights = declining  window = "
                  + row.get("window_years"));
      Map.of("msy", "msy_t", "effort_msy", "effort_msy_days", "p", "p_slope", "observations", "n")
          .forEach((value, column) -> check(fit + "." + value, row.get(column) + " within 1e-9"));
    }
    assertAgrees(8);
  }

  @Test
  void hallidayAndDoubledaysWholeGrid() throws IOException {
    String name = "halliday-doubleday-1976-scotian-shelf-production/";
    spec.add("data d = csv('" + OutsideData.file("cases/" + name + "catch-effort.csv") + "')");
    for (Row row : rows(name + "computed-search-grid.csv")) {
      String fit =
          step(
              "equilibrium_production",
              "effort = d.effort  index = d.cpue  lag = "
                  + row.get("lag_years")
                  + "  grid { windows = "
                  + row.get("window_years")
                  + "  efficiencies = "
                  + row.get("efficiency_rate")
                  + " }");
      Map.of("msy", "msy", "correlation", "r", "effort_msy", "effort_msy")
          .forEach(
              (value, column) -> check(fit + ".grid." + value, row.get(column) + " within 1e-9"));
      check(fit + ".grid.effort_cut", row.get("effort_cut_1973_percent") + " / 100 within 1e-9");
    }
    assertAgrees(4 * 48);
  }

  @Test
  void theFixedSpecsBuildAsTheyStand() {
    for (String name : List.of("production", "survey")) {
      BuildOutcome build = SpecBuilds.inMemory(OutsideData.file("specs/" + name + ".assess"));
      assertThat(build.problems()).noneMatch(Problem::isError);
      assertThat(build.checks())
          .hasSize(2)
          .allMatch(check -> check.state() == CompletionState.DONE);
    }
  }

  /**
   * The print is 352,000 t at 217,000 hours for the six-year fit, and at its digits for the other.
   */
  @Test
  void popesCod() throws IOException {
    String name = "pope-1976-cod-redfish-mixed-fishery/";
    spec.add("data d = csv('" + OutsideData.file("cases/" + name + "catch-effort.csv") + "')");
    String data = "catch = d.cod_catch effort = 12 * d.cod_effort_days ";
    Map<String, String> fits =
        Map.of(
            "cod_lag_1",
            step("equilibrium_production", data + "lag = 1"),
            "cod_window_6",
            step("equilibrium_production", data + "window = 6"));
    Map<String, String> values =
        Map.of(
            "r",
            "correlation",
            "effort_msy_hours",
            "effort_msy",
            "effort_cut_percent",
            "effort_cut / 1%");
    for (Row row : rows(name + "computed-results.csv")) {
      if (fits.containsKey(row.get("analysis"))) {
        check(
            fits.get(row.get("analysis"))
                + "."
                + values.getOrDefault(row.get("quantity"), row.get("quantity")),
            row.get("value") + " within 1e-9");
      }
    }
    check(fits.get("cod_window_6") + ".msy", "352 kt within 0.5%");
    check(fits.get("cod_window_6") + ".effort_msy", "217000 within 3%");
    assertAgrees(11);
  }
}
