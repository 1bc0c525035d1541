package org.otolith.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Severity;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.SourceExcerpt;
import org.otolith.engine.internal.plan.Acknowledgement;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.ProgramVersion;

/** The two output streams, and the way that problems and progress are shown on the second. */
final class Terminal implements BuildMonitor {
  private static final int SOURCE_WIDTH = 110;
  private static final long REDRAW_NANOS = 100_000_000;

  final PrintWriter out;
  final PrintWriter err;
  private final boolean interactive;
  private final Map<String, String> running = new LinkedHashMap<>();
  private int shownLength;
  private long shownAt = System.nanoTime() - REDRAW_NANOS;

  /**
   * Takes the streams.
   *
   * @param interactive whether a person watches, so that a line can be redrawn
   */
  Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Writes a path from the working folder, where that is the shorter way to write it. */
  static String name(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    String relative = ProgramVersion.relative(Path.of("").toAbsolutePath(), whole);
    return relative.length() < whole.toString().length() && !relative.isEmpty()
        ? relative
        : whole.toString();
  }

  void report(List<Problem> problems, InputFiles files) {
    for (Problem problem : problems) {
      Place place = problem.place();
      err.println(
          name(place.file())
              + ":"
              + place.line()
              + ":"
              + place.column()
              + ": "
              + problem.severity().label()
              + ": "
              + problem.inFull());
      if (problem.severity() != Severity.NOTE) {
        files.excerpt(place).filter(excerpt -> !excerpt.line().isBlank()).ifPresent(this::quote);
      }
      if (problem.severity() == Severity.WARNING) {
        err.println(
            Acknowledgement.textFor(problem)
                .map(text -> "    to accept it: acknowledge \"" + text + "\" because \"...\"")
                .orElse("    code: " + problem.code()));
      }
    }
  }

  private void quote(SourceExcerpt excerpt) {
    String line = excerpt.line();
    int start =
        excerpt.start() >= SOURCE_WIDTH - 20
            ? Math.min(line.length(), excerpt.start() - SOURCE_WIDTH / 2)
            : 0;
    int end = Math.min(line.length(), start + SOURCE_WIDTH);
    String lead = start > 0 ? "..." : "";
    err.println(
        "    "
            + lead
            + Wording.printable(line.substring(start, end)).stripTrailing()
            + (end < line.stripTrailing().length() ? "..." : ""));
    int column = excerpt.start() - start;
    err.println(
        "    "
            + " ".repeat(lead.length() + column)
            + "^".repeat(Math.max(1, Math.min(excerpt.length(), end - start - column))));
  }

  @Override
  public synchronized void running(String step, String detail) {
    boolean started =
        running.put(step, detail.isEmpty() ? step : step + " (" + detail + ")") == null;
    if (interactive && (started || System.nanoTime() - shownAt > REDRAW_NANOS)) {
      draw("running " + String.join(", ", running.values()));
    }
  }

  @Override
  public synchronized void finished(StepOutcome step) {
    running.remove(step.name());
    if (interactive) {
      draw(running.isEmpty() ? "" : "running " + String.join(", ", running.values()));
    }
  }

  /** Removes the line of progress of a build that was cancelled. */
  synchronized void clear() {
    running.clear();
    if (interactive) {
      draw("");
    }
  }

  private void draw(String text) {
    String line = text.substring(0, Math.min(text.length(), 78));
    err.print("\r" + " ".repeat(shownLength) + "\r" + line);
    err.flush();
    shownLength = line.length();
    shownAt = System.nanoTime();
  }
}
