package org.otolith.validation;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.language.testing.GeneratedSpec;
import org.otolith.language.testing.TestFiles;

/** Agreement with R's survey package on a seeded survey. releng/peers/survey made the files. */
class PeerSurveyTest extends GeneratedSpec {
  private static String csv(String name) {
    return "csv('"
        + TestFiles.ROOT.resolve(
            "bundles/org.otolith.validation/src/test/peer-survey/" + name + ".csv")
        + "')";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          index     | index     | confidence = 90%
          endless   | index     | finite_population = false
          post      | index     | post_strata = zones
          average   | index     | sets = sets[thin = 1]  single_set = average
          certainty | index     | sets = sets[thin = 1]  single_set = zero
          logs      | logs      | estimator = log  log_constant = 0.5
          delta     | index     | estimator = delta
          at-length | at_length | lengths = lengths
          at-age    | at_age    | lengths = lengths  key = key
          day       | index     | day_night { period = 'period'  use = day }
          day-night | day_night | day_night { period = 'period'  station = 'station' }
          """)
  void eachEstimateAgrees(String expected, String table, String settings) throws IOException {
    spec.add(
        "data sets = "
            + csv("sets")
            + " data zones = "
            + csv("post-strata")
            + " data lengths = "
            + csv("lengths"));
    spec.add("age_length_key key { by = 'year' otoliths = " + csv("otoliths") + " }");
    String plain =
        step(
            "survey",
            "sets = sets measure = 'number' distance = 'distance' strata = " + csv("strata"));
    spec.add("survey varied like " + plain + " { " + settings + " }");
    check("varied." + table, csv("expected-" + expected) + " within 1e-10");
    assertPasses(1);
  }
}
