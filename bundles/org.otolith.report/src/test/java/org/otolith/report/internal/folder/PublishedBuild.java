package org.otolith.report.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.Problem;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.language.internal.lowering.Planner;
import org.otolith.language.testing.TestProblems;

/** A build that was written to its result folder, with the problems of both parts. */
record PublishedBuild(List<Problem> problems) {

  static PublishedBuild of(Path spec) {
    return of(spec, Publisher.defaultFolder(spec));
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
    Build build =
        new Engine()
            .build(new Planner(Catalogue.onClassPath()).plan(spec), threads, BuildMonitor.SILENT);
    List<Problem> writing = new Publisher(workbook, threads).publish(build, out);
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
