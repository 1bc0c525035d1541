package org.otolith.api.problem;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.RepeatedProblems;

/** This collector keeps problems in the order found, each once. Only one thread may use it. */
public final class Problems {

  private static final Comparator<Problem> IN_FILE =
      Comparator.<Problem>comparingInt(problem -> problem.place().line())
          .thenComparingInt(problem -> problem.place().column());

  private final Set<Problem> found = new LinkedHashSet<>();

  /**
   * Adds an error, which fails the step once its checks are over. Each {@code %s} of the template
   * takes an argument. A message ends with its remedy, after a semicolon.
   */
  public void error(String code, Place place, String template, @Nullable Object... arguments) {
    found.add(Problem.error(code, place, template, arguments));
  }

  /** Adds a warning, which says that the result may not be what the user meant. */
  public void warn(String code, Place place, String template, @Nullable Object... arguments) {
    found.add(Problem.warning(code, place, template, arguments));
  }

  /** Adds a note, which says what was done about something harmless. */
  public void note(String code, Place place, String template, @Nullable Object... arguments) {
    found.add(Problem.note(code, place, template, arguments));
  }

  /** Adds a problem that was made elsewhere. */
  public void add(Problem problem) {
    found.add(problem);
  }

  /** Adds several problems that were made elsewhere. */
  public void addAll(Collection<Problem> problems) {
    found.addAll(problems);
  }

  /** Adds problems of one kind, and counts those past the first few instead of listing them. */
  public void addFolded(List<Problem> alike) {
    RepeatedProblems repeated = new RepeatedProblems();
    alike.forEach(problem -> repeated.add(() -> problem));
    repeated.report(this);
  }

  /** Runs one piece of work and keeps its errors, so that the next piece is checked too. */
  public <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (ProblemException e) {
      found.addAll(e.problems());
      return Optional.empty();
    }
  }

  /**
   * Runs work that stops on its own errors alone, whatever was found before. What it finds in each
   * file is kept in the order of its places.
   */
  public <T> T apart(Function<Problems, T> work) {
    Problems own = new Problems();
    try {
      T result = work.apply(own);
      own.stopOnErrors();
      return result;
    } catch (ProblemException e) {
      own.addAll(e.problems());
      throw e;
    } finally {
      Map<Path, List<Problem>> byFile =
          own.found.stream()
              .collect(
                  Collectors.groupingBy(
                      problem -> problem.place().file(), LinkedHashMap::new, Collectors.toList()));
      byFile.values().forEach(ofFile -> ofFile.stream().sorted(IN_FILE).forEach(found::add));
    }
  }

  /** Returns whether any error has been added. */
  public boolean hasErrors() {
    return found.stream().anyMatch(Problem::isError);
  }

  /** Throws a {@link ProblemException} if any error has been added. */
  public void stopOnErrors() {
    if (hasErrors()) {
      throw new ProblemException(found.stream().filter(Problem::isError).toList());
    }
  }

  /** Returns all the problems so far. */
  public List<Problem> all() {
    return List.copyOf(found);
  }
}
