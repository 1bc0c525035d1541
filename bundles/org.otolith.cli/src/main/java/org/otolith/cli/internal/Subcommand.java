package org.otolith.cli.internal;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.otolith.engine.internal.run.BuildOutcome;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every subcommand can reach. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  Main main() {
    return (Main) Objects.requireNonNull(spec).root().userObject();
  }

  Terminal terminal() {
    return main().terminal;
  }

  /** Ends the command with status 2. */
  CommandLine.ParameterException wrongUsage(String message) {
    return new CommandLine.ParameterException(Objects.requireNonNull(spec).commandLine(), message);
  }

  void report(BuildOutcome build) {
    terminal().report(build.problems(), build.plan().files());
    build.crashes().forEach(main()::trace);
  }
}
