package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.cli.internal.CommandRun;
import org.otolith.language.testing.TestFiles;

/** Growth, maturity and mortality against their published cases, against R, and in the examples. */
class BiologyCasesTest extends PublishedCases {
  private static final String COD = "halliday-1976-cod-growth/";
  private static final String HAKE = "doubleday-1976-silver-hake-growth/";
  private static final String MATURITY = "doubleday-1976-silver-hake-maturity/";
  private static final String FLOUNDER = "chang-1976-flounder-catch-curve/";
  private static final String REDFISH = "mayo-1976-redfish-catch-curve/";
  private static final String SURVEYS = "halliday-1976-cod-survey-mortality/";
  private static final String COHORT = "winters-1988-cohort-model/";

  private static String csv(String file, String... keys) {
    return "csv('"
        + OutsideData.file("cases/" + file)
        + "'"
        + (keys.length == 0 ? "" : ", keys = ['" + String.join("', '", keys) + "']")
        + ")";
  }

  private void near(String result, String expected, double gap) {
    check(result, expected + " within absolute(" + gap + ")");
  }

  @Test
  void hallidaysCodGrowth() throws IOException {
    String used =
        step(
            "growth",
            "records = "
                + csv(COD + "length-at-age.csv")
                + "[used = 1] length = 'length_cm' by = 'area'");
    for (String area : List.of("4Vs", "4W")) {
      Row printed = row(COD + "expected-parameters.csv", "area", area);
      Row computed = row(COD + "computed-parameters.csv", "area", area);
      for (String name : List.of("linf_cm", "k", "t0")) {
        String result =
            used + ".parameters." + name.replace("linf_cm", "l_inf") + "['" + area + "']";
        near(result, printed.get(name), name.equals("linf_cm") ? 0.05 : 0.005);
        check(result, computed.get(name) + " within 1e-5");
      }
      check(used + ".fits.rss['" + area + "']", computed.get("rss") + " within 1e-9");
      check(used + ".fits.n['" + area + "']", computed.get("n"));
      double oldest = area.equals("4W") ? 10.25 : 9.25;
      String ages =
          rows(COD + "length-at-age.csv").stream()
              .filter(
                  row ->
                      row.get("area").equals(area) && Double.parseDouble(row.get("age")) <= oldest)
              .map(row -> row.get("age"))
              .collect(Collectors.joining(", "));
      String rare =
          step(
              "growth",
              "records = "
                  + csv(COD + "length-at-age.csv")
                  + "[area = '"
                  + area
                  + "', age = ["
                  + ages
                  + "]] length = 'length_cm'");
      near(rare + ".l_inf", area.equals("4W") ? "119.6" : "88.4", 0.05);
    }
    assertPasses(18);
  }

  @Test
  void silverHakeGrowth() throws IOException {
    String yearly = csv(HAKE + "length-weight-by-year.csv");
    String pooled = step("length_weight", "log10_a = " + yearly + ".log10_a b = " + yearly + ".b");
    for (String name : List.of("log10_a", "b")) {
      near(pooled + "." + name, csv(HAKE + "expected-length-weight.csv") + "." + name, 1e-6);
    }
    String fit =
        step(
            "growth",
            "records = "
                + csv(HAKE + "length-at-age.csv")
                + " age = 'age_months' length = 'length_cm' age_unit = months predict = 1..6"
                + " length_weight = "
                + pooled
                + " model = [polynomial(2, ages = 9..21), polynomial(1, ages = 19..41, extrapolate"
                + " = true)]");
    for (int piece = 1; piece <= 2; piece++) {
      Row computed = rows(HAKE + "computed-fit.csv").get(piece - 1);
      for (int power = 0; power <= 3 - piece; power++) {
        check(
            fit + ".coefficients.estimate[" + piece + ", " + power + "]",
            computed.get("c" + power) + " within 1e-9");
      }
      check(fit + ".fits.r2[" + piece + "]", computed.get("r2") + " within 1e-9");
      check(fit + ".fits.n[" + piece + "]", computed.get("n"));
    }
    Row printed = rows(HAKE + "expected-fit.csv").get(0);
    for (int power = 0; power <= 2; power++) {
      near(
          fit + ".coefficients.estimate[1, " + power + "]",
          printed.get("c" + power),
          power == 2 ? 0.00005 : 0.0005);
    }
    // The printed weights are from the printed line, which the data give only approximately.

    String line =
        step(
            "length_weight",
            "log10_a = "
                + pooled
                + ".log10_a b = "
                + pooled
                + ".b predict = [28.122, 33.258, 38.394, 43.53, 48.666]");
    for (int age = 2; age <= 6; age++) {
      near(
          line + ".at_length.weight[" + (17850 + 428 * 12 * age) / 1000.0 + "]",
          csv(HAKE + "expected-weight-at-age.csv") + "[" + age + "]",
          0.001);
    }
    near(fit + ".at_age.weight[1]", "0.047", 0.0005);
    assertPasses(20);
  }

