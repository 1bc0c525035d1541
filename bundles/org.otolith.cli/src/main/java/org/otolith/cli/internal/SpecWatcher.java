package org.otolith.cli.internal;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.otolith.api.internal.problem.Wording;
import org.otolith.data.internal.text.FileChangeStamp;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plugin.PluginException;
import org.otolith.engine.internal.plugin.PluginFolders;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.planning.SpecPlanner;

/**
 * Builds specs again whenever a plug-in or a file that they read changes, until its thread is
 * interrupted.
 */
final class SpecWatcher {
  private static final long PAUSE_MILLISECONDS = 200;

  private final PluginFolders plugins;
  private final Consumer<PluginException> onRefusal;
  private final Terminal terminal;
  private final Map<Path, Map<Path, FileChangeStamp>> read = new HashMap<>();

  /** The build of one spec. */
  @FunctionalInterface
  interface Job {
    void run(BuildPlan plan, BuildMonitor monitor);
  }

  SpecWatcher(PluginFolders plugins, Terminal terminal, Consumer<PluginException> onRefusal) {
    this.plugins = plugins;
    this.onRefusal = onRefusal;
    this.terminal = terminal;
  }

  void run(Collection<Path> specs, Job job) {
    List<Path> due = List.copyOf(specs);
    try {
      while (true) {
        if (plugins.faults().isEmpty()) {
          due.forEach(spec -> build(spec, job));
        } else {
          // Nothing is built until the jar is mended, which then makes every spec due.
          plugins.faults().forEach(onRefusal);
          read.clear();
        }
        terminal.out.println(
            "Watching " + Wording.count(stamps().size(), "file") + ". Ctrl-C stops.");
        terminal.out.flush();
        Set<Path> changed = awaitChange();
        terminal.out.println();
        terminal.out.println(
            "Changed: " + Wording.list(changed.stream().map(Terminal::name).toList()));
        boolean reloaded = plugins.reloadIfChanged();
        due = specs.stream().filter(spec -> reloaded || !changed(spec).isEmpty()).toList();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void build(Path spec, Job job) {
    Instant started = Instant.now();
    BuildPlan plan = new SpecPlanner(plugins.catalogue()).plan(spec);
    try {
      job.run(plan, monitor(plan, started));
    } catch (CancellationException e) {
      terminal.clear();
    }
    read.put(spec, FileChangeStamp.asRead(plan.files().dependencies(), started));
  }

  /** Cancels a long build when a file that it has read is saved again. */
  private BuildMonitor monitor(BuildPlan plan, Instant started) {
    return new BuildMonitor() {
      private Instant looked = started;
      private boolean overtaken;

      @Override
      public void running(String step, String detail) {
        terminal.running(step, detail);
      }

      @Override
      public void finished(StepOutcome step) {
        terminal.finished(step);
      }

      @Override
      public synchronized boolean isCancelled() {
        if (!overtaken && Instant.now().isAfter(looked.plusMillis(PAUSE_MILLISECONDS))) {
          looked = Instant.now();
          overtaken =
              !FileChangeStamp.changed(FileChangeStamp.asRead(plan.files().dependencies(), started))
                  .isEmpty();
        }
        return overtaken;
      }
    };
  }

  /**
   * Waits for a change, and then for a pause in the writing, since a save may take several steps.
   */
  private Set<Path> awaitChange() throws InterruptedException {
    Set<Path> changed = new TreeSet<>();
    Map<Path, FileChangeStamp> earlier;
    do {
      earlier = stamps();
      Thread.sleep(PAUSE_MILLISECONDS);
      changed.clear();
      changed.addAll(plugins.changedJars());
      read.keySet().forEach(spec -> changed.addAll(changed(spec)));
    } while (changed.isEmpty() || !earlier.equals(stamps()));
    return changed;
  }

  private Set<Path> changed(Path spec) {
    return FileChangeStamp.changed(read.getOrDefault(spec, Map.of()));
  }

  private Map<Path, FileChangeStamp> stamps() {
    Map<Path, FileChangeStamp> stamps = new HashMap<>(plugins.stamps());
    read.values().stream()
        .flatMap(files -> files.keySet().stream())
        .forEach(file -> stamps.put(file, FileChangeStamp.of(file)));
    return stamps;
  }
}
