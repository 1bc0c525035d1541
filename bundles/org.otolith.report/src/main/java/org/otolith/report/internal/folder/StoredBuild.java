package org.otolith.report.internal.folder;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;

/**
 * A result folder as its manifest describes it. Each map is in the manifest's order.
 *
 * @param facts the title, the program's version and the status
 * @param inputs the hash of each file
 * @param plugins the version and hash of each plug-in, and the hash of each of their libraries
 * @param settings the text of each data statement, and of each step's method and settings
 * @param outcomes the state of each step and check
 * @param files the current results, without the report
 */
public record StoredBuild(
    Path folder,
    Map<String, String> facts,
    Map<String, String> inputs,
    Map<String, String> plugins,
    Map<String, String> settings,
    Map<String, String> outcomes,
    List<String> files) {
  /** Fails unless the folder holds the whole results of one build. */
  public static StoredBuild read(Path folder) {
    Path manifest = folder.resolve(BuildManifest.FILE);
    Place place = Place.startOf(manifest);
    if (!Files.isRegularFile(manifest)) {
      throw new ProblemException(
          "bad-result-folder",
          Place.startOf(folder),
          "there is no %s here; name a result folder, such as results/<spec name>",
          BuildManifest.FILE);
    }
    String text = new InputFiles().readText(manifest, place, InputSizeLimit.FILE_BYTES).text();
    try {
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      if (BuildManifest.member(json, "format_version").getAsInt() > BuildManifest.FORMAT_VERSION) {
        throw new ProblemException(
            "bad-result-folder",
            place,
            "these results were written by a later Otolith; compare them with that version");
      }
      if (text(json, "status").equals(BuildManifest.Status.INTERRUPTED.word())) {
        throw new ProblemException(
            "bad-result-folder",
            place,
            "the build into this folder was interrupted, so its files may be of two builds; build"
                + " it again");
      }
      return of(folder, json);
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw new ProblemException(
          "bad-result-folder",
          place,
          "this is not a manifest that Otolith wrote; name a result folder, or build it again");
    }
  }

  private static StoredBuild of(Path folder, JsonObject json) {
    StoredBuild build =
        new StoredBuild(
            folder,
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new ArrayList<>());
    Stream.of("title", "program_version", "status")
        .forEach(fact -> build.facts.put(fact.replace('_', ' '), text(json, fact)));
    objects(json, "inputs")
        .forEach(input -> build.inputs.put(text(input, "path"), text(input, "sha256")));
    if (json.has("plugins")) {
      objects(json, "plugins").forEach(build::addPlugin);
    }
    BuildManifest.member(json, "data")
        .getAsJsonObject()
        .asMap()
        .forEach((name, value) -> build.settings.put("data " + name, value.getAsString()));
    for (JsonObject step : objects(json, "steps")) {
      String name = text(step, "name");
      build.settings.put("step " + name, text(step, "method"));
      BuildManifest.member(step, "settings")
          .getAsJsonObject()
          .asMap()
          .forEach(
              (setting, value) -> build.settings.put(name + "." + setting, value.getAsString()));
      build.outcomes.put(
          "step " + name,
          Stream.concat(Stream.of(text(step, "status")), texts(step, "caveats").stream())
              .collect(Collectors.joining(", ")));
    }
    objects(json, "checks")
        .forEach(check -> build.outcomes.put(text(check, "check"), text(check, "status")));
    for (String file : texts(json, "files")) {
      if (!BuildManifest.isOwnPath(file)) {
        throw new JsonParseException(file);
      }
      if (file.contains("/") && !file.contains(ResultFolder.STALE + "/")) {
        build.files.add(file);
      }
    }
    return build;
  }

  private void addPlugin(JsonObject plugin) {
    // Two jars may give themselves the same name.
    plugins.merge(
        text(plugin, "name"),
        "version " + text(plugin, "version") + ", " + shortHash(plugin),
        (first, second) -> first + " and " + second);
    for (JsonObject library : objects(plugin, "libraries")) {
      plugins.put(text(library, "file") + " of " + text(plugin, "name"), shortHash(library));
    }
  }

  private static String shortHash(JsonObject jar) {
    return String.format(Locale.ROOT, "sha256 %.12s", text(jar, "sha256"));
  }

  private static String text(JsonObject json, String name) {
    return BuildManifest.member(json, name).getAsString();
  }

  private static List<String> texts(JsonObject json, String name) {
    return BuildManifest.member(json, name).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  private static List<JsonObject> objects(JsonObject json, String name) {
    return BuildManifest.member(json, name).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** Reads one of the files that the manifest lists. */
  public TextFile read(String file) {
    Path path = folder.resolve(file);
    if (!Files.isRegularFile(path)) {
      throw new ProblemException(
          "bad-result-folder",
          Place.startOf(folder.resolve(BuildManifest.FILE)),
          "this lists %s, which is gone; build the folder again",
          file);
    }
    return new InputFiles().readText(path, Place.startOf(path), InputSizeLimit.FILE_BYTES);
  }
}