  @Test
  void silverHakeMaturity() throws IOException {
    String records =
        "records = "
            + csv(MATURITY + "maturity-samples.csv")
            + " length = 'length_cm' logistic = false ";
    String atLength = step("maturity", records + "against = length by = 'sex'");
    String atAge =
        records
            + "by = ['sex', 'year'] mature_above = 30 cm numbers = "
            + csv(MATURITY + "numbers-at-age-and-length.csv", "sex", "year", "age", "length_cm");
    String youngest = step("maturity", atAge + " allocation = youngest_first");
    for (String source : List.of("expected", "computed")) {
      for (Row row : rows(MATURITY + source + "-mature-at-length.csv")) {
        near(
            "100 * "
                + atLength
                + ".proportions.maturity['"
                + row.get("sex")
                + "', "
                + row.get("length_cm")
                + "]",
            row.get("percent_mature"),
            source.equals("expected") ? 0.5 : 1e-9);
      }
      near(
          "100 * " + youngest + ".proportions.maturity",
          csv(MATURITY + source + "-mature-at-age.csv", "sex", "year", "age"),
          source.equals("expected") ? 0.3 : 1e-9);
    }
    near(atLength + ".midpoints.interpolated['male']", "23.8", 0.05);
    near(atLength + ".midpoints.interpolated['female']", "26.6", 0.05);
    near(
        "100 * " + step("maturity", atAge) + ".proportions.maturity['male', 1972]",
        "[1 = 17.7, 2 = 94.4]",
        0.05);
    assertPasses(109);
  }

  @Test
  void flounderCatchCurves() throws IOException {
    spec.add("acknowledge 'missing at age 10 in 1967' because 'not printed'");
    String curves =
        step(
            "mortality",
            "estimator = catch_curve ages = 3..10 numbers = "
                + csv(FLOUNDER + "computed-catch-at-age.csv"));
    near(curves + ".estimates.z", csv(FLOUNDER + "expected-z.csv") + ".z", 0.01);
    check(curves + ".estimates.z", csv(FLOUNDER + "computed-z.csv") + ".z within 1e-9");
    check(curves + ".estimates.last[1967]", "9");
    assertPasses(3);
  }

