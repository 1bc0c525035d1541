package org.otolith.report.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;

class SafeWritingTest {
  @TempDir Path folder;
  private Path spec;
  private Path out;

  @BeforeEach
  void copyExample() throws IOException {
    spec = TestFiles.copyExample("single-cohort", folder).resolve("mine.assess");
    Files.writeString(folder.resolve("c.csv"), "year,1,2\n1990,100,50\n1991,80,40\n");
    Files.writeString(
        spec,
        "stock s { catch_numbers = csv('c.csv')  natural_mortality = 0.2 }\n"
            + "vpa fit { stock = s  terminal_f = 0.5 }");
    out = folder.resolve("out");
  }

  @Test
  void aFullDiskLeavesTheEarlierResultsAsTheyWere() throws IOException {
    BuildOutcome first = SpecBuilds.inMemory(spec);
    TestFiles.edit(spec, "0.5", "0.6");
    BuildOutcome second = SpecBuilds.inMemory(spec);
    ResultPublisher publisher = new ResultPublisher(false, 1);
    int refusals = 0;
    for (int room = 0; room < 400_000; room += 10_000) {
      try (FileSystem disk =
          Jimfs.newFileSystem(
              Configuration.unix().toBuilder().setBlockSize(512).setMaxSize(2_000_000).build())) {
        Path results = disk.getPath("/results");
        assertThat(publisher.publish(first, results)).isEmpty();
        Map<String, String> before = TestFiles.contents(results);
        Files.write(
            disk.getPath("/filler"),
            new byte[(int) Files.getFileStore(results).getUsableSpace() - room]);
        List<Problem> problems = publisher.publish(second, results);
        if (problems.isEmpty()) {
          assertThat(TestFiles.contents(results).get("fit/f.csv")).contains("0.6");
          assertThat(refusals).isGreaterThan(3);
          return;
        }
        refusals++;
        assertThat(problems.get(0).message()).contains("make room");
        assertThat(TestFiles.contents(results)).isEqualTo(before);
      }
    }
    throw new AssertionError("there was never room");
  }

  @Test
  void aLinkDoesNotLeadABuildOutOfItsFolder() throws IOException {
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.createSymbolicLink(Files.createDirectory(out).resolve("fit"), elsewhere);
    assertThat(PublishedBuild.of(spec, out).messages()).contains("this is a link");
    assertThat(elsewhere).isEmptyDirectory();
  }

  @Test
  void aResultThatIsALinkIsReplacedAndNotWrittenThrough() throws IOException {
    PublishedBuild.of(spec, out).succeeded();
    Path mine = Files.writeString(folder.resolve("mine.txt"), "mine");
    Files.delete(out.resolve("fit/f.csv"));
    Files.createSymbolicLink(out.resolve("fit/f.csv"), mine);
    PublishedBuild.of(spec, out).succeeded();
    assertThat(mine).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"../x\"", "../x", "..", "/x", "a/b"})
  void aStepsNameCannotBeAPath(String name) throws IOException {
    TestFiles.edit(spec, "vpa fit", "vpa " + name);
    Set<String> before = TestFiles.contents(folder).keySet();
    assertThat(PublishedBuild.of(spec, out).failed()).isTrue();
    assertThat(TestFiles.contents(folder).keySet())
        .allMatch(file -> before.contains(file) || file.matches("out/[^/]+"));
  }
}
