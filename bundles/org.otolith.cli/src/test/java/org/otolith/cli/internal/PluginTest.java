package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.data.internal.text.Sha256;

/** A sound plug-in works in each subcommand, and the results say which one was loaded. */
class PluginTest {
  @TempDir Path folder;
  private Path plugins;
  private Path jar;
  private Path spec;
  private Path results;

  @BeforeEach
  void writeTheSpec() throws IOException {
    plugins = folder.resolve("plugins");
    jar = plugins.resolve("trials.jar");
    spec = Files.writeString(folder.resolve("s.assess"), "trial t {}\n");
    results = folder.resolve("results/s");
  }

  private PluginJar plugin() {
    return new PluginJar(folder);
  }

  private CommandRun build() {
    return CommandRun.of("build", spec, "--plugins", plugins).succeeded();
  }

  private JsonObject recordedPlugin() throws IOException {
    return JsonParser.parseString(Files.readString(results.resolve("manifest.json")))
        .getAsJsonObject()
        .getAsJsonArray("plugins")
        .get(0)
        .getAsJsonObject();
  }

  @Test
  void buildCheckAndMethodsLoadIt() throws IOException {
    plugin().entry("trial/TrialMethod.md", "It always gives the same one.\n").writeTo(jar);
    assertThat(build().err()).isEmpty();
    assertThat(results.resolve("t/values.csv")).content().contains("answer,42");
    assertThat(CommandRun.of("check", spec, "--plugins", plugins).succeeded().out())
        .contains("nothing wrong found");
    assertThat(CommandRun.of("methods", "--plugins", plugins).out())
        .containsPattern("trial +Gives an answer")
        .contains("xsa");
    assertThat(CommandRun.of("methods", "trial", "--plugins", plugins).out())
        .contains(
            "It always gives the same one.",
            "From plug-in 'trials' (version 1.2), in ",
            "trials.jar");
    assertThat(CommandRun.of("methods", "xsa", "--plugins", plugins).out())
        .isEqualTo(CommandRun.of("methods", "xsa").out());
  }

  @Test
  void theManifestAndTheReportNameIt() throws IOException {
    String hash = Sha256.of(Files.readAllBytes(plugin().writeTo(jar)));
    build();
    assertThat(recordedPlugin())
        .isEqualTo(
            JsonParser.parseString(
                "{name: trials, version: '1.2', file: trials.jar, sha256: '%s', methods: [trial], libraries: []}"
                    .replace("%s", hash)));
    assertThat(results.resolve("report.html")).content().contains("trials 1.2", hash);
  }

  @Test
  void itsNameAndVersionFallBackToMavenAndThenToTheFile() throws IOException {
    plugin()
        .manifest()
        .entry("META-INF/maven/org.trial/growth/pom.properties", "artifactId=growth\nversion=3\n")
        .writeTo(jar);
    build();
    assertThat(recordedPlugin().toString()).startsWith("{\"name\":\"growth\",\"version\":\"3\"");
    plugin().manifest("Otolith-API-Version: 1").writeTo(jar);
    build();
    assertThat(recordedPlugin().toString())
        .startsWith("{\"name\":\"trials\",\"version\":\"unknown\"");
  }

  @Test
  void nothingIsLoadedUnlessTheUserSaysSo() throws IOException {
    plugin().writeTo(jar);
    Files.copy(jar, folder.resolve("beside-the-spec.jar"));
    assertThat(CommandRun.of("build", spec).err())
        .contains("unknown method 'trial'", "or load the plug-in that has it, with --plugins");
    assertThat(results.resolve("manifest.json")).content().doesNotContain("\"plugins\"");
    assertThat(results.resolve("report.html")).content().doesNotContain("Plug-ins");
    assertThat(CommandRun.of("check", spec, "--plugins", "").status()).isEqualTo(2);
  }

  @Test
  void foldersAddUpAndOneThatIsNamedTwiceCountsOnce() throws IOException {
    plugin().writeTo(jar);
    Files.copy(jar, plugins.resolve("trials-sources.jar"));
    Path more = folder.resolve("more");
    plugin().method("second").code("run", "answer = 7;").writeTo(more.resolve("second.jar"));
    Files.writeString(spec, "trial t {}\nsecond s {}\ncheck t.answer + s.answer = 49\n");
    CommandRun.of(
            "build",
            spec,
            "--plugins",
            plugins,
            "--plugins",
            more,
            "--plugins",
            more.resolve("../plugins"))
        .succeeded();
  }

  @Test
  void itMayUseItsResourcesItsLibrariesAndCommonsMath() throws IOException {
    String library =
        "package helper; public class Helper { public static int two() { return 2; } }";
    PluginJar.zip(
        plugins.resolve("helper.jar"), PluginJar.compile(folder, Map.of("Helper", library)));
    plugin()
        .against("Helper", library)
        .entry("trial/three.txt", "3")
        .code(
            "run",
            """
            answer = org.apache.commons.math3.util.FastMath.pow(helper.Helper.two(),
                new java.util.Scanner(TrialMethod.class.getResourceAsStream("three.txt")).nextInt());
            """)
        .writeTo(jar);
    build();
    assertThat(results.resolve("t/values.csv")).content().contains("answer,8");
    assertThat(recordedPlugin().get("libraries").toString())
        .contains("helper.jar", Sha256.of(Files.readAllBytes(plugins.resolve("helper.jar"))));
  }

  @Test
  void diffSaysWhenThePluginsDiffer() throws IOException {
    Files.writeString(spec, "data a = 1\n");
    Path without = folder.resolve("without");
    Path first = folder.resolve("first");
    CommandRun.of("build", spec, "--out", without).succeeded();
    plugin().writeTo(jar);
    CommandRun.of("build", spec, "--out", first, "--plugins", plugins).succeeded();
    plugin().code("run", "answer = 1;").writeTo(jar);
    build();
    assertThat(CommandRun.of("diff", without, without).out()).doesNotContain("Plug-ins");
    assertThat(CommandRun.of("diff", first, first).out()).contains("Plug-ins: the same");
    assertThat(CommandRun.of("diff", without, first).out())
        .contains("trials: added (version 1.2, sha256 ");
    CommandRun changed = CommandRun.of("diff", first, results, "--exit-code");
    assertThat(changed.out()).containsPattern("trials: version 1.2, sha256 \\w+ -> version 1.2");
    assertThat(changed.status()).isEqualTo(1);
  }

  @Test
  @Timeout(120)
  void aWatchFollowsTheJarAndKeepsNoResultOfAnEarlierOne() throws Exception {
    plugin().writeTo(jar);
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text);
    String[] arguments = {"build", "--watch", spec.toString(), "--plugins", plugins.toString()};
    Thread watch = new Thread(() -> Main.run(new Terminal(both, both, false), arguments));
    watch.start();
    try {
      awaitBuild(text, 1);
      Files.writeString(jar, "broken");
      awaitBuild(text, 2);
      assertThat(text.toString()).contains("this is not a jar");
      assertThat(results.resolve("t/values.csv")).content().contains("answer,42");
      plugin().code("run", "answer = 7;").writeTo(jar);
      awaitBuild(text, 3);
      assertThat(results.resolve("t/values.csv")).content().contains("answer,7");
      assertThat(recordedPlugin().get("sha256").getAsString())
          .isEqualTo(Sha256.of(Files.readAllBytes(jar)));
    } finally {
      watch.interrupt();
      watch.join();
    }
  }

  private static void awaitBuild(StringWriter text, int number) throws InterruptedException {
    while (text.toString().split("Watching", -1).length <= number) {
      Thread.sleep(20);
    }
  }
}
