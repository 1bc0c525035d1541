package org.otolith.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plugin.PluginFolders;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.report.internal.folder.ResultPublisher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "build", description = "Run the steps, and write the results and the report.")
final class BuildCommand extends Subcommand {
  @Parameters(paramLabel = "SPEC", arity = "1..*", description = "The .assess files.")
  private List<Path> specs = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The result folder; with several specs, each gets a folder in it. Default: results/<spec"
              + " name> beside the spec.")
  private @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "How many steps, replicates or figures may be worked on at once. Default: one for each"
              + " processor.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--xlsx", description = "Also write all tables as one workbook, results.xlsx.")
  private boolean xlsx;

  @Option(
      names = "--watch",
      description = "Build again whenever a spec or a file that it reads changes, until Ctrl-C.")
  private boolean watch;

  @Mixin private PluginOption pluginOption = new PluginOption();

  @Override
  public Integer call() {
    if (threads < 1) {
      throw wrongUsage("--threads must be 1 or more");
    }
    if (out != null && out.toString().isEmpty()) {
      throw wrongUsage("--out needs the name of a folder; write . for this one");
    }
    List<Path> distinct =
        specs.stream().map(spec -> spec.toAbsolutePath().normalize()).distinct().toList();
    Map<Path, Path> folders = new LinkedHashMap<>();
    for (Path spec : distinct) {
      Path folder =
          out == null
              ? ResultPublisher.defaultFolder(spec)
              : distinct.size() == 1 ? out : out.resolve(BuildPlan.nameOf(spec));
      if (folders.containsValue(folder)) {
        throw wrongUsage("two specs would both write to " + folder + "; build them apart");
      }
      folders.put(spec, folder);
    }
    PluginFolders plugins = pluginOption.load(main());
    if (!plugins.faults().isEmpty()) {
      return Main.FAULT;
    }

    BuildEngine engine = new BuildEngine();
    ResultPublisher publisher = new ResultPublisher(xlsx, threads);
    Map<Path, Boolean> succeeded = new HashMap<>();
    SpecWatcher.Job job =
        (plan, monitor) ->
            succeeded.put(
                plan.spec(),
                finish(
                    engine.build(plan, threads, monitor),
                    publisher,
                    Objects.requireNonNull(folders.get(plan.spec()))));
    if (watch) {
      new SpecWatcher(plugins, terminal(), main()::report).run(distinct, job);
    } else {
      SpecPlanner planner = new SpecPlanner(plugins.catalogue());
      distinct.forEach(spec -> job.run(planner.plan(spec), terminal()));
    }
    return succeeded.containsValue(false) ? Main.FAULT : Main.OK;
  }

  private boolean finish(BuildOutcome build, ResultPublisher publisher, Path folder) {
    report(build);
    // A mistyped name must not leave a folder behind.
    if (build.plan().files().inputs().isEmpty()
        && !Files.exists(folder.resolve(ResultPublisher.REPORT))) {
      return false;
    }
    List<Problem> writing = publisher.publish(build, folder);
    terminal().report(writing, build.plan().files());
    boolean written = writing.stream().noneMatch(Problem::isError);
    summarise(build);
    String tally =
        HeadlineText.problems(Stream.concat(build.problems().stream(), writing.stream()).toList());
    terminal()
        .out
        .println(
            (build.succeeded() && written ? "Built" : "Failed")
                + (tally.isEmpty() ? "." : " with " + tally + ".")
                + (written
                    ? " Report: " + Terminal.name(folder.resolve(ResultPublisher.REPORT))
                    : ""));
    if (written && xlsx) {
      terminal()
          .out
          .println("Workbook: " + Terminal.name(folder.resolve(ResultPublisher.WORKBOOK)));
    }
    return build.succeeded() && written;
  }

  private void summarise(BuildOutcome build) {
    PrintWriter text = terminal().out;
    text.println(Wording.printable(build.plan().heading()));
    int width =
        build.steps().stream()
            .mapToInt(step -> step.method().length() + 1 + step.name().length())
            .max()
            .orElse(0);
    Function<String, String> label =
        name -> "  " + name + " ".repeat(Math.max(width, "checks".length()) - name.length() + 2);
    for (StepOutcome step : build.steps()) {
      text.println(label.apply(step.method() + " " + step.name()) + HeadlineText.status(step));
      if (!HeadlineText.figures(step).isEmpty()) {
        text.println(label.apply("") + String.join(", ", HeadlineText.figures(step)));
      }
    }
    Map<String, Long> checks =
        build.checks().stream()
            .collect(
                Collectors.groupingBy(HeadlineText::status, TreeMap::new, Collectors.counting()));
    if (!checks.isEmpty()) {
      text.println(
          label.apply("checks")
              + checks.entrySet().stream()
                  .map(count -> count.getValue() + " " + count.getKey())
                  .collect(Collectors.joining(", ")));
    }
  }
}
