package org.otolith.ui.internal.build;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.eclipse.core.resources.IFile;
import org.eclipse.ui.PlatformUI;
import org.otolith.data.internal.text.FileChangeStamp;
import org.otolith.engine.internal.run.BuildEngine;

/** The state of each spec, for the markers, editors and views. */
public final class SpecBuildStates {
  public static final BuildEngine ENGINE = new BuildEngine();
  public static final SpecBuildStates LATEST = new SpecBuildStates();

  private final Map<IFile, SpecState> states = new ConcurrentHashMap<>();
  private final Map<IFile, Map<Path, FileChangeStamp>> stamps = new ConcurrentHashMap<>();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final AtomicBoolean told = new AtomicBoolean(true);

  private SpecBuildStates() {}

  public SpecState of(IFile spec) {
    return states.getOrDefault(spec, SpecState.NONE);
  }

  public void update(IFile spec, UnaryOperator<SpecState> change) {
    states.compute(spec, (key, state) -> change.apply(state == null ? SpecState.NONE : state));
    tell();
  }

  /** Returns the specs that read a file, in order of path. */
  public List<IFile> readersOf(Path file) {
    return stamps.entrySet().stream()
        .filter(entry -> entry.getValue().containsKey(file))
        .map(Map.Entry::getKey)
        .sorted(Comparator.comparing(IFile::toString))
        .toList();
  }

  /** A listener is called on the UI thread, once for any burst of changes. */
  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  private void tell() {
    if (!PlatformUI.getWorkbench().isClosing() && told.getAndSet(false)) {
      PlatformUI.getWorkbench()
          .getDisplay()
          .asyncExec(
              () -> {
                told.set(true);
                listeners.forEach(Runnable::run);
              });
    }
  }

  Map<IFile, SpecState> all() {
    return Map.copyOf(states);
  }

  /** Returns the files that a spec's latest build rests on, as they were at that build. */
  Map<Path, FileChangeStamp> stamps(IFile spec) {
    return stamps.getOrDefault(spec, Map.of());
  }

  void stamp(IFile spec, Map<Path, FileChangeStamp> read) {
    stamps.put(spec, read);
  }

  boolean forget(Predicate<IFile> which) {
    stamps.keySet().removeIf(which);
    boolean forgotten = states.keySet().removeIf(which);
    if (forgotten) {
      tell();
    }
    return forgotten;
  }
}
