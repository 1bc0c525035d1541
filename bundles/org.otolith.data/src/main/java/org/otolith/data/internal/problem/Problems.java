package org.otolith.data.internal.problem;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Collects problems in the order found, each once. Not for use by several threads. */
public final class Problems {
  private static final int SHOWN_OF_ONE_KIND = 10;

  private final Set<Problem> found = new LinkedHashSet<>();

  public void error(Place place, String message) {
    found.add(Problem.error(place, message));
  }

  public void warn(Place place, String message) {
    found.add(new Problem(Severity.WARNING, place, message));
  }

  public void note(Place place, String message) {
    found.add(new Problem(Severity.NOTE, place, message));
  }

  public void addAll(Collection<Problem> problems) {
    found.addAll(problems);
  }

  /** Adds problems of one kind, and counts those past the first few instead of listing them. */
  public void addFolded(List<Problem> alike) {
    if (alike.size() <= SHOWN_OF_ONE_KIND) {
      found.addAll(alike);
      return;
    }
    found.addAll(alike.subList(0, SHOWN_OF_ONE_KIND - 1));
    Problem last = alike.get(SHOWN_OF_ONE_KIND - 1);
    found.add(
        new Problem(
            last.severity(),
            last.place(),
            last.message() + " (and " + (alike.size() - SHOWN_OF_ONE_KIND) + " more like it)"));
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

  /** Runs work that stops on its own errors alone, whatever was found before. */
  public <T> T apart(Function<Problems, T> work) {
    Problems own = new Problems();
    try {
      T result = work.apply(own);
      own.stopOnErrors();
      return result;
    } finally {
      found.addAll(own.found);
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
