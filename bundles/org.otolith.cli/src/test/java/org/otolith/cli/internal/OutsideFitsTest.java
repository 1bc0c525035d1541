package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.example.fits.TrendMethod;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.language.testing.TestFiles;

/** Fits that a plug-in defines, with the API alone, go through every step that takes a fit. */
class OutsideFitsTest {
  private static final String STOCK =
      """
      data wg = lowestoft("data/index.txt")
      stock cod { source = wg  plus_group = 8  fbar = 3..6 }
      data spring = csv("spring.csv")
      data autumn = csv("autumn.csv")
      """;

  private static final String STEPS =
      """
      retrospective retro { of = fit  peels = 3 }
      leave_one_out fleets { of = fit }
      bootstrap boot { of = fit  replicates = 100 }
      sensitivity by_m { of = fit  setting = "cod.natural_mortality"  values = [0.15, 0.25] }
      per_recruit ypr { of = fit }
      stock_recruit recruits { of = fit  curves = beverton_holt }
      replacement lines { of = fit }
      stock_production budget { of = fit  random_m { cv = 0.1  replicates = 100 } }
      export_flr flr { of = fit }
      forecast advice { of = boot  recruitment = recruits  option "F 0.3" { f = 0.3 } }
      simulate loop {
        of = fit  recruitment = recruits  years = 4  replicates = 3
        assessment { refit = true }
        strategy "Rule" { f = (ssb) -> 0.3 }
      }
      """;

  @TempDir static Path folder;
  private static Path plugins;

  @BeforeAll
  static void packThePluginAndItsData() throws IOException, URISyntaxException {
    Path classes = Path.of(TrendMethod.class.getResource("TrendMethod.class").toURI()).getParent();
    Map<String, byte[]> jar = new TreeMap<>();
    try (Stream<Path> files = Files.list(classes)) {
      for (Path file : files.toList()) {
        jar.put("org/example/fits/" + file.getFileName(), Files.readAllBytes(file));
      }
    }
    String services =
        Stream.of("OutsideXsaMethod", "SteadyBiomassMethod", "TrendMethod", "TrendMethod$Resampled")
            .map(name -> "org.example.fits." + name + "\n")
            .collect(Collectors.joining());
    jar.put(PluginJar.SERVICE_FILE, services.getBytes(StandardCharsets.UTF_8));
    plugins = PluginJar.zip(folder.resolve("plugins/fits.jar"), jar).getParent();

    // Each index is the true numbers at ages 1 to 6, with errors that follow a sine wave.
    TestFiles.copyExample("simulated-xsa", folder);
    Files.writeString(
        folder.resolve("truth.assess"),
        STOCK.lines().limit(2).collect(Collectors.joining("\n"))
            + "\nvpa truth { stock = cod  terminal_f = 0.4  oldest_f = 0.4 }");
    CommandRun.of("build", folder.resolve("truth.assess")).succeeded();
    List<String> numbers = Files.readAllLines(folder.resolve("results/truth/truth/numbers.csv"));
    for (String season : List.of("spring", "autumn")) {
      StringBuilder index = new StringBuilder("year,age,index\n");
      for (String line : numbers.subList(1, numbers.size())) {
        String[] cells = line.split(",");
        for (int age = 1; age <= 6; age++) {
          double error = 0.2 * Math.sin(season.charAt(0) * age + Integer.parseInt(cells[0]) * 7);
          index.append(
              cells[0]
                  + ","
                  + age
                  + ","
                  + Double.parseDouble(cells[age]) * Math.exp(error) / 100
                  + "\n");
        }
      }
      Files.writeString(folder.resolve(season + ".csv"), index);
    }
  }

  private static CommandRun run(String command, String name, String spec) throws IOException {
    return CommandRun.of(
        command, Files.writeString(folder.resolve(name + ".assess"), spec), "--plugins", plugins);
  }

  @Test
  void anOutsideTunedFitGivesEveryStepTheResultsOfTheSameBuiltInFit() throws IOException {
    run(
            "build",
            "outside",
            STOCK + "outside_xsa fit { stock = cod  indices = [spring, autumn] }\n" + STEPS)
        .succeeded();
    run(
            "build",
            "inside",
            STOCK
                + """
                xsa fit {
                  stock = cod  power_up_to = none  q_plateau = 5  f_shrink_ages = 2
                  indices = [fleet(spring, "index 1", 0, 0), fleet(autumn, "index 2", 0, 0)]
                }
                """
                + STEPS)
        .succeeded();

    Map<String, String> outside = tables("outside");
    assertThat(outside.keySet())
        .contains(
            "fit/summary.csv",
            "retro/rho.csv",
            "fleets/latest.csv",
            "boot/survivors.csv",
            "by_m/summary.csv",
            "ypr/curve.csv",
            "advice/limits.csv",
            "loop/errors.csv",
            "flr/flstock.csv");
    assertThat(tables("inside")).containsAllEntriesOf(outside);
  }

