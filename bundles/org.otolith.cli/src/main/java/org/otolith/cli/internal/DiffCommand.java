package org.otolith.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.report.internal.diff.FolderDiff;
import org.otolith.report.internal.folder.StoredBuild;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Say which inputs, settings and results differ between two builds.")
final class DiffCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "The result folder of the earlier build.")
  private Path before = Path.of("");

  @Parameters(index = "1", paramLabel = "DIR", description = "That of the later build.")
  private Path after = Path.of("");

  @Option(
      names = "--tolerance",
      paramLabel = "SHARE",
      description =
          "Take results as equal within this share of their size, such as 1e-6. Default: 0.")
  private double tolerance;

  @Option(names = "--exit-code", description = "Exit with 1 if the builds differ.")
  private boolean exitCode;

  @Override
  public Integer call() {
    if (!(0 <= tolerance && tolerance < 1)) {
      throw wrongUsage("--tolerance must be from 0 to below 1");
    }
    Problems problems = new Problems();
    Optional<StoredBuild> was = problems.attempt(() -> StoredBuild.read(before));
    Optional<StoredBuild> is = problems.attempt(() -> StoredBuild.read(after));
    Optional<FolderDiff> diff =
        was.flatMap(
            earlier ->
                is.flatMap(
                    later -> problems.attempt(() -> new FolderDiff(earlier, later, tolerance))));
    terminal().report(problems.all(), new InputFiles());
    diff.ifPresent(found -> found.lines().forEach(terminal().out::println));
    return diff.filter(found -> !(exitCode && found.differs())).isPresent() ? Main.OK : Main.FAULT;
  }
}
