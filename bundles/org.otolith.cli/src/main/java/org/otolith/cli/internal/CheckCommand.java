package org.otolith.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otolith.engine.internal.plugin.PluginFolders;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.report.internal.display.HeadlineText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Validate specs and their data. Computes and writes nothing.")
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC", arity = "1..*", description = "The .assess files.")
  private List<Path> specs = new ArrayList<>();

  @Mixin private PluginOption pluginOption = new PluginOption();

  @Override
  public Integer call() {
    PluginFolders plugins = pluginOption.load(main());
    if (!plugins.faults().isEmpty()) {
      return Main.FAULT;
    }
    SpecPlanner planner = new SpecPlanner(plugins.catalogue());
    boolean sound = true;
    for (Path spec : specs) {
      BuildOutcome build = new BuildEngine().check(planner.plan(spec));
      report(build);
      String tally = HeadlineText.problems(build.problems());
      terminal()
          .out
          .println(Terminal.name(spec) + ": " + (tally.isEmpty() ? "nothing wrong found" : tally));
      sound &= build.succeeded();
    }
    return sound ? Main.OK : Main.FAULT;
  }
}
