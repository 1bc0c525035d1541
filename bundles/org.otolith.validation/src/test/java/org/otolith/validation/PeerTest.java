package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.cli.internal.CommandRun;

/**
 * XSA against FLXSA. The files are compared here, apart from the program's own readers and checks.
 */
class PeerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "north-sea-plaice",
        "western-channel-plaice",
        "north-sea-haddock",
        "irish-sea-plaice"
      })
  void xsaMatchesThePeer(String stock) throws IOException {
    Path source = OutsideData.file("cases/" + stock + "-xsa");
    Path spec = Files.writeString(folder.resolve("peer.assess"), spec(source));
    CommandRun.of("build", spec, "--out", folder.resolve("out")).succeeded();
    for (String table : List.of("numbers", "f", "summary", "survivors")) {
      assertAgrees(
          source.resolve("peer-" + table + ".csv"),
          folder.resolve("out/fit/" + table + ".csv"),
          1,
          true);
    }
    assertAgrees(
        source.resolve("peer-mohn-rho.csv"), folder.resolve("out/retro/rho.csv"), 1, false);
    assertAgrees(
        source.resolve("peer-retro.csv"), folder.resolve("out/retro/summary.csv"), 2, true);
    assertAgrees(
        source.resolve("peer-catchability.csv"),
        folder.resolve("out/fit/catchability.csv"),
        2,
        true);
    assertAgrees(
        source.resolve("peer-residuals.csv"), folder.resolve("out/fit/residuals.csv"), 3, false);
    assertAgrees(
        source.resolve("peer-default-stop-numbers.csv"),
        folder.resolve("out/early/numbers.csv"),
        1,
        true);
    assertAgrees(
        source.resolve("peer-default-stop-f.csv"), folder.resolve("out/early/f.csv"), 1, true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plaice", "hake-vpa"})
  void theFixedSpecsBuildAsTheyStand(String name) {
    assertThat(
            CommandRun.of("build", OutsideData.file("specs/" + name + ".assess"), "--out", folder)
                .succeeded()
                .out())
        .contains("1 passed");
  }

  static Map<String, String> settings(Path source) throws IOException {
    return Files.readAllLines(source.resolve("settings.csv")).stream()
        .map(line -> line.split(","))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  static String spec(Path source) throws IOException {
    Map<String, String> peer = settings(source);
    String fleets =
        Files.readAllLines(source.resolve("peer-catchability.csv")).stream()
            .skip(1)
            .map(line -> "tuning[\"" + line.split(",")[0] + "\"]")
            .distinct()
            .collect(Collectors.joining(", "));
    String text =
        """
        data tuning = lowestoft("<folder>/<tuning>")
        stock s { source = lowestoft("<folder>/<index>")  plus_group = <plusgroup>  fbar = <fbar.min>..<fbar.max> }
        xsa fit {
          stock = s  indices = [<chosen>]  power_up_to = <rage>  q_plateau = <qage>  min_se = <min.nse>
          f_shrink_se = <fse>  f_shrink_years = <shk.yrs>  f_shrink_ages = <shk.ages>
          population_shrink = <shk.n>  taper_years = <tsrange>  taper_power = <tspower>
        }
        retrospective retro { of = fit  peels = 5 }
        xsa early like fit { tolerance = 1e-9  max_iterations = 30 }
        """;
    peer.putAll(
        Map.of(
            "folder",
            source.toString(),
            "chosen",
            fleets,
            "rage",
            peer.get("rage").replace("-1", "none")));
    return Pattern.compile("<([\\w.]+)>")
        .matcher(text)
        .replaceAll(name -> Matcher.quoteReplacement(peer.get(name.group(1))));
  }

  private static void assertAgrees(Path peer, Path own, int keys, boolean relative)
      throws IOException {
    Map<String, Double> expected = cells(peer, keys);
    Map<String, Double> actual = cells(own, keys);
    assertThat(expected).isNotEmpty();
    assertThat(actual.keySet()).containsAll(expected.keySet());
    expected.forEach(
        (cell, value) ->
            assertThat(actual.get(cell))
                .as(own.getFileName() + " " + cell)
                .isCloseTo(value, within(1e-6 * (relative ? Math.abs(value) : 1))));
  }

  private static Map<String, Double> cells(Path file, int keys) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(file).stream().map(line -> List.of(line.split(",", -1))).toList();
    Map<String, Double> cells = new HashMap<>();
    for (List<String> row : rows.subList(1, rows.size())) {
      for (int column = keys; column < row.size(); column++) {
        if (row.get(column).matches("-?\\d.*")) {
          cells.put(
              row.subList(0, keys) + rows.get(0).get(column).replace("+", ""),
              Double.valueOf(row.get(column)));
        }
      }
    }
    return cells;
  }
}
