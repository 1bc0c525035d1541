package org.otolith.validation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.language.testing.TestFiles;

/** The papers of Pope and Horwood, against the independent calculations of their cases. */
class MixedFisheryCasesTest extends PublishedCases {
  private static final String POPE = "pope-1976-interacting-species-yield/";
  private static final String HORWOOD = "horwood-1976-two-species-schaefer/";

  private void include(String example) {
    spec.add("import '" + TestFiles.ROOT.resolve("examples/" + example + ".assess") + "'");
  }

  @Test
  void interactingStocks() throws IOException {
    include("pilchard-anchovy/interaction");
    for (Row row : rows(POPE + "computed-yields.csv")) {
      String quantity = row.get("quantity");
      String column = quantity.replaceAll("ratio_._to_._|max_", "").replaceAll("(\\d)$", "_$1");
      String result =
          row.get("system").equals("single")
              ? "weak.stocks.msy['" + quantity.replace("_msy", "") + "']"
              : quantity.startsWith("ratio")
                  ? "weak.ratios." + column + (quantity.startsWith("ratio_2") ? "[2]" : "[0.5]")
                  : row.get("system") + ".points." + column + "['joint']";
      check(result, row.get("value") + (column.startsWith("f_") ? "" : " kt") + " within 1e-9");
    }
    assertPasses(7 + 28);
  }

  @Test
  void effortSharedByAbundance() throws IOException {
    include("two-species-schaefer/shared-effort");
    Map<String, String> results =
        Map.of(
            "line_zero_f",
            "pooled_effort_limit",
            "f_at_best_proportional_yield",
            "shared_effort_msy",
            "best_proportional_yield",
            "shared_msy",
            "sum_of_msy",
            "sum_of_msy");
    for (String set : List.of("a", "b", "c")) {
      Map<String, String> own =
          rows(HORWOOD + "computed-results.csv").stream()
              .filter(row -> row.get("set").equals(set))
              .collect(Collectors.toMap(row -> row.get("quantity"), row -> row.get("value")));
      String step =
          step(
              "mixed_fishery",
              "stock 'x' { r = 0.35 q = 1 k = 0.35 / "
                  + own.get("b1")
                  + " } stock 'y' { r = 0.45 q = 1 k = 0.45 / "
                  + own.get("b2")
                  + " } sharing { pooled_at = [0.1, 0.2] }");
      results.forEach(
          (quantity, value) -> check(step + "." + value, own.get(quantity) + " within 1e-6"));
      for (Row row : rows(HORWOOD + "computed-equilibria.csv")) {
        if (row.get("set").equals(set)) {
          Stream.of("biomass_1", "biomass_2", "yield")
              .forEach(
                  column ->
                      check(
                          step + ".sharing." + column + "[" + row.get("f") + "]",
                          row.get(column.replace("_", "")) + " within 1e-9"));
        }
      }
    }
    assertPasses(5 + 12 + 63);
  }

  @Test
  void jointQuotas() throws IOException {
    include("labrador-cod-redfish/joint-quotas");
    spec.add("mixed_fishery long like both { quota 'q' { years = 1974..2200 effort = 21000 } }");
    Map<String, String> results =
        Map.of(
            "joint msy",
            "both.msy",
            "joint effort_msy_days",
            "both.effort_msy",
            "joint effort_cut_percent",
            "both.effort_cut",
            "allocation_regression slope",
            "both.fitted_power",
            "allocation_regression p_value",
            "both.fitted_p",
            "effort_quota_limit cod_effort_days",
            "long.quotas.effort_1['q', 2200]",
            "effort_quota_limit redfish_effort_days",
            "long.quotas.effort_2['q', 2200]",
            "effort_quota_limit yield",
            "long.quotas.catch['q', 2200]");
    for (Row row : rows("pope-1976-cod-redfish-mixed-fishery/computed-results.csv")) {
      String result = results.get(row.get("analysis") + " " + row.get("quantity"));
      if (result != null) {
        check(result, row.get("value") + (result.endsWith("cut") ? "%" : "") + " within 1e-8");
      }
    }
    check("long.quotas.effort[quota = 'q']", "21000 within 1e-12");
    assertPasses(6 + 8 + 1);
  }

  @Test
  void aStockMayBeAProductionFit() throws IOException {
    spec.add(
        "data wg = lowestoft('"
            + TestFiles.ROOT.resolve("examples/simulated-xsa/data/index.txt")
            + "')");
    String fit =
        step(
            "production",
            "catch = wg.landings method = schnute effort = csv('"
                + TestFiles.ROOT.resolve("examples/simulated-xsa/data/effort.csv")
                + "')");
    String step =
        step(
            "mixed_fishery",
            "stock 'x' { of = "
                + fit
                + " } stock 'y' { of = "
                + fit
                + " } sharing { } quota 'q' { years = 2025..2200 effort = 2 * "
                + fit
                + ".effort_msy }");
    check(step + ".msy", "2 * " + fit + ".msy within 1e-9");
    check(step + ".quotas.catch['q', 2200]", "2 * " + fit + ".msy within 1e-6");
    assertAgrees(2);
  }
}
