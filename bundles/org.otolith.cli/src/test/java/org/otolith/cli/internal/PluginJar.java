package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** Builds a small plug-in, whose one method gives a value called answer. */
final class PluginJar {
  static final String SERVICE_FILE = "META-INF/services/org.otolith.api.method.Method";
  static final String CLASS_FILE = "trial/TrialMethod.class";

  private static final String SOURCE =
      """
      package trial;

      import org.otolith.api.fit.*;
      import org.otolith.api.method.*;
      import org.otolith.api.problem.*;
      import org.otolith.api.result.*;
      import org.otolith.api.setting.*;

      public final class TrialMethod extends Method {
        private static final Declarations DECLARED = new Declarations(/*kind*/);
        private static final ValueSpec ANSWER = DECLARED.value("answer", "The answer.");

        static { /*initialiser*/ }

        public TrialMethod() {
          super("/*name*/", "Gives an answer.", DECLARED);
          /*constructor*/
        }

        public Computation prepare(Settings settings, Problems problems) {
          /*prepare*/
          return progress -> {
            double answer = 42;
            /*run*/
            return Result.builder()/*product*/.value(ANSWER, answer).build();
          };
        }
      }
      """;

  private final Path scratch;
  private final Map<String, String> slots = new HashMap<>(Map.of("name", "trial"));
  private final Map<String, String> libraries = new HashMap<>();
  private final Map<String, byte[]> entries = new TreeMap<>();

  /** Takes a folder in which to compile. */
  PluginJar(Path scratch) {
    this.scratch = scratch;
    entry(SERVICE_FILE, "# The methods.\r\ntrial.TrialMethod\r\n");
    manifest("Implementation-Title: trials", "Implementation-Version: 1.2");
  }

  PluginJar method(String name) {
    return code("name", name);
  }

  /** Puts statements in the initialiser, the constructor, prepare or run. */
  PluginJar code(String slot, String statements) {
    slots.put(slot, statements);
    return this;
  }

  /** Makes the method give a harvest rule whose F is computed by the statements. */
  PluginJar harvestRule(String statements) {
    return code("kind", "HarvestRule.KIND")
        .code("product", ".product((HarvestRule) (ssb, year) -> {" + statements + "})");
  }

  /** Compiles the method against another class, which is left out of the jar. */
  PluginJar against(String simpleName, String source) {
    libraries.put(simpleName, source);
    return this;
  }

  PluginJar manifest(String... lines) {
    return entry(
        "META-INF/MANIFEST.MF", "Manifest-Version: 1.0\n" + String.join("\n", lines) + "\n");
  }

  PluginJar entry(String name, String text) {
    entries.put(name, text.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  Path writeTo(Path jar) throws IOException {
    return zip(jar, contents());
  }

  Map<String, byte[]> contents() throws IOException {
    String source = SOURCE;
    for (Map.Entry<String, String> slot : slots.entrySet()) {
      source = source.replace("/*" + slot.getKey() + "*/", slot.getValue());
    }
    Map<String, String> sources = new HashMap<>(libraries);
    sources.put("TrialMethod", source);
    Map<String, byte[]> contents = compile(scratch, sources);
    contents.keySet().removeIf(name -> !name.startsWith("trial/"));
    contents.putAll(entries);
    return contents;
  }

  /** Takes sources by the simple names of their classes, and returns class files by path. */
  static Map<String, byte[]> compile(Path scratch, Map<String, String> sources) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "javac");
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", folder.toString()));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      arguments.add(
          Files.writeString(folder.resolve(source.getKey() + ".java"), source.getValue())
              .toString());
    }
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertThat(status).as(log.toString(StandardCharsets.UTF_8)).isZero();
    Map<String, byte[]> classes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        classes.put(
            folder.relativize(file).toString().replace(File.separatorChar, '/'),
            Files.readAllBytes(file));
      }
    }
    return classes;
  }

  /** Replaces the jar in one move, so that a watch never sees half of it. */
  static Path zip(Path jar, Map<String, byte[]> contents) throws IOException {
    Files.createDirectories(jar.getParent());
    Path partial = jar.resolveSibling("partial");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(partial))) {
      for (Map.Entry<String, byte[]> entry : contents.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return Files.move(partial, jar, StandardCopyOption.ATOMIC_MOVE);
  }
}
