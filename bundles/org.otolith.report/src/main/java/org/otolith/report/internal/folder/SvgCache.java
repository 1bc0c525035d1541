package org.otolith.report.internal.folder;

import java.awt.AWTError;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Figure;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Unit;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.chart.SvgRenderer;

/** Figures as SVG, each remembered for as long as a result holds it. */
final class SvgCache {
  private static boolean loaded;

  private final Map<Figure, Map<List<String>, String>> drawn =
      Collections.synchronizedMap(new WeakHashMap<>());
  private final Progress progress;

  /** One figure of one step. */
  private record Job(StepOutcome step, Figure figure) {}

  /** The text of a figure, or else why there is none. */
  private record Attempt(Optional<String> svg, String fault) {
    static Attempt of(Supplier<String> drawing) {
      try {
        return new Attempt(Optional.of(drawing.get()), "");
      } catch (AWTError | InternalError | LinkageError | RuntimeException e) {
        // The numbers matter more than the pictures, and a bare server may have no fonts.
        return new Attempt(Optional.empty(), String.valueOf(e.getMessage()));
      }
    }
  }

  SvgCache(int threads) {
    progress = Progress.silent(threads);
  }

  /** Draws a trial figure once, so that one thread alone loads the fonts and the libraries. */
  static synchronized void load() {
    if (!loaded) {
      loaded = true;
      List<PlotPoint> points = List.of(new PlotPoint(1, 1, 1), new PlotPoint(2, 2, 2));
      PlotPanel panel =
          new PlotPanel(
              "Trial",
              Axis.YEAR,
              Axis.fromZero("Trial", Unit.T),
              Stream.of(Mark.BARS, Mark.BAND, Mark.LINE, Mark.BUBBLES)
                  .map(mark -> mark.of("Trial", points))
                  .toList());
      Attempt.of(
          () ->
              SvgRenderer.of(
                  new Figure(FigureSpec.of("trial", "", ""), List.of(panel)), List.of(), ""));
    }
  }

  static String fileOf(StepOutcome step, Figure figure) {
    return step.name() + "/" + figure.spec().name() + ".svg";
  }

  /**
   * Returns the drawings by file name, and warns of each step with a figure that cannot be drawn.
   */
  Map<String, String> of(List<StepOutcome> steps, Problems problems) {
    List<Job> jobs =
        steps.stream()
            .flatMap(
                step ->
                    step.result().stream()
                        .flatMap(result -> result.figures().stream())
                        .map(figure -> new Job(step, figure)))
            .toList();
    if (!jobs.isEmpty()) {
      load();
    }
    List<Attempt> attempts =
        progress.each("figure", jobs.size(), i -> Attempt.of(() -> draw(jobs.get(i))));
    Map<String, String> files = new LinkedHashMap<>();
    Set<String> warned = new HashSet<>();
    for (int i = 0; i < jobs.size(); i++) {
      Job job = jobs.get(i);
      Attempt attempt = attempts.get(i);
      attempt.svg.ifPresent(svg -> files.put(fileOf(job.step, job.figure), svg));
      if (attempt.svg.isEmpty() && warned.add(job.step.name())) {
        problems.warn(
            "figures-not-drawn",
            job.step.place(),
            "the figures of this step could not be drawn (%s), and are left out; Java needs fonts,"
                + " so install fontconfig and one font",
            attempt.fault);
      }
    }
    return files;
  }

  private String draw(Job job) {
    String id = job.step.name() + "-" + job.figure.spec().name();
    List<String> caveats = job.step.caveats();
    return drawn
        .computeIfAbsent(job.figure, key -> new ConcurrentHashMap<>())
        .computeIfAbsent(
            Stream.concat(Stream.of(id), caveats.stream()).toList(),
            key -> SvgRenderer.of(job.figure, caveats, id));
  }
}
