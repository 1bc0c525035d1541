package org.otolith.report.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.data.internal.text.Sha256;
import org.otolith.language.testing.TestFiles;

class ResultFolderTest {
  @TempDir Path folder;
  private Path spec;
  private Path out;

  @BeforeEach
  void copyExample() throws IOException {
    spec = TestFiles.copyExample("scotian-shelf-cod", folder).resolve("cod.assess");
    out = folder.resolve("results/cod");
  }

  private JsonObject manifest() throws IOException {
    return JsonParser.parseString(Files.readString(out.resolve("manifest.json"))).getAsJsonObject();
  }

  @Test
  void theFolderHasTheFixedLayout() throws IOException {
    PublishedBuild.of(spec).succeeded();
    Map<String, String> files = TestFiles.contents(out);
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
    PublishedBuild.of(spec, out, 1).succeeded();
    Locale before = Locale.getDefault();
    try {
      for (String language : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        PublishedBuild.of(spec, folder.resolve(language), 4).succeeded();
        assertThat(TestFiles.contents(folder.resolve(language))).isEqualTo(TestFiles.contents(out));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource({"cod.assess, vpa fit {, vpa fit {{", "data/catch-at-age.csv, 7016, 7O16"})
  void aBrokenBuildLosesNothingAndLeavesNothingLookingCurrent(String file, String good, String bad)
      throws IOException {
    PublishedBuild.of(spec).succeeded();
    Files.writeString(out.resolve("fit/notes.txt"), "mine");
    Map<String, String> before = TestFiles.contents(out);
    TestFiles.edit(folder.resolve(file), good, bad);
    for (int again = 0; again < 2; again++) {
      PublishedBuild broken = PublishedBuild.of(spec);
      assertThat(broken.failed()).isTrue();
      assertThat(broken.messages())
          .containsPattern(Path.of(file).getFileName() + ":\\d+:\\d+: error: ")
          .doesNotContain("Exception");
      Map<String, String> after = TestFiles.contents(out);
      assertThat(after)
          .doesNotContainKey("fit/numbers.csv")
          .containsEntry("fit.stale/numbers.csv", before.get("fit/numbers.csv"))
          .containsEntry("fit/notes.txt", "mine");
      assertThat(after.get("report.html")).contains("This build failed").doesNotContain("182 kt");
      assertThat(after.get("report.stale.html")).containsOnlyOnce("Out of date").contains("182 kt");
      assertThat(manifest().get("status").getAsString()).isEqualTo("failed");
    }
    TestFiles.edit(folder.resolve(file), bad, good);
    PublishedBuild.of(spec).succeeded();
    assertThat(TestFiles.contents(out)).isEqualTo(before);
    assertThat(out.resolve("fit.stale")).doesNotExist();
  }

  @Test
  void aRemovedStepTakesItsResultsWithIt() throws IOException {
    PublishedBuild.of(spec).succeeded();
    TestFiles.edit(spec, "vpa gulland", "vpa renamed");
    PublishedBuild.of(spec).succeeded();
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
    PublishedBuild run = PublishedBuild.of(spec);
    assertThat(run.failed()).isTrue();
    assertThat(run.messages()).contains(message);
    assertThat(TestFiles.contents(out)).isEqualTo(Map.of(name, text));
  }

  @Test
  void aBuildThatStopsHalfwayIsMarkedAndTheNextOneRecovers() throws IOException {
    PublishedBuild.of(spec).succeeded();
    Path blocked = out.resolve("gulland/f.csv");
    Files.delete(blocked);
    Path inTheWay = Files.writeString(Files.createDirectory(blocked).resolve("x"), "");
    TestFiles.edit(spec, "= 0.2 ", "= 0.25");
    assertThat(PublishedBuild.of(spec).messages()).contains("cannot write the results");
    assertThat(manifest().get("status").getAsString()).isEqualTo("interrupted");
    Files.delete(inTheWay);
    Files.delete(blocked);
    PublishedBuild.of(spec).succeeded();
    assertThat(manifest().get("status").getAsString()).isEqualTo("built");
  }

  @Test
  void markupInASpecIsShownAsText() throws IOException {
    TestFiles.edit(spec, "title \"Eastern", "title \"<b>Fær & Eastern");
    PublishedBuild.of(spec).succeeded();
    assertThat(TestFiles.contents(out).get("report.html"))
        .contains("<h1>&lt;b&gt;Fær &amp; Eastern");
  }

  @Test
  void replicatesDoNotDependOnTheThreads() throws IOException {
    Path spec = TestFiles.copyExample("simulated-xsa", folder).resolve("uncertainty.assess");
    PublishedBuild.of(spec, folder.resolve("one"), 1).succeeded();
    PublishedBuild.of(spec, folder.resolve("three"), 3).succeeded();
    assertThat(TestFiles.contents(folder.resolve("one")))
        .containsKey("spread/survivors.csv")
        .isEqualTo(TestFiles.contents(folder.resolve("three")));
  }
}
