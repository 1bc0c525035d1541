package org.otolith.ui.internal.build;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.eclipse.core.resources.IFile;
import org.otolith.data.internal.problem.Problem;
import org.otolith.engine.internal.run.Build;

/** The latest build of each spec, for the markers and views. Listeners are called on any thread. */
public final class Builds {
  public static final Builds LATEST = new Builds();

  /**
   * One spec's build.
   *
   * @param problems its own, and those in writing its results
   */
  public record Built(Build build, List<Problem> problems) {}

  private final Map<IFile, Built> built = new ConcurrentHashMap<>();
  private final Map<IFile, Map<Path, Stamp>> stamps = new ConcurrentHashMap<>();
  private final Set<IFile> outdated = ConcurrentHashMap.newKeySet();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  private Builds() {}

  public Optional<Built> of(IFile spec) {
    return Optional.ofNullable(built.get(spec));
  }

  /** Whether a newer build is due: it is running, or was cancelled. */
  public boolean isOutdated(IFile spec) {
    return outdated.contains(spec);
  }

  /** The specs that read a file, in order of path. */
  public List<IFile> readersOf(Path file) {
    return stamps.entrySet().stream()
        .filter(entry -> entry.getValue().containsKey(file))
        .map(Map.Entry::getKey)
        .sorted(Comparator.comparing(IFile::toString))
        .toList();
  }

  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  Map<IFile, Built> all() {
    return Map.copyOf(built);
  }

  /** The files that a spec's build rests on, as they were then. */
  Map<Path, Stamp> stamps(IFile spec) {
    return stamps.getOrDefault(spec, Map.of());
  }

  void outdate(List<IFile> specs) {
    outdated.addAll(specs);
    listeners.forEach(Runnable::run);
  }

  void put(IFile spec, Built build, Map<Path, Stamp> read) {
    built.put(spec, build);
    stamps.put(spec, read);
    outdated.remove(spec);
    listeners.forEach(Runnable::run);
  }

  boolean forget(Predicate<IFile> which) {
    stamps.keySet().removeIf(which);
    outdated.removeIf(which);
    boolean any = built.keySet().removeIf(which);
    if (any) {
      listeners.forEach(Runnable::run);
    }
    return any;
  }
}
