package org.otolith.validation.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The specs that are timed. In each, the step of interest is the last of its method, and is called
 * timed.
 */
final class Workloads {
  static final Path ROOT = Path.of(System.getProperty("otolith.root"));
  static final Path PLAICE = ROOT.resolve("../shared/specs/plaice.assess").normalize();

  /** Those that can be scaled. */
  static final List<String> SCALED =
      List.of(
          "vpa",
          "separable",
          "xsa",
          "adapt",
          "catch_at_age",
          "retrospective",
          "bootstrap",
          "equilibrium",
          "forecast",
          "production",
          "growth",
          "maturity",
          "logbook",
          "datras",
          "catch_rate",
          "survey",
          "survey_long",
          "simulate",
          "closed_loop");

  private static final String ON_PLAICE = "import '" + PLAICE + "'\n";
  private static final String SURVEYS =
      "[fleet(csv('spring.csv'), 'Spring', 0, 0), fleet(csv('autumn.csv'), 'Autumn', 0, 0)]";
  private static final String TUNED = " { stock = fish  indices = " + SURVEYS + " }\n";

  private Workloads() {}

  /**
   * Writes a spec and its data.
   *
   * @param scale 1 for the usual size, or 10
   */
  static Path write(String name, int scale, Path folder) throws IOException {
    return Files.writeString(
        folder.resolve("timed.assess"), spec(name, scale, new Invented(folder)));
  }

  private static String spec(String name, int scale, Invented data) {
    Supplier<String> stock = () -> scale == 1 ? data.stock(30, 10) : data.stock(15 * scale, 20);
    return switch (name) {
      case "plaice_adapt", "plaice_catch_at_age" ->
          ON_PLAICE
              + name.substring("plaice_".length())
              + " timed { stock = plaice  indices = tuning }";
      case "plaice_bootstrap" -> ON_PLAICE + "bootstrap timed { of = fit  replicates = 1000 }";
      case "plaice_forecast" -> ON_PLAICE + forecast(10 * scale);
      case "vpa" -> stock.get() + "vpa timed { stock = fish  terminal_f = 0.3  oldest_f = 0.3 }";
      case "separable" ->
          stock.get() + "separable timed { stock = fish  reference_age = 4  terminal_f = 0.3 }";
      case "xsa", "adapt", "catch_at_age" -> stock.get() + name + " timed" + TUNED;
      case "retrospective" ->
          stock.get() + "xsa fit" + TUNED + "retrospective timed { of = fit  peels = 5 }";
      case "bootstrap" ->
          data.stock(30, 10)
              + "xsa fit"
              + TUNED
              + "bootstrap timed { of = fit  replicates = "
              + 1000 * scale
              + " }";
      case "equilibrium" ->
          data.stock(30, 10)
              + "xsa fit"
              + TUNED
              + "per_recruit ypr { of = fit }\n"
              + "stock_recruit sr { of = fit  curves = segmented }\n"
              + "equilibrium timed { per_recruit = ypr  recruitment = sr  stochastic { b_lim = 40"
              + " kt  replicates = "
              + 200 * scale
              + " } }";
      case "forecast" -> data.stock(30, 10) + "xsa fit" + TUNED + forecast(10 * scale);
      case "simulate" -> strategies(200 * scale);
      case "closed_loop" -> closedLoop(100 * scale);
      default -> onRecords(name, scale, data);
    };
  }

  private static String onRecords(String name, int scale, Invented data) {
    switch (name) {
      case "production" -> {
        data.series(30 * scale);
        return "data past = csv('series.csv')\n"
            + "production timed { catch = past.catch  index = past.index }";
      }
      case "growth", "maturity" -> {
        data.fish(10_000 * scale);
        return name + " timed { records = csv('fish.csv') }";
      }
      case "datras" -> {
        data.exchange(500_000_000L * scale);
        return "data ibts = datras('exchange.csv', species = 126437)\n"
            + "check sum(ibts.lengths.count) = sum(ibts.hauls.count) within 1e-9";
      }
      case "logbook" -> {
        data.logbook(1_000_000 * scale);
        return "data trips = csv('logbook.csv')";
      }
      case "catch_rate" -> {
        data.trips(1_000_000 * scale);
        return "catch_rate timed { records = csv('trips.csv')  factors = ['vessel', 'area',"
            + " 'month'] }\n"
            + "check timed.anova.df['model'] = 199";
      }
      case "survey", "survey_long" -> {
        data.survey(400 * scale, name.equals("survey"));
        return """
        age_length_key key { otoliths = csv('otoliths.csv')  by = 'year' }
        survey timed {
          sets = csv('sets.csv')  strata = csv('strata.csv')  lengths = csv('lengths.csv')  distance = 'distance'  key = key
        }\
        """;
      }
      default -> throw new IllegalArgumentException("there is no workload " + name);
    }
  }

  /** Options of all five kinds, on 1000 replicates over an interim and ten years. */
  private static String forecast(int options) {
    List<String> targets =
        List.of(
            "f = 0.1",
            "catch = 90000",
            "f = ices_rule(0.2, 560 kt, 210 kt)  max_increase = 0.2",
            "f_multiplier = 1",
            "ssb_next = 500000");
    return String.format(
        Locale.ROOT,
        """
        bootstrap spread { of = fit  replicates = 1000 }
        stock_recruit sr { of = fit  curves = segmented }
        forecast timed {
          of = spread  recruitment = sr  years = 10  previous_tac = 112 kt  interim { f_multiplier = 1 }
          %s
        }\
        """,
        IntStream.range(0, options)
            .mapToObj(i -> "option '" + i + "' { " + targets.get(i % 5) + " + " + i + " / 1000 }")
            .collect(Collectors.joining("\n")));
  }

  private static String strategies(int years) {
    return String.format(
        Locale.ROOT,
        """
        simulate timed {
          ages = 1..10  plus_group = true  natural_mortality = 0.2  f_before_spawning = 0.2
          weight = [0.1, 0.4, 0.9, 1.5, 2.2, 3, 3.7, 4.3, 4.8, 5.5]
          selection = [1 = 0.1, 2 = 0.5, 3..10 = 1]  maturity = [1..2 = 0, 3 = 0.5, 4..10 = 1]
          numbers = at_equilibrium(0.3, 100000)  recruitment = beverton_holt(120000, 10000, sigma = 0.6)
          b_lim = 30 kt  collapse = 0  replicates = 1000  years = %d
          strategy 'F' { f = [%s] }
        }\
        """,
        years,
        Invented.across(40, i -> i + " / 50"));
  }

  private static String closedLoop(int replicates) {
    return String.format(
        Locale.ROOT,
        """
        import '%s'
        stock_recruit sr { of = spring_only  use = segmented }
        simulate timed {
          of = spring_only  recruitment = sr  years = 20  replicates = %d
          assessment { refit = true  lag = 1 }
          strategy 'rule' { f = ices_rule(0.3, 60 kt) }
        }\
        """,
        ROOT.resolve("examples/simulated-xsa/simulated.assess"),
        replicates);
  }
}