  /** A profile lists a fit's own values, which the two methods do not share. */
  private static Map<String, String> tables(String spec) throws IOException {
    Map<String, String> files = TestFiles.contents(folder.resolve("results/" + spec));
    files
        .keySet()
        .removeIf(
            name ->
                !name.endsWith(".csv")
                    || name.equals("by_m/profile.csv")
                    || name.equals("fit/values.csv"));
    return files;
  }

  @Test
  void anOutsideFitWithoutAgesIsProjectedAndCompared() throws IOException {
    CommandRun build =
        run(
            "build",
            "steady",
            """
            steady_biomass fit { }
            trend other { }
            forecast advice { of = fit  delta { }  option "F 0.1" { f = 0.1 } }
            simulate trial { of = fit  years = 5  strategy "Same" { f = 0.2 } }
            mixed_fishery both { stock "a" { of = fit }  stock "b" { r = 0.2  k = 400 } }
            compare runs { of = [fit, other] }

            // The surplus at 500 t is 0.4 x 500 x (1 - 500 / 1000) = 100 t, which is also MSY.
            check advice.options.catch["F 0.1"] = 50 t within 1e-12
            check advice.options.ssb_next["F 0.1"] = 550 t within 1e-12
            check advice.delta.catch_sd["F 0.1", 2011] = 0.1 * 50 t within 1e-6
            check trial.summary.yield["Same"] = 100 t within 1e-12
            check both.sum_of_msy = 100 t + 20 t within 1e-12
            check runs.differences.biomass["other", 2005] = 2005 / 500 - 1 within 1e-12
            """);
    assertThat(build.succeeded().out()).containsPattern("checks +6 passed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          retrospective s { of = bare }    | a fit that can be repeated without its last years
          leave_one_out s { of = bare }    | a fit that can be repeated without one of its indices
          bootstrap s { of = bare }        | a fit that can be repeated on resampled residuals
          per_recruit s { of = bare }      | an age-structured fit
          stock_recruit s { of = bare }    | an age-structured fit
          replacement s { of = bare }      | an age-structured fit
          stock_production s { of = bare } | an age-structured fit
          export_flr s { of = bare }       | an age-structured fit
          forecast s { of = bare }         | a fit with numbers at age or a production curve
          mixed_fishery s { stock "a" { of = bare } } | a production fit
          simulate s { of = bare  years = 5  strategy "a" { f = 0.1 } } | a fit with numbers at age
          """)
  void checkNamesTheCapabilityThatAFitLacks(String step, String needed) throws IOException {
    CommandRun check = run("check", "lacking", "trend bare { }\n" + step);

    assertThat(check.status()).isOne();
    assertThat(check.err())
        .contains(
            "lacking.assess:2:"
                + (step.indexOf("bare") + 1)
                + ": error: 'of' must be the name of "
                + needed)
        .contains("the fit that trend gives lacks that capability, so name another fit");
  }

  @Test
  void checkLooksThroughABootstrapToItsFit() throws IOException {
    CommandRun check =
        run(
            "check",
            "through",
            """
            resampled_trend fit { }
            bootstrap boot { of = fit }
            forecast advice { of = boot  option "a" { f = 0.1 } }
            """);

    assertThat(check.status()).isOne();
    assertThat(check.err())
        .contains(
            "through.assess:3:24: error: this is a bootstrap of the resampled_trend step 'fit', and"
                + " 'of' needs one of a fit with numbers at age or a production curve");
  }

  @Test
  void checkRefusesAClosedLoopOnAFitThatCannotBeRepeated() throws IOException {
    CommandRun check =
        run(
            "check",
            "loop",
            """
            steady_biomass fit { }
            simulate s { of = fit  years = 5  assessment { refit = true }  strategy "a" { f = 0.1 } }
            """);

    assertThat(check.status()).isOne();
    assertThat(check.err())
        .contains(
            "loop.assess:2:56: error: refit = true needs a fit that can be repeated on other data");
  }
}
