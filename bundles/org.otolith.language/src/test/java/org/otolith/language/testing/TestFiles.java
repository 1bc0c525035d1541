package org.otolith.language.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of the checkout, and the copies that tests work on. */
public final class TestFiles {
  public static final Path ROOT = Path.of(System.getProperty("otolith.root"));

  private TestFiles() {}

  public static Path copyExample(String name, Path folder) throws IOException {
    Path example = ROOT.resolve("examples").resolve(name);
    try (Stream<Path> files = Files.walk(example)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(source -> !source.startsWith(example.resolve("results")))
              .toList()) {
        Path copy = folder.resolve(example.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
    }
    return folder;
  }

  public static void edit(Path file, String from, String to) throws IOException {
    String text = Files.readString(file);
    assertThat(text).contains(from);
    Files.writeString(file, text.replace(from, to));
  }

  /** The code blocks of one language on a page of the manual, joined. */
  public static String codeBlocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  /** The text of every file below a folder, by its path from there. */
  public static Map<String, String> contents(Path root) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            root.relativize(file).toString().replace(File.separatorChar, '/'),
            Files.readString(file));
      }
    }
    return contents;
  }
}
