package org.otolith.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.plugin.PluginFolders;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option {@code --plugins}, which is the only way that the command comes to load one. */
final class PluginOption {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Add the methods of the plug-in jars in this folder. May be given again.")
  private List<Path> folders = new ArrayList<>();

  List<Path> folders() {
    // An unset variable in a script must not load whatever is in the working folder.
    if (folders.contains(Path.of(""))) {
      throw new ParameterException(
          Objects.requireNonNull(command).commandLine(),
          "--plugins needs the name of a folder; write . for this one");
    }
    return folders;
  }

  /** Loads the plug-ins, and prints a line for each that is refused. */
  PluginFolders load(Main main) {
    PluginFolders plugins = new PluginFolders(MethodCatalogue.onClassPath(), folders());
    plugins.faults().forEach(main::report);
    return plugins;
  }
}
