package org.otolith.engine.internal.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.otolith.api.problem.Problem;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.catalogue.Plugin;

/**
 * The plan of a spec and all that it imports.
 *
 * @param definitions the definitions, each after those that it needs and otherwise as written
 * @param problems the problems of whole files; after an error in reading one there are no
 *     definitions
 * @param plugins the plug-ins that were loaded when the plan was made, whether or not it uses them
 */
public record BuildPlan(
    Path spec,
    Optional<String> title,
    List<Definition> definitions,
    List<CheckStatement> checks,
    List<Acknowledgement> acknowledgements,
    List<Problem> problems,
    InputFiles files,
    List<Plugin> plugins) {
  public static final String EXTENSION = ".assess";

  /** Returns the file's name without its extension. */
  public static String nameOf(Path spec) {
    String file = String.valueOf(spec.getFileName());
    int dot = file.lastIndexOf('.');
    String name = dot > 0 ? file.substring(0, dot) : file;
    // The name becomes a folder, and a name of dots alone would lead out of the results.
    return name.matches("\\.+") ? file : name;
  }

  public String heading() {
    return title.orElse(nameOf(spec));
  }
}
