package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.language.testing.TestFiles;

/** Whatever is wrong with a plug-in, the user gets one line that names it and gives a remedy. */
class PluginFaultsTest {
  private static final String THROW =
      "if (true) throw new IllegalStateException(\"no luck\\nat all\");";

  @TempDir Path folder;
  private Path plugins;
  private Path jar;
  private Path spec;

  @BeforeEach
  void writeTheSpec() throws IOException {
    plugins = folder.resolve("plugins");
    jar = plugins.resolve("trials.jar");
    spec = Files.writeString(folder.resolve("s.assess"), "trial t {}\n");
  }

  private PluginJar plugin() {
    return new PluginJar(folder);
  }

  private void assertRefused(String... words) {
    for (CommandRun run :
        List.of(
            CommandRun.of("build", spec, "--plugins", plugins),
            CommandRun.of("check", spec, "--plugins", plugins),
            CommandRun.of("methods", "--plugins", plugins))) {
      assertThat(run.err())
          .hasLineCount(1)
          .startsWith("otolith: error: " + plugins)
          .contains("; ")
          .contains(words);
      assertThat(run.out()).isEmpty();
      assertThat(run.status()).isEqualTo(1);
    }
    assertThat(folder.resolve("results")).doesNotExist();
  }

  private void assertStepFails(String... words) {
    assertStepFailsAt("1:7", words);
  }

  private void assertStepFailsAt(String place, String... words) {
    CommandRun run = CommandRun.of("build", spec, "--plugins", plugins);
    // The spec's line and a marker stand under the message.
    assertThat(run.err())
        .hasLineCount(3)
        .contains("s.assess:" + place + ": error: plug-in 'trials' (version 1.2) ")
        .contains(words)
        .doesNotContain("Otolith itself");
    assertThat(run.status()).isEqualTo(1);
    assertThat(folder.resolve("results/s/manifest.json")).content().contains("plugin-failed");
  }

  @Test
  void aFolderThatIsMissingOrHasNoPlugin() throws IOException {
    assertRefused("there is no such folder");
    Files.writeString(plugins, "");
    assertRefused("this is a file, not a folder");
    Files.delete(plugins);
    Files.createDirectory(plugins);
    assertRefused("this folder has no plug-in");
    PluginJar.zip(jar, Map.of("library.txt", new byte[1]));
    assertRefused("this folder has no plug-in", PluginJar.SERVICE_FILE);
  }

  @Test
  void aFileThatIsNoZipOrIsCutShort() throws IOException {
    byte[] whole = Files.readAllBytes(plugin().writeTo(jar));
    for (byte[] bytes :
        List.of(
            new byte[0],
            "<html>".getBytes(StandardCharsets.UTF_8),
            Arrays.copyOf(whole, whole.length / 2))) {
      Files.write(jar, bytes);
      assertRefused("trials.jar: this is not a jar, or it is damaged");
    }
  }

  @Test
  void aLaterApi() throws IOException {
    plugin().manifest("Otolith-API-Version: 2").writeTo(jar);
    assertRefused("'trials' was built for API 2, and this Otolith has API 1");
    plugin().manifest("Otolith-API-Version: one").writeTo(jar);
    assertRefused("gives 'one' as its Otolith-API-Version");
  }

  @Test
  void aLaterJava() throws IOException {
    Map<String, byte[]> contents = plugin().contents();
    // The eighth byte is the major version, which is 44 more than Java's own number.
    contents.get(PluginJar.CLASS_FILE)[7] = 44 + 80;
    PluginJar.zip(jar, contents);
    assertRefused("was compiled for Java 80, and this is Java " + Runtime.version().feature());
  }

  @Test
  void aServiceFileThatIsWrong() throws IOException {
    plugin().entry(PluginJar.SERVICE_FILE, "trial.TrialMethod\ntrial.Gone\n").writeTo(jar);
    assertRefused("lists the class trial.Gone", "has no such class");
    plugin().entry(PluginJar.SERVICE_FILE, "java.lang.String\n").writeTo(jar);
    assertRefused("it is not a Method");
    plugin().entry(PluginJar.SERVICE_FILE, "org.otolith.api.method.Method\n").writeTo(jar);
    assertRefused("public constructor without arguments");
    plugin().entry(PluginJar.SERVICE_FILE, "# None yet.\n").writeTo(jar);
    assertRefused("lists no method");
  }

