package org.otolith.ui.internal.start;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.osgi.framework.FrameworkUtil;
import org.otolith.language.internal.starter.NewAssessmentFolder;

/** The examples that are packed in this plug-in. */
final class BundledExamples {
  private static final String FOLDER = "/examples/";

  private BundledExamples() {}

  /** Returns the title of each example, by the name of its folder. */
  static Map<String, String> titles() {
    Map<String, String> titles = new TreeMap<>();
    files()
        .forEach(
            (name, text) ->
                Pattern.compile("(?m)^title \"(.*)\"")
                    .matcher(text)
                    .results()
                    .findFirst()
                    .ifPresent(
                        title ->
                            titles.putIfAbsent(
                                name.substring(0, name.indexOf('/')), title.group(1))));
    return titles;
  }

  static void copy(String example, Path folder) {
    Map<Path, String> texts = new TreeMap<>();
    files()
        .forEach(
            (name, text) -> {
              if (name.startsWith(example + "/")) {
                texts.put(folder.resolve(name.substring(example.length() + 1)), text);
              }
            });
    NewAssessmentFolder.write(texts);
  }

  private static Map<String, String> files() {
    Map<String, String> files = new TreeMap<>();
    for (URL entry :
        Collections.list(
            FrameworkUtil.getBundle(BundledExamples.class).findEntries(FOLDER, "*.*", true))) {
      try (InputStream in = entry.openStream()) {
        files.put(
            entry.getPath().substring(FOLDER.length()),
            new String(in.readAllBytes(), StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return files;
  }
}
