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

/** Collects problems in the order found, each once. Not for use by several threads. */
public final class Problems {

  private static final Comparator<Problem> IN_FILE =
      Comparator.<Problem>comparingInt(problem -> problem.place().line())
          .thenComparingInt(problem -> problem.place().column());

  private final Set<Problem> found = new LinkedHashSet<>();

  public void error(String code, Place place, String template, @Nullable Object... arguments) {
    found.add(Problem.error(code, place, template, arguments));
  }

  public void warn(String code, Place place, String template, @Nullable Object... arguments) {
    found.add(Problem.warning(code, place, template, arguments));
  }

  public void note(String code, Place place, String template, @Nullable Object... arguments) {
    found.add(Problem.note(code, place, template, arguments));
  }

  public void add(Problem problem) {
    found.add(problem);
  }

  public void addAll(Collection<Problem> problems) {
    found.addAll(problems);
  }

  /** Adds problems of one kind, and counts those past the first few instead of listing them. */
  public void addFolded(List<Problem> alike) {
    RepeatedProblems flood = new RepeatedProblems();
    alike.forEach(problem -> flood.add(() -> problem));
    flood.report(this);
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
      byFile.values().forEach(some -> some.stream().sorted(IN_FILE).forEach(found::add));
    }
  }

  public boolean hasErrors() {
    return found.stream().anyMatch(Problem::isError);
  }

  public void stopOnErrors() {
    if (hasErrors()) {
      throw new ProblemException(found.stream().filter(Problem::isError).toList());
    }
  }

  public List<Problem> all() {
    return List.copyOf(found);
  }
}