  @ParameterizedTest
  @ValueSource(strings = {"initialiser", "constructor"})
  void codeThatThrowsAsItIsLoaded(String slot) throws IOException {
    plugin().code(slot, THROW).writeTo(jar);
    assertRefused("'trials' failed (IllegalStateException: no luck)");
    assertThat(CommandRun.of("methods", "--plugins", plugins, "--debug").err())
        .contains("trial.TrialMethod.<");
  }

  @ParameterizedTest
  @ValueSource(strings = {"prepare", "run"})
  void codeThatThrowsInAStep(String slot) throws IOException {
    plugin().code(slot, THROW).writeTo(jar);
    assertStepFails("failed (IllegalStateException: no luck); report it to the plug-in's author");
    assertThat(CommandRun.of("build", spec, "--plugins", plugins, "--debug").err())
        .contains("trial.TrialMethod.");
    plugin().code(slot, "if (true) throw new AssertionError();").writeTo(jar);
    assertStepFails("failed (AssertionError)");
    plugin().code(slot, "if (true) return null;").writeTo(jar);
    assertStepFails("failed (NullPointerException");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        forecast user {
          first_year = 2027  ages = 1..2  plus_group = true  numbers = [1..2 = 10]  recruitment = 10
          weight = 1  maturity = 1  selection = 1  natural_mortality = 0.2  option "A" { f = t }
        }
        """,
        """
        simulate user {
          r = 0.4  k = 100 kt  dynamics = yearly  biomass = 25 kt  years = 5  strategy "A" { f = t }
        }
        """
      })
  void codeThatThrowsInsideABuiltInStep(String step) throws IOException {
    Files.writeString(spec, step + "trial t {}\n");
    plugin().harvestRule(THROW + "return 0.2;").writeTo(jar);
    assertStepFailsAt("1:10", "failed (IllegalStateException: no luck)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"initialiser", "constructor", "prepare", "run"})
  void aClassOrMemberThatThisOtolithLacks(String slot) throws IOException {
    Consumer<String> assertFails =
        List.of("prepare", "run").contains(slot) ? this::assertStepFails : this::assertRefused;
    plugin()
        .against("Later", "package org.otolith.api; public class Later {}")
        .code(slot, "new org.otolith.api.Later();")
        .writeTo(jar);
    assertFails.accept("needs the class org.otolith.api.Later, which this Otolith does not offer");
    plugin()
        .against(
            "Severity",
            "package org.otolith.api.problem; public class Severity { public static void later() {}"
                + " }")
        .code(slot, "Severity.later();")
        .writeTo(jar);
    assertFails.accept("does not fit this Otolith (NoSuchMethodError: ");
  }

  @Test
  void theRestOfTheProgramIsHiddenAsItIsInTheIde() throws IOException {
    plugin().code("run", "new com.google.gson.Gson();").writeTo(jar);
    assertStepFails("needs the class com.google.gson.Gson");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xsa", "stock", "csv"})
  void aNameThatIsBuiltIn(String name) throws IOException {
    plugin().method(name).writeTo(jar);
    assertRefused("'trials' has a method '" + name + "', but that name is built into Otolith");
  }

  @Test
  void aNameThatAnotherPluginHas() throws IOException {
    plugin().writeTo(jar);
    plugin().manifest("Implementation-Title: rivals").writeTo(plugins.resolve("unlucky.jar"));
    assertRefused(
        "unlucky.jar: plug-in 'rivals' has a method 'trial'",
        "so has plug-in 'trials'",
        "trials.jar");
  }

  static Stream<String> keywords() throws IOException {
    try (Stream<Path> files =
        Files.walk(TestFiles.ROOT.resolve("bundles/org.otolith.language/src"))) {
      Path grammar =
          files.filter(file -> file.toString().endsWith(".xtext")).findFirst().orElseThrow();
      return Pattern.compile("'([a-z]{2,})'")
          .matcher(Files.readString(grammar))
          .results()
          .map(match -> match.group(1))
          .distinct()
          .filter(word -> !word.equals("stock"));
    }
  }

  @ParameterizedTest
  @MethodSource("keywords")
  void aNameThatIsAKeyword(String keyword) throws IOException {
    plugin().method(keyword).writeTo(jar);
    assertRefused("'" + keyword + "', which is a keyword");
  }

  @ParameterizedTest
  @ValueSource(strings = {"my method", "", "2nd", "a-b"})
  void aNameThatASpecCannotWrite(String name) throws IOException {
    plugin().method(name).writeTo(jar);
    assertRefused("'" + name + "', which a spec cannot write");
  }
}
