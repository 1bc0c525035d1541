package org.otolith.engine.internal.plugin;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Method;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.Sha256;
import org.otolith.engine.internal.catalogue.Plugin;

/**
 * A jar, read whole into memory. Its hash is therefore that of the code that runs, and the file may
 * be replaced at any time, on Windows too.
 */
final class JarContents {
  static final String SERVICE_FILE = "META-INF/services/" + Method.class.getName();

  private static final String END_OF_ZIP = "PK\5\6";

  /** The record that ends a zip file has 22 bytes, and a comment of at most 65535. */
  private static final int LONGEST_END = 22 + 65535;

  private final Plugin.Jar jar;
  private final Map<String, byte[]> entries = new HashMap<>();
  private final Attributes attributes;
  private final Properties maven;

  private JarContents(Path file, byte[] bytes) throws IOException {
    jar = new Plugin.Jar(file, Sha256.of(bytes));
    // The stream below would take a file that is cut short for one with fewer entries.
    int tail = Math.min(bytes.length, LONGEST_END);
    if (!new String(bytes, bytes.length - tail, tail, StandardCharsets.ISO_8859_1)
        .contains(END_OF_ZIP)) {
      throw new IOException("the end of the zip file is missing");
    }
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }
    attributes =
        new Manifest(new ByteArrayInputStream(entry(JarFile.MANIFEST_NAME).orElse(new byte[0])))
            .getMainAttributes();
    maven = mavenProperties();
  }

  static JarContents read(Path file) throws PluginException {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw new PluginException(
          file,
          "this jar cannot be read (" + InputFiles.reason(e) + "); mend that, or remove it",
          e);
    }
    try {
      return new JarContents(file, bytes);
    } catch (IOException | IllegalArgumentException e) {
      throw new PluginException(
          file, "this is not a jar, or it is damaged; copy or build it again, or remove it", e);
    }
  }

  /** A jar that has its libraries packed in holds their Maven properties as well as its own. */
  private Properties mavenProperties() throws IOException {
    List<String> found =
        entries.keySet().stream()
            .filter(name -> name.matches("META-INF/maven/[^/]+/[^/]+/pom\\.properties"))
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
    for (String name : found) {
      Properties properties = new Properties();
      properties.load(new ByteArrayInputStream(entry(name).orElseThrow()));
      if (found.size() == 1
          || jar.fileName().startsWith(properties.getProperty("artifactId", "/"))) {
        return properties;
      }
    }
    return new Properties();
  }

  Plugin.Jar jar() {
    return jar;
  }

  Optional<byte[]> entry(String name) {
    return Optional.ofNullable(entries.get(name));
  }

  Optional<String> attribute(String name) {
    return Optional.ofNullable(attributes.getValue(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  String name() {
    return Wording.printable(
        attribute("Implementation-Title")
            .orElse(
                maven.getProperty("artifactId", jar.fileName().replaceFirst("(?i)\\.jar$", ""))));
  }

  String version() {
    return Wording.printable(
        attribute("Implementation-Version").orElse(maven.getProperty("version", "unknown")));
  }

  boolean isPlugin() {
    return entries.containsKey(SERVICE_FILE);
  }

  /** Returns the classes that the service file lists, in the format of {@code ServiceLoader}. */
  List<String> methodClasses() {
    return new String(entry(SERVICE_FILE).orElseThrow(), StandardCharsets.UTF_8)
        .replace("\uFEFF", "")
        .lines()
        .map(line -> line.replaceFirst("#.*", "").strip())
        .filter(line -> !line.isEmpty())
        .distinct()
        .toList();
  }
}
