package org.otolith.report.internal.diff;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.Wording;
import org.otolith.data.internal.text.TextFile;
import org.otolith.report.internal.folder.StoredBuild;

/** Says which inputs, settings and results differ between two builds. */
public final class FolderDiff {
  private final StoredBuild before;
  private final StoredBuild after;
  private final List<String> lines = new ArrayList<>();
  private boolean differs;

  /** Results count as equal within this share of their size. */
  public FolderDiff(StoredBuild before, StoredBuild after, double tolerance) {
    this.before = before;
    this.after = after;
    List<String> facts = changes(before.facts(), after.facts(), key -> true);
    if (!facts.isEmpty()) {
      section("Build", facts, "");
    }
    if (!before.plugins().isEmpty() || !after.plugins().isEmpty()) {
      section("Plug-ins", changes(before.plugins(), after.plugins(), key -> true), "the same");
    }
    section(
        "Inputs",
        keys(before.inputs(), after.inputs()).flatMap(this::input).toList(),
        "the same files");
    section(
        "Settings",
        changes(before.settings(), after.settings(), key -> !key.contains(".") || inBoth(key, '.')),
        "the same");
    List<String> results =
        new ArrayList<>(
            changes(
                before.outcomes(),
                after.outcomes(),
                key ->
                    !key.startsWith("step ")
                        || inBoth(key.substring("step ".length()) + ".", '.')));
    long same = 0;
    for (String file :
        Stream.concat(after.files().stream(), before.files().stream()).distinct().toList()) {
      // A figure shows its tables again, and its text depends on the fonts at hand.
      if (!file.endsWith(".svg") && inBoth(file, '/')) {
        List<String> found = file(file, tolerance);
        results.addAll(found);
        same += found.isEmpty() ? 1 : 0;
      }
    }
    String rest =
        Wording.count(same, "file")
            + (tolerance == 0 ? " with the same numbers" : " within the tolerance");
    section("Results", results, rest);
    if (!results.isEmpty() && same > 0) {
      lines.add("  and " + rest);
    }
  }

  public boolean differs() {
    return differs;
  }

  public List<String> lines() {
    return lines.stream().map(Wording::printable).toList();
  }

  /**
   * Says whether both builds have the step that a name begins with. If not, no details are shown.
   */
  private boolean inBoth(String name, char afterStep) {
    String step = "step " + name.substring(0, Math.max(0, name.indexOf(afterStep)));
    return before.settings().containsKey(step) && after.settings().containsKey(step);
  }

  private void section(String heading, List<String> entries, String ifNone) {
    differs |= !entries.isEmpty();
    lines.add(entries.isEmpty() ? heading + ": " + ifNone : heading);
    entries.forEach(entry -> lines.add("  " + entry));
  }

  private static Stream<String> keys(Map<String, String> was, Map<String, String> is) {
    return Stream.concat(is.keySet().stream(), was.keySet().stream()).distinct();
  }

  private static List<String> changes(
      Map<String, String> was, Map<String, String> is, Predicate<String> shown) {
    return keys(was, is)
        .filter(shown)
        .filter(key -> !Objects.equals(spaceless(was.get(key)), spaceless(is.get(key))))
        .map(
            key ->
                key
                    + ": "
                    + (!was.containsKey(key)
                        ? "added (" + is.get(key) + ")"
                        : !is.containsKey(key)
                            ? "removed (" + was.get(key) + ")"
                            : was.get(key) + " -> " + is.get(key)))
        .toList();
  }

  private static String spaceless(@Nullable String text) {
    return text == null
        ? "\n"
        : text.contains("\"") || text.contains("'") ? text : text.replace(" ", "");
  }

  private Stream<String> input(String path) {
    String was = before.inputs().get(path);
    String is = after.inputs().get(path);
    if (was != null && is != null) {
      return was.equals(is) ? Stream.empty() : Stream.of(path + ": changed");
    }
    if (is == null) {
      return movedFrom(after, before, was).isPresent()
          ? Stream.empty()
          : Stream.of(path + ": no longer read");
    }
    return Stream.of(
        path
            + movedFrom(before, after, is)
                .map(old -> ": was " + old + ", with the same contents")
                .orElse(": added"));
  }

  /** Finds a file with this hash that the first build read and the second did not. */
  private static Optional<String> movedFrom(
      StoredBuild reader, StoredBuild nonReader, @Nullable String hash) {
    return reader.inputs().entrySet().stream()
        .filter(
            input ->
                input.getValue().equals(hash) && !nonReader.inputs().containsKey(input.getKey()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private List<String> file(String name, double tolerance) {
    if (!before.files().contains(name) || !after.files().contains(name)) {
      return List.of(name + (after.files().contains(name) ? ": added" : ": removed"));
    }
    TextFile was = before.read(name);
    TextFile is = after.read(name);
    if (was.text().equals(is.text())) {
      return List.of();
    }
    if (!name.endsWith(".csv")) {
      return List.of(name + ": changed");
    }
    List<String> details = new TableDiff(was, is, tolerance).lines();
    return details.isEmpty()
        ? details
        : Stream.concat(Stream.of(name), details.stream().map(line -> "  " + line)).toList();
  }
}
