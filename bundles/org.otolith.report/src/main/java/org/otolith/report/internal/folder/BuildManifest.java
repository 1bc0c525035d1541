package org.otolith.report.internal.folder;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.catalogue.Plugin;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.engine.internal.run.ShownSetting;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.report.internal.display.ProgramVersion;

/** Writes manifest.json, and reads from it which files of a folder are Otolith's own. */
final class BuildManifest {
  static final String FILE = "manifest.json";
  static final int FORMAT_VERSION = 1;
  private static final String PROGRAM = "otolith";
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
  private static final Pattern OWN_PATH =
      Pattern.compile("([\\p{L}\\w]++(\\.[\\p{L}\\w]++)*+/)?[\\p{L}\\w]+(\\.stale)?\\.\\w+");

  /** How far a build got. */
  enum Status {
    BUILT,
    FAILED,
    /** Its files were being replaced, and may be a mixture of two builds. */
    INTERRUPTED;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What an earlier build left. */
  record Earlier(boolean built, Set<String> files, Optional<String> spec) {
    static final Earlier NONE = new Earlier(false, Set.of(), Optional.empty());
  }

  private BuildManifest() {}

  static Earlier read(String text, Place place) {
    try {
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      if (member(json, "program").getAsString().equals(PROGRAM)) {
        if (member(json, "format_version").getAsInt() > FORMAT_VERSION) {
          throw new ProblemException(
              "bad-result-folder",
              place,
              "these results were written by a later Otolith, and are left as they are; use that"
                  + " version, or build into another folder");
        }
        Set<String> files = new TreeSet<>();
        member(json, "files").getAsJsonArray().forEach(file -> files.add(file.getAsString()));
        if (files.stream().allMatch(BuildManifest::isOwnPath)) {
          return new Earlier(
              member(json, "status").getAsString().equals(Status.BUILT.word()),
              files,
              Optional.ofNullable(json.get("spec")).map(JsonElement::getAsString));
        }
      }
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw foreign(place);
    }
    throw foreign(place);
  }

  static boolean isOwnPath(String name) {
    return OWN_PATH.matcher(name).matches();
  }

  static JsonElement member(JsonObject json, String name) {
    if (!json.has(name)) {
      throw new JsonParseException("no " + name);
    }
    return json.get(name);
  }

  private static ProblemException foreign(Place place) {
    return new ProblemException(
        "bad-result-folder",
        place,
        "this is not a manifest that Otolith wrote, so nothing here is replaced; remove the folder,"
            + " or build into another");
  }

  static String of(BuildOutcome build, Status status, Set<String> files) {
    BuildPlan plan = build.plan();
    Path folder = InputFiles.folderOf(plan.spec());
    JsonObject json = new JsonObject();
    json.addProperty("format_version", FORMAT_VERSION);
    json.addProperty("program", PROGRAM);
    json.addProperty("program_version", ProgramVersion.VERSION);
    json.addProperty("spec", String.valueOf(plan.spec().getFileName()));
    json.addProperty("title", plan.heading());
    json.addProperty("status", status.word());
    json.add(
        "inputs",
        array(
            plan.files().inputs(),
            input ->
                object(
                    "path",
                    ProgramVersion.relative(folder, input.path()),
                    "sha256",
                    input.sha256())));
    if (!plan.plugins().isEmpty()) {
      json.add("plugins", array(plan.plugins(), BuildManifest::plugin));
    }
    JsonObject data = new JsonObject();
    JsonObject seeds = new JsonObject();
    for (Definition definition : plan.definitions()) {
      if (definition instanceof Definition.Data read) {
        data.addProperty(read.name(), read.text());
      }
    }
    build
        .steps()
        .forEach(
            step ->
                step.settings().stream()
                    .filter(setting -> setting.name().matches("(.*\\.)?seed"))
                    .forEach(seed -> seeds.addProperty(step.name(), seed.text())));
    json.add("data", data);
    json.add("steps", array(build.steps(), BuildManifest::step));
    json.add("seeds", seeds);
    json.add(
        "units",
        object(
            "numbers",
            "thousands",
            "weight_at_age",
            "kg",
            "catch",
            "t",
            "biomass",
            "t",
            "mortality",
            "per year"));
    json.add(
        "checks",
        array(
            build.checks(),
            check ->
                object(
                    "check",
                    check.check().text(),
                    "status",
                    HeadlineText.status(check),
                    "detail",
                    check.detail())));
    json.add("problems", array(build.problems(), problem -> problem(problem, folder)));
    json.add("files", GSON.toJsonTree(new TreeSet<>(files)));
    return GSON.toJson(json) + "\n";
  }

  private static JsonObject plugin(Plugin plugin) {
    JsonObject json =
        object(
            "name",
            plugin.name(),
            "version",
            plugin.version(),
            "file",
            plugin.jar().fileName(),
            "sha256",
            plugin.jar().sha256());
    json.add("methods", GSON.toJsonTree(plugin.methods()));
    json.add(
        "libraries",
        array(plugin.libraries(), jar -> object("file", jar.fileName(), "sha256", jar.sha256())));
    return json;
  }

  private static JsonObject step(StepOutcome step) {
    String status =
        step.result().isPresent()
            ? "built"
            : step.state() == CompletionState.BLOCKED ? "not run" : "failed";
    JsonObject json = object("name", step.name(), "method", step.method(), "status", status);
    json.add("caveats", GSON.toJsonTree(step.caveats()));
    JsonObject settings = new JsonObject();
    step.settings().forEach(setting -> settings.addProperty(setting.name(), setting.text()));
    json.add("settings", settings);
    json.add(
        "defaults",
        GSON.toJsonTree(
            step.settings().stream()
                .filter(setting -> !setting.written())
                .map(ShownSetting::name)
                .toList()));
    Map<String, String> units = new LinkedHashMap<>();
    step.result()
        .ifPresent(
            result -> {
              result
                  .tables()
                  .forEach(
                      table ->
                          table
                              .table()
                              .values()
                              .forEach(
                                  column ->
                                      units.put(
                                          table.spec().name()
                                              + (table.table().wide() ? "" : "." + column.name()),
                                          column.unit().symbol())));
              result
                  .values()
                  .forEach(value -> units.put(value.spec().name(), value.spec().unit().symbol()));
            });
    units.values().removeIf(String::isEmpty);
    json.add("units", GSON.toJsonTree(units));
    return json;
  }

  private static JsonObject problem(Problem problem, Path folder) {
    JsonObject json =
        object(
            "severity",
            problem.severity().label(),
            "file",
            ProgramVersion.relative(folder, problem.place().file()));
    json.addProperty("line", problem.place().line());
    json.addProperty("column", problem.place().column());
    if (problem.place().isInSheet()) {
      json.addProperty("cell", problem.place().cell());
    }
    json.addProperty("code", problem.code());
    json.addProperty("message", problem.message());
    problem.reason().ifPresent(reason -> json.addProperty("acknowledged", reason));
    return json;
  }

  private static JsonObject object(String... namesAndValues) {
    JsonObject json = new JsonObject();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      json.addProperty(namesAndValues[i], namesAndValues[i + 1]);
    }
    return json;
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonObject> json) {
    JsonArray array = new JsonArray();
    items.stream().map(json).forEach(array::add);
    return array;
  }
}
