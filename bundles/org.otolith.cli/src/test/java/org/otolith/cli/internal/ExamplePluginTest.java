package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.testing.TestFiles;

/** The example of a plug-in works, and the manual shows it as it is. */
class ExamplePluginTest {
  private static final Path EXAMPLE = TestFiles.ROOT.resolve("examples/plug-in");

  @TempDir static Path folder;
  private static String source;
  private static Path plugins;

  @BeforeAll
  static void compile() throws IOException {
    source =
        Files.readString(EXAMPLE.resolve("src/main/java/org/example/fortyten/FortyTenRule.java"));
    Map<String, byte[]> jar = PluginJar.compile(folder, Map.of("FortyTenRule", source));
    TestFiles.contents(EXAMPLE.resolve("src/main/resources"))
        .forEach((name, text) -> jar.put(name, text.getBytes(StandardCharsets.UTF_8)));
    plugins = PluginJar.zip(folder.resolve("plugins/rule.jar"), jar).getParent();
  }

  @Test
  void itsSpecBuildsAndPassesItsChecks() {
    CommandRun build =
        CommandRun.of(
            "build",
            EXAMPLE.resolve("forty-ten.assess"),
            "--plugins",
            plugins,
            "--out",
            folder.resolve("results"));

    assertThat(build.succeeded().out()).containsPattern("checks +2 passed");
    assertThat(build.err()).doesNotContain("warning");
  }

  @Test
  void itsMarkdownIsItsHelp() {
    assertThat(CommandRun.of("methods", "forty_ten_rule", "--plugins", plugins).succeeded().out())
        .contains("there is no fishing", "forty_ten_rule rule { f_target = 0.2  b0 = 100 kt }");
  }

  @Test
  void itsOwnErrorIsAtItsSetting() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("bad.assess"),
            "forty_ten_rule r { f_target = 0.2  b0 = 9 t  lower = 50% }");

    assertThat(CommandRun.of("check", spec, "--plugins", plugins).err())
        .contains("bad.assess:1:54: error: lower must be below upper");
  }

  @Test
  void theManualShowsItsSourceWhichImportsNothingInternal() throws IOException {
    assertThat(source).doesNotContain(".internal.");
    assertThat(TestFiles.codeBlocks("docs/adding-a-method.md", "java")).startsWith(source);
  }
}
