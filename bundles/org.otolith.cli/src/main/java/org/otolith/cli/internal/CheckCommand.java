package org.otolith.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.Engine;
import org.otolith.language.internal.lowering.Planner;
import org.otolith.report.internal.display.Headlines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Validate specs and their data. Computes and writes nothing.")
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC", arity = "1..*", description = "The .assess files.")
  private List<Path> specs = new ArrayList<>();

  @Override
  public Integer call() {
    Planner planner = new Planner(Catalogue.onClassPath());
    boolean sound = true;
    for (Path spec : specs) {
      Build build = new Engine().check(planner.plan(spec));
      report(build);
      String tally = Headlines.problems(build.problems());
      terminal()
          .out
          .println(Terminal.name(spec) + ": " + (tally.isEmpty() ? "nothing wrong found" : tally));
      sound &= build.succeeded();
    }
    return sound ? Main.OK : Main.FAULT;
  }
}
