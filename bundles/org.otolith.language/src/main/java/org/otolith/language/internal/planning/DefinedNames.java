package org.otolith.language.internal.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.language.internal.assess.AssessPackage;
import org.otolith.language.internal.assess.Definition;
import org.otolith.language.internal.assess.Step;

/**
 * The names that a spec and its imports define. They share one space, in which those of a named
 * import have its name and a dot before them.
 */
public final class DefinedNames {
  /** A definition and the file that holds it. */
  record Entry(Definition definition, ParsedSpecFile source) {
    String name() {
      return source.prefix() + definition.getName();
    }

    Place place() {
      return source.place(definition, AssessPackage.Literals.DEFINITION__NAME);
    }

    Optional<String> method() {
      return definition instanceof Step step ? Optional.of(step.getMethod()) : Optional.empty();
    }
  }

  // A step's name becomes a folder, and Windows reserves these names for devices.
  private static final Pattern DEVICE = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)\\d");

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Problem> faults = new HashMap<>();
  private final ImportAliases aliases;

  DefinedNames(List<ParsedSpecFile> sources, Problems problems) {
    Map<String, Entry> folders = new HashMap<>();
    for (ParsedSpecFile source : sources) {
      for (Definition definition : source.statements(Definition.class)) {
        Entry entry = new Entry(definition, source);
        Entry twin = entries.putIfAbsent(entry.name(), entry);
        Entry sameFolder =
            definition instanceof Step
                ? folders.putIfAbsent(entry.name().toLowerCase(Locale.ROOT), entry)
                : null;
        fault(entry, twin, sameFolder)
            .map(
                message ->
                    Problem.error(
                        twin == null ? "invalid-name" : "given-twice",
                        entry.place(),
                        "%s",
                        message))
            .ifPresent(
                problem -> {
                  problems.addAll(List.of(problem));
                  faults.putIfAbsent(entry.name(), problem);
                });
      }
    }
    aliases =
        new ImportAliases(
            sources, name -> Optional.ofNullable(entries.get(name)).map(Entry::place), problems);
  }

  private static Optional<String> fault(
      Entry entry, @Nullable Entry twin, @Nullable Entry sameFolder) {
    String name = "'" + entry.name() + "'";
    if (twin != null) {
      return Optional.of(
          name
              + " is defined twice, here and at "
              + twin.place().seenFrom(entry.place())
              + "; rename one");
    }
    if (sameFolder != null) {
      return Optional.of(
          name
              + " and '"
              + sameFolder.name()
              + "' at "
              + sameFolder.place().seenFrom(entry.place())
              + " differ only in letter case, so their results could share a folder; rename one");
    }
    if (ExpressionPlanner.CONSTANTS.containsKey(entry.definition().getName())) {
      return Optional.of(name + " is a value, and cannot be a name; choose another");
    }
    if (entry.method().isPresent() && DEVICE.matcher(entry.name()).matches()) {
      return Optional.of(name + " cannot be a folder of results on Windows; choose another name");
    }
    if (entry.method().isPresent() && entry.name().contains(".stale")) {
      return Optional.of(
          name
              + " would be taken for a folder of stale results; choose a name that does not start"
              + " with stale");
    }
    return Optional.empty();
  }

  /** Returns whether a step could have this name, in a spec that has no other. */
  public static boolean suitsAStep(String name) {
    return !ExpressionPlanner.CONSTANTS.containsKey(name) && !DEVICE.matcher(name).matches();
  }

  List<Entry> all() {
    return List.copyOf(entries.values());
  }

  /** Returns the problem that makes a defined name unusable, if there is one. */
  Optional<Problem> faultOf(String name) {
    return Optional.ofNullable(faults.get(name));
  }

  Optional<Entry> find(String name, ParsedSpecFile from) {
    return Optional.ofNullable(entries.get(from.prefix() + name))
        .filter(entry -> from.sees(entry.source));
  }

  /** Returns whether a name, as a file writes it, is that of an import. */
  boolean isImport(String name, ParsedSpecFile from) {
    return aliases.contains(name, from);
  }

  /** Returns the error for a name that cannot be found from a file. */
  Message unknown(String name, ParsedSpecFile from, List<String> words) {
    if (isImport(name, from)) {
      return Message.of(
          "'%s' is the name of an import; add a dot and one of the names in that file", name);
    }
    Entry hidden = entries.get(from.prefix() + name);
    if (hidden != null) {
      return Message.of(
          "'%s' is defined in %s, which this file does not import; move the definition, or import"
              + " it",
          name, hidden.source.file().path().getFileName());
    }
    List<String> known = new ArrayList<>(words);
    entries.values().stream()
        .filter(entry -> from.sees(entry.source))
        .map(entry -> entry.name().substring(from.prefix().length()))
        .forEach(known::add);
    Message remedy =
        known.stream()
            .filter(qualified -> qualified.endsWith("." + name))
            .findFirst()
            .or(
                () ->
                    Wording.nearest(
                        name,
                        Stream.concat(
                                known.stream(),
                                ExpressionPlanner.CONSTANTS.keySet().stream().sorted())
                            .toList()))
            .map(Wording::didYouMean)
            .orElse(
                words.isEmpty()
                    ? Message.of("define it, or put it in quotes if it is text")
                    : Message.of("choose from %s", Wording.list(words)));
    return Message.of("unknown %s '%s'; %s", words.isEmpty() ? "name" : "word", name, remedy);
  }
}
