package org.otolith.report.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.language.testing.TestProblems;

/** A build that was written to its result folder, with the problems of both parts. */
record PublishedBuild(List<Problem> problems) {

  static PublishedBuild of(Path spec) {
    return of(spec, ResultPublisher.defaultFolder(spec));
  }

  static PublishedBuild of(Path spec, Path out) {
    return of(spec, out, 2);
  }

  static PublishedBuild of(Path spec, Path out, int threads) {
    return publish(spec, out, threads, false);
  }

  static PublishedBuild withWorkbook(Path spec, Path out) {
    return publish(spec, out, 2, true);
  }

  private static PublishedBuild publish(Path spec, Path out, int threads, boolean workbook) {
    BuildOutcome build =
        new BuildEngine()
            .build(
                new SpecPlanner(MethodCatalogue.onClassPath()).plan(spec),
                threads,
                BuildMonitor.SILENT);
    List<Problem> writing = new ResultPublisher(workbook, threads).publish(build, out);
    return new PublishedBuild(Stream.concat(build.problems().stream(), writing.stream()).toList());
  }

  boolean failed() {
    return problems.stream().anyMatch(Problem::isError);
  }

  void succeeded() {
    assertThat(failed()).as(messages()).isFalse();
  }

  String messages() {
    return TestProblems.describe(problems);
  }
}