  @Test
  void redfishLengthGroups() throws IOException {
    String numbers = "numbers = " + csv(REDFISH + "catch-at-length.csv", "year", "length_cm");
    String curve =
        numbers
            + " estimator = length_curve lengths = [26, 29, 32, 35] window = 3 cm increment = 1 cm"
            + " years = 1971..1974";
    String fixed = step("mortality", curve);
    String yearly =
        step(
            "mortality", curve + " effort = " + csv(REDFISH + "catch-effort.csv") + ".effort_days");
    for (Row row : rows(REDFISH + "computed-z.csv")) {
      String length = row.get("length_1971_cm");
      check(fixed + ".estimates.z[" + length + "]", row.get("z_fixed_effort") + " within 1e-9");
      check(yearly + ".estimates.z[" + length + "]", row.get("z_yearly_effort") + " within 1e-9");
      near(
          fixed + ".estimates.z[" + length + "]",
          row(REDFISH + "expected-z.csv", "length_1971_cm", length).get("z"),
          0.005);
    }
    for (Row row : rows(REDFISH + "computed-log-index.csv")) {
      near(
          yearly + ".points.log_index[" + row.get("length_1971_cm") + ", " + row.get("year") + "]",
          row.get("ln_index_yearly_effort"),
          1e-9);
    }
    near(fixed + ".z", "0.40", 0.005);
    near(yearly + ".z", "0.33", 0.005);
    String totals = step("length_weight", numbers + " log10_a = -1.755 b = 2.959") + ".totals";
    check(
        totals + ".mean_length",
        csv(REDFISH + "computed-length-summary.csv") + ".mean_length_cm within 1e-9");
    check(
        totals + ".weight",
        csv(REDFISH + "computed-length-summary.csv") + ".implied_catch_t within 1e-9");
    check(totals + ".weight", csv(REDFISH + "catch-effort.csv") + ".catch_t within 6%");
    assertPasses(33);
  }

  @Test
  void codBetweenSurveys() throws IOException {
    for (int age = 5; age <= 6; age++) {
      String f =
          step(
                  "mortality",
                  "estimator = surveys natural_mortality = 0.2 ages = "
                      + age
                      + "..10 numbers = "
                      + csv(SURVEYS + "survey-numbers.csv"))
              + ".estimates.f";
      for (int year = 1970; year <= 1973; year++) {
        String cell = "[year_from = " + year + ", first_age = " + age + "].f";
        check(f + "[" + year + "]", csv(SURVEYS + "computed-f.csv") + cell + " within 1e-9");
        if (year <= 1977 - age) {
          near(f + "[" + year + "]", csv(SURVEYS + "expected-f.csv") + cell, 0.005);
        }
      }
    }
    assertPasses(13);
  }

  @Test
  void wintersCohortOnEffort() throws IOException {
    String effort = " effort = " + csv(COHORT + "fishing-mortality.csv");
    String paloheimo =
        step(
            "mortality",
            "estimator = paloheimo ages = 3..16 numbers = " + csv(COHORT + "catch.csv") + effort);
    near(paloheimo + ".m", "0.199349", 5e-7);
    near(paloheimo + ".q", "0.992958", 5e-7);
    check(paloheimo + ".estimates.n", "13");
    String fry =
        step(
            "mortality",
            "estimator = z_on_effort z = "
                + csv(COHORT + "computed-virtual-population.csv")
                + ".z_virtual[3..16]"
                + effort);
    near(fry + ".m", "0.04967", 5e-6);
    near(fry + ".q", "1.277024", 5e-7);
    assertPasses(5);
  }

  @Test
  void theFitsAgreeWithR() throws IOException {
    spec.add(
        "import '"
            + TestFiles.ROOT.resolve(
                "bundles/org.otolith.validation/src/test/peer-biology/expected.assess")
            + "'");
    assertPasses(114);
  }

  @ParameterizedTest
  @CsvSource({
    "scotian-shelf-cod/growth-and-mortality, 6",
    "silver-hake/life-history, 5",
    "simulated-xsa/weighed-and-aged, 4"
  })
  void eachExampleAgreesWithItsSource(String example, int checks) {
    CommandRun run =
        CommandRun.of(
                "build", TestFiles.ROOT.resolve("examples/" + example + ".assess"), "--out", folder)
            .succeeded();
    assertThat(run.out()).containsPattern("checks +" + checks + " passed\\R");
    assertThat(run.err()).doesNotContain("warning");
  }
}
