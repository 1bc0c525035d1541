package org.otolith.report.internal.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Severity;
import org.otolith.api.result.HeadlineNumber;
import org.otolith.api.result.Result;
import org.otolith.api.table.Unit;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.StepOutcome;

/** Describes a step or a build in a few words. */
public final class HeadlineText {
  private HeadlineText() {}

  /** Returns the unit of the same kind in which numbers up to this size are shortest. */
  public static Unit scaled(Unit unit, double largest) {
    List<Unit> ladder =
        switch (unit) {
          case FISH, THOUSANDS -> List.of(Unit.BILLIONS, Unit.MILLIONS, Unit.THOUSANDS);
          case T -> List.of(Unit.KT);
          default -> List.of();
        };
    return ladder.stream()
        .filter(
            larger ->
                unit.convert(largest, larger)
                    >= (larger == Unit.KT ? 10 : larger == Unit.BILLIONS ? 2 : 1))
        .findFirst()
        .orElse(unit);
  }

  /** Formats a headline number with a convenient unit, such as "756 kt". */
  public static String amount(HeadlineNumber figure) {
    Unit unit = scaled(figure.unit(), Math.abs(figure.number()));
    double number = figure.unit().convert(figure.number(), unit);
    String digits =
        Math.abs(number) >= 1000
            ? NumberText.exact(Math.rint(number))
            : NumberText.rounded(number, 3);
    return unit.dimension() == Unit.Dimension.COUNT
        ? digits + " " + unit.symbol().replaceFirst("s$", "")
        : unit.after(digits);
  }

  /**
   * Returns the first of the steps with the most key figures, which in most specs is the base fit.
   */
  public static Optional<StepOutcome> lead(List<StepOutcome> steps) {
    return steps.stream()
        .filter(step -> keyFigures(step) > 0)
        .sorted(Comparator.comparingLong(HeadlineText::keyFigures).reversed())
        .findFirst();
  }

  private static long keyFigures(StepOutcome step) {
    return step.result().map(Result::figures).orElse(List.of()).stream()
        .filter(figure -> figure.spec().key())
        .count();
  }

  /** Describes how a step went, starting with any reason not to rely on it. */
  public static String status(StepOutcome step) {
    return switch (step.state()) {
      case FAILED -> "failed";
      case BLOCKED ->
          "not run, because "
              + Wording.list(step.blockers().stream().map(name -> "'" + name + "'").toList())
              + " failed";
      case CHECKED -> "checked";
      case DONE, CACHED ->
          Stream.concat(caveat(step.caveats()).stream(), step.result().map(Result::status).stream())
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("; "));
    };
  }

  public static Optional<String> caveat(List<String> caveats) {
    return caveats.isEmpty()
        ? Optional.empty()
        : Optional.of("NOT FINAL: " + String.join(", ", caveats));
  }

  /**
   * Returns a step's state and headline in one line, such as "converged · SSB 2017 756 kt · Fbar
   * 0.212".
   */
  public static String brief(StepOutcome step) {
    List<String> parts =
        new ArrayList<>(List.of(status(step).replaceFirst(" in \\d+ iterations?$", "")));
    Set<String> years = new HashSet<>();
    for (HeadlineNumber figure :
        step.result().map(Result::headline).orElse(List.of()).stream().limit(2).toList()) {
      // A year that an earlier number has shown is left out.
      String name = figure.label().replaceFirst(" \\d{4}$", "");
      parts.add(
          (years.add(figure.label().substring(name.length())) ? figure.label() : name)
              + " "
              + amount(figure));
    }
    parts.removeIf(String::isEmpty);
    return parts.isEmpty() ? "done" : String.join(" \u00b7 ", parts);
  }

  /** Returns the headline numbers, such as "SSB 2017 756 kt". */
  public static List<String> figures(StepOutcome step) {
    return step.result().map(Result::headline).orElse(List.of()).stream()
        .map(figure -> figure.label() + " " + amount(figure))
        .toList();
  }

  public static String status(CheckOutcome check) {
    return switch (check.state()) {
      case FAILED -> "failed";
      case BLOCKED, CHECKED -> "not run";
      case DONE, CACHED -> "passed";
    };
  }

  /**
   * Counts the problems in words, such as "1 error, 2 warnings". The text is empty if there are
   * none.
   */
  public static String problems(List<Problem> problems) {
    return Stream.concat(
            Stream.of(Severity.ERROR, Severity.WARNING)
                .map(
                    severity ->
                        Wording.count(
                            problems.stream()
                                .filter(problem -> problem.severity() == severity)
                                .count(),
                            severity.label())),
            Stream.of(
                Wording.count(
                    problems.stream().filter(problem -> problem.reason().isPresent()).count(),
                    "acknowledged warning")))
        .filter(count -> !count.startsWith("0 "))
        .collect(Collectors.joining(", "));
  }
}
