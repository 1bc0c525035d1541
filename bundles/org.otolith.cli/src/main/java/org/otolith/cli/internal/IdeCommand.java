package org.otolith.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.data.internal.text.InputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "ide", description = "Open the IDE on a folder.")
final class IdeCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "The folder of specs and data. Default: the folders opened before.")
  private @Nullable Path folder;

  @Mixin private PluginOption pluginOption = new PluginOption();

  @Override
  public Integer call() throws InterruptedException {
    if (folder != null && !Files.isDirectory(folder)) {
      throw wrongUsage(folder + " is not a folder");
    }
    List<Path> pluginFolders = pluginOption.folders();
    // The launcher script builds the product, and says where it is.
    Path plugins = Path.of(System.getProperty("otolith.ide", ""), "plugins").toAbsolutePath();
    Optional<String> launcher =
        InputFiles.namesIn(plugins).stream()
            .filter(name -> name.startsWith("org.eclipse.equinox.launcher_"))
            .findFirst();
    if (launcher.isEmpty()) {
      return fail("the IDE is not installed beside this program; start it with the otolith script");
    }
    String system = System.getProperty("os.name");
    if (system.equals("Linux")
        && System.getenv("DISPLAY") == null
        && System.getenv("WAYLAND_DISPLAY") == null) {
      return fail(
          "there is no display to open the IDE on; use a desktop session, or otolith build");
    }
    Path workspace =
        Optional.ofNullable(System.getenv("OTOLITH_WORKSPACE"))
            .map(Path::of)
            .orElse(Path.of(System.getProperty("user.home"), ".otolith", "workspace"));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-Dguice_bytecode_gen_option=DISABLED",
                "--enable-native-access=ALL-UNNAMED",
                // A package may have been unpacked over an older one.
                "-Dosgi.checkConfiguration=true"));
    if (system.startsWith("Mac")) {
      command.add("-XstartOnFirstThread");
    }
    if (folder != null) {
      command.add("-Dotolith.open=" + folder.toAbsolutePath().normalize());
    }
    for (int i = 0; i < pluginFolders.size(); i++) {
      command.add("-Dotolith.plugins." + i + "=" + pluginFolders.get(i).toAbsolutePath());
    }
    command.addAll(
        List.of("-jar", plugins.resolve(launcher.get()).toString(), "-data", workspace.toString()));
    if (main().debug) {
      command.add("-consoleLog");
    }
    try {
      Process ide = new ProcessBuilder(command).inheritIO().start();
      Runtime.getRuntime().addShutdownHook(new Thread(ide::destroy));
      return ide.waitFor() == 0
          ? Main.OK
          : fail("the IDE failed; on Linux it needs GTK 3, and --debug shows its log");
    } catch (IOException e) {
      return fail("cannot start Java (" + InputFiles.reason(e) + "); check its installation");
    }
  }

  private int fail(String message) {
    terminal().err.println("otolith: error: " + message);
    return Main.FAULT;
  }
}
