package org.otolith.report.internal.folder;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.data.internal.layout.TableLayout;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.html.HtmlReport;
import org.otolith.report.internal.workbook.ResultWorkbook;

/** Writes the results of builds. It remembers drawings, so keep one while specs are rebuilt. */
public final class ResultPublisher {
  public static final String RESULTS = "results";
  public static final String REPORT = "report.html";
  public static final String WORKBOOK = "results.xlsx";

  private final SvgCache drawings;

  private final boolean workbook;

  /** Takes whether to add a workbook of all tables, and how many figures may be drawn at once. */
  public ResultPublisher(boolean workbook, int threads) {
    this.workbook = workbook;
    drawings = new SvgCache(threads);
  }

  /** Loads what drawing needs, for a caller that has a processor to spare before it publishes. */
  public static void prepare() {
    SvgCache.load();
  }

  /** Returns where the results of a spec go unless another folder is named. */
  public static Path defaultFolder(Path spec) {
    return spec.resolveSibling(RESULTS).resolve(BuildPlan.nameOf(spec));
  }

  /**
   * Brings a folder up to date with a build, whether or not that succeeded.
   *
   * @return what went wrong in doing so; after an error the folder does not show this build
   */
  public synchronized List<Problem> publish(BuildOutcome build, Path folder) {
    Problems problems = new Problems();
    Map<String, String> files = new LinkedHashMap<>(drawings.of(build.steps(), problems));
    for (StepOutcome step : build.steps()) {
      step.result().ifPresent(result -> add(step, result, files));
    }
    files.put(
        REPORT,
        HtmlReport.of(
            build,
            (step, figure) -> Optional.ofNullable(files.get(SvgCache.fileOf(step, figure)))));
    Map<String, byte[]> contents = new LinkedHashMap<>();
    files.forEach((name, text) -> contents.put(name, text.getBytes(StandardCharsets.UTF_8)));
    if (workbook) {
      contents.put(WORKBOOK, ResultWorkbook.of(build, problems));
    }
    try {
      new ResultFolder(folder.toAbsolutePath().normalize(), build, problems).replace(contents);
    } catch (ProblemException e) {
      problems.addAll(e.problems());
    }
    return problems.all();
  }

  private static void add(StepOutcome step, Result result, Map<String, String> files) {
    Stream.concat(result.tables().stream(), Stream.of(result.valuesTable()))
        .forEach(
            table ->
                files.put(
                    step.name() + "/" + table.spec().name() + ".csv",
                    TableLayout.of(table.table()).toCsv()));
    result.files().forEach(file -> files.put(step.name() + "/" + file.spec().name(), file.text()));
  }
}
