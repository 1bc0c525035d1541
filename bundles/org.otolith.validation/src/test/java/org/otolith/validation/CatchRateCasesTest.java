package org.otolith.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Gavaris's two components, and the example that goes from a logbook to a fit. */
class CatchRateCasesTest extends PublishedCases {
  @Test
  void everyMethodGivesGavarissRatio() throws IOException {
    String name = "gavaris-1988-two-component-catch-rates/";
    Map<String, String> settings =
        Map.of(
            "pooled",
            "",
            "multiplicative_a",
            "",
            "standardized_response_a",
            "model = fishing_power",
            "fixed_weights_equal",
            "model = fixed_weights",
            "fixed_weights_year1_effort",
            "model = fixed_weights  weights = effort  reference = 1",
            "scaled_catch_weights",
            "model = scaled",
            "scaled_paasche",
            "model = scaled  weights = paasche",
            "scaled_laspeyres",
            "model = scaled  weights = laspeyres");
    for (Row row : rows(name + "computed-indices.csv")) {
      String step =
          step(
              "catch_rate",
              "records = csv('"
                  + OutsideData.file("cases/" + name + "catch-effort.csv")
                  + "')  factors = 'component' "
                  + settings.get(row.get("method")));
      String column =
          step + (row.get("method").equals("pooled") ? ".index.pooled" : ".index.index");
      check(column + "[1]", row.get("index_year1") + " within 1e-9");
      check(column + "[2]", row.get("index_year2") + " within 1e-9");
    }
    assertPasses(16);
  }

  /** The paper's 1957 is a slip, and from 1965 it corrects for the size of vessels too. */
  @Test
  void creepGivesMayosAdjustedRates() throws IOException {
    List<Row> printed =
        rows("mayo-1976-redfish-production/catch-effort.csv").stream()
            .filter(row -> row.get("year").compareTo("1965") < 0 && !row.get("year").equals("1957"))
            .toList();
    Files.write(
        folder.resolve("rates.csv"),
        Stream.concat(
                Stream.of("year,catch,effort"),
                printed.stream().map(row -> row.get("year") + "," + row.get("cpue_raw") + ",1"))
            .toList());
    String step =
        step(
            "catch_rate",
            "records = csv('rates.csv')  model = fixed_weights  creep = 0.0274  creep_years ="
                + " 1951..1964");
    printed.forEach(
        row ->
            check(
                step + ".index.index[" + row.get("year") + "]",
                row.get("cpue_adjusted") + " within absolute(0.06)"));
    assertPasses(22);
  }
}
