package org.otolith.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.language.internal.starter.NewAssessmentFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "new", description = "Start an assessment in a folder, with a spec that builds.")
final class NewCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder. The spec takes its name.")
  private Path folder = Path.of("");

  @Option(
      names = "--from",
      paramLabel = "INDEX",
      description =
          "A Lowestoft index file. Without one, the spec has a small invented catch table.")
  private Optional<Path> index = Optional.empty();

  @Override
  public Integer call() {
    InputFiles files = new InputFiles();
    Problems problems = new Problems();
    Optional<Path> spec =
        problems.attempt(
            () ->
                index
                    .map(file -> NewAssessmentFolder.fromIndex(folder, file, files, problems))
                    .orElseGet(() -> NewAssessmentFolder.blank(folder)));
    if (spec.isEmpty()) {
      terminal().report(problems.all(), files);
      return Main.FAULT;
    }
    BuildOutcome check =
        new BuildEngine().check(new SpecPlanner(MethodCatalogue.onClassPath()).plan(spec.get()));
    report(check);
    String name = Terminal.name(spec.get());
    terminal()
        .out
        .println(
            "Wrote "
                + name
                + ". "
                + (check.succeeded() ? "Review its settings" : "Mend the errors")
                + ", and then run: otolith build "
                + name);
    return check.succeeded() ? Main.OK : Main.FAULT;
  }
}
