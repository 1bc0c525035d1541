package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.data.internal.text.Sha256;
import org.otolith.report.internal.display.Program;

class ResultFolderTest {
  @TempDir Path folder;
  private Path spec;
  private Path out;

  @BeforeEach
  void copyExample() throws IOException {
    spec = Run.copyExample("scotian-shelf-cod", folder).resolve("cod.assess");
    out = folder.resolve("results/cod");
  }

  static Map<String, String> contents(Path root) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(Program.relative(root, file), Files.readString(file));
      }
    }
    return contents;
  }

  private JsonObject manifest() throws IOException {
    return JsonParser.parseString(Files.readString(out.resolve("manifest.json"))).getAsJsonObject();
  }

  @Test
  void theFolderHasTheFixedLayout() throws IOException {
    Run.of("build", spec).succeeded();
    Map<String, String> files = contents(out);
    assertThat(files.get("fit/numbers.csv"))
        .startsWith("year,1,2,3,4,5,6,7,8,9,10,11\n1958,104086.43");
    assertThat(files.get("fit/summary.csv")).startsWith("year,recruits,biomass,fbar,catch\n");
    assertThat(files.get("fit/values.csv")).isEqualTo("name,value\n");
    assertThat(files.get("fit/fbar.svg"))
        .startsWith("<svg")
        .contains(">1960<")
        .doesNotContain("1,960");
    assertThat(files.get("report.html"))
        .contains("<svg")
        .doesNotContainPattern("(src|href)=\"(?!#|data:)");
    JsonObject fit = manifest().getAsJsonArray("steps").get(1).getAsJsonObject();
    assertThat(fit.getAsJsonObject("settings").get("fishing").getAsString())
        .isEqualTo("incomplete");
    assertThat(manifest().get("inputs").toString())
        .contains(
            "data/catch-at-age.csv",
            Sha256.of(Files.readAllBytes(folder.resolve("data/catch-at-age.csv"))));
  }

  @Test
  void filesAreTheSameWithAnyThreadsAndInAnyLocale() throws IOException {
    Run.of("build", spec, "--threads", 1).succeeded();
    Locale before = Locale.getDefault();
    try {
      for (String language : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        Run.of("build", spec, "--threads", 4, "--out", folder.resolve(language)).succeeded();
        assertThat(contents(folder.resolve(language))).isEqualTo(contents(out));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource({"cod.assess, vpa fit {, vpa fit {{", "data/catch-at-age.csv, 7016, 7O16"})
  void aBrokenBuildLosesNothingAndLeavesNothingLookingCurrent(String file, String good, String bad)
      throws IOException {
    Run.of("build", spec).succeeded();
    Files.writeString(out.resolve("fit/notes.txt"), "mine");
    Map<String, String> before = contents(out);
    Run.edit(folder.resolve(file), good, bad);
    for (int again = 0; again < 2; again++) {
      Run broken = Run.of("build", spec);
      assertThat(broken.status()).isEqualTo(1);
      assertThat(broken.err())
          .containsPattern(Path.of(file).getFileName() + ":\\d+:\\d+: error: ")
          .contains(bad)
          .doesNotContain("Exception");
      Map<String, String> after = contents(out);
      assertThat(after)
          .doesNotContainKey("fit/numbers.csv")
          .containsEntry("fit.stale/numbers.csv", before.get("fit/numbers.csv"))
          .containsEntry("fit/notes.txt", "mine");
      assertThat(after.get("report.html")).contains("This build failed").doesNotContain("182 kt");
      assertThat(after.get("report.stale.html")).containsOnlyOnce("Out of date").contains("182 kt");
      assertThat(manifest().get("status").getAsString()).isEqualTo("failed");
    }
    Run.edit(folder.resolve(file), bad, good);
    Run.of("build", spec).succeeded();
    assertThat(contents(out)).isEqualTo(before);
    assertThat(out.resolve("fit.stale")).doesNotExist();
  }

  @Test
  void aRemovedStepTakesItsResultsWithIt() throws IOException {
    Run.of("build", spec).succeeded();
    Run.edit(spec, "vpa gulland", "vpa renamed");
    Run.of("build", spec).succeeded();
    assertThat(out.resolve("gulland")).doesNotExist();
    assertThat(out.resolve("renamed/f.csv")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "report.html | my own | no record of writing",
        "manifest.json | [1, 2] | not a manifest that Otolith wrote",
        "manifest.json | {\"program\": \"otolith\", \"format_version\": 99} | later Otolith",
        "manifest.json | {\"program\": \"otolith\", \"format_version\": 1, \"status\": \"built\","
            + " \"files\": [\"../../cod.assess\"]} | not a manifest"
      })
  void whatOtolithDidNotWriteIsNeverReplaced(String name, String text, String message)
      throws IOException {
    Files.writeString(Files.createDirectories(out).resolve(name), text);
    Run run = Run.of("build", spec);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(message);
    assertThat(contents(out)).isEqualTo(Map.of(name, text));
  }

  @Test
  void aBuildThatStopsHalfwayIsMarkedAndTheNextOneRecovers() throws IOException {
    Run.of("build", spec).succeeded();
    Path blocked = out.resolve("gulland/f.csv");
    Files.delete(blocked);
    Path inTheWay = Files.writeString(Files.createDirectory(blocked).resolve("x"), "");
    Run.edit(spec, "= 0.2 ", "= 0.25");
    assertThat(Run.of("build", spec).err()).contains("cannot write the results");
    assertThat(manifest().get("status").getAsString()).isEqualTo("interrupted");
    Files.delete(inTheWay);
    Files.delete(blocked);
    Run.of("build", spec).succeeded();
    assertThat(manifest().get("status").getAsString()).isEqualTo("built");
  }

  @Test
  void aFitThatDidNotConvergeSaysSoEverywhere() throws IOException {
    Path simulated =
        Run.copyExample("simulated-xsa", folder.resolve("x")).resolve("simulated.assess");
    Files.writeString(
        simulated, "xsa early like fit { max_iterations = 4 }", StandardOpenOption.APPEND);
    Run run = Run.of("build", simulated, "--out", out).succeeded();
    Map<String, String> files = contents(out);
    assertThat(
            List.of(
                run.out(),
                run.err(),
                files.get("report.html"),
                files.get("manifest.json"),
                files.get("early/ssb.svg")))
        .allMatch(text -> text.contains("did not converge"));
    assertThat(files.get("early/values.csv"))
        .isEqualTo("name,value\nconverged,false\niterations,4\n");
    assertThat(files.get("fit/ssb.svg")).doesNotContain("did not converge");
    assertThat(files.get("fit/f.csv")).startsWith("year,1,2,3,4,5,6,7,8+\n");
  }

  @Test
  void markupInASpecIsShownAsText() throws IOException {
    Run.edit(spec, "title \"Eastern", "title \"<b>Fær & Eastern");
    Run.of("build", spec).succeeded();
    assertThat(contents(out).get("report.html")).contains("<h1>&lt;b&gt;Fær &amp; Eastern");
  }
}
