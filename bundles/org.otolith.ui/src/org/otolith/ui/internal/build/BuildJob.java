package org.otolith.ui.internal.build;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.otolith.data.internal.text.FileChangeStamp;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.planning.SpecPlanner;

/** Builds the specs that are due, just as the command does. It holds no lock that a save needs. */
final class BuildJob extends Job {
  static final BuildJob INSTANCE = new BuildJob();

  private final Deque<IFile> due = new ArrayDeque<>();
  private volatile boolean overtaken;

  private BuildJob() {
    super("Assessing");
    setPriority(INTERACTIVE);
  }

  @Override
  public boolean belongsTo(Object family) {
    return family == ResourcesPlugin.FAMILY_AUTO_BUILD
        || family == ResourcesPlugin.FAMILY_MANUAL_BUILD;
  }

  /** Puts these specs first, in this order, and stops the run in progress to make way. */
  synchronized void request(List<IFile> specs) {
    if (!specs.isEmpty()) {
      due.removeAll(specs);
      IntStream.range(0, specs.size()).forEach(i -> due.addFirst(specs.get(specs.size() - 1 - i)));
      specs.forEach(spec -> SpecBuildStates.LATEST.update(spec, SpecState::started));
      overtaken = true;
      schedule();
    }
  }

  /** Leaves out the specs that are waiting their turn, and so will read their files anew. */
  synchronized void requestUnlessDue(List<IFile> specs) {
    request(
        specs.stream()
            .filter(spec -> !due.contains(spec) || (!overtaken && spec.equals(due.peek())))
            .toList());
  }

  private synchronized Optional<IFile> next() {
    overtaken = false;
    due.removeIf(spec -> !spec.isAccessible());
    return Optional.ofNullable(due.peek());
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    SubMonitor progress = SubMonitor.convert(monitor);
    for (Optional<IFile> spec = next(); spec.isPresent(); spec = next()) {
      try {
        build(spec.get(), progress.setWorkRemaining(2).newChild(1));
      } catch (CancellationException e) {
        if (monitor.isCanceled()) {
          abandon();
          return Status.CANCEL_STATUS;
        }
      } catch (RuntimeException e) {
        // The spec stays marked as out of date, and must not hold up the others.
        drop(spec.get());
        Platform.getLog(BuildJob.class)
            .error("Otolith itself failed in building " + spec.get().getName(), e);
      }
    }
    return Status.OK_STATUS;
  }

  private synchronized void drop(IFile spec) {
    due.remove(spec);
  }

  private synchronized void abandon() {
    due.clear();
  }

  private void build(IFile spec, SubMonitor progress) {
    Instant started = Instant.now();
    BuildPlan plan =
        new SpecPlanner(InstalledMethods.catalogue()).plan(spec.getLocation().toPath());
    stamp(spec, plan, started);
    progress.setWorkRemaining(plan.definitions().size());
    BuildOutcome build =
        SpecBuildStates.ENGINE.build(
            plan,
            Runtime.getRuntime().availableProcessors(),
            monitor(spec, plan, started, progress));
    stamp(spec, plan, started);
    finish(spec, build);
  }

  private static void stamp(IFile spec, BuildPlan plan, Instant started) {
    SpecBuildStates.LATEST.stamp(
        spec, FileChangeStamp.asRead(plan.files().dependencies(), started));
  }

  private synchronized void finish(IFile spec, BuildOutcome build) {
    if (!overtaken) {
      due.remove(spec);
      SpecBuildStates.LATEST.update(spec, state -> state.finished(build));
      PublishJob.INSTANCE.request(spec, build);
    }
  }

  private synchronized void show(IFile spec, StepOutcome step) {
    if (!overtaken) {
      SpecBuildStates.LATEST.update(spec, state -> state.with(step));
    }
  }

  private BuildMonitor monitor(IFile spec, BuildPlan plan, Instant started, SubMonitor progress) {
    return new BuildMonitor() {
      @Override
      public synchronized void running(String step, String detail) {
        if (detail.isEmpty()) {
          // The files read so far are noted, so that saving one can cancel a long step.
          stamp(spec, plan, started);
        }
        progress.subTask((spec.getName() + ": " + step + " " + detail).strip());
      }

      @Override
      public synchronized void finished(StepOutcome step) {
        show(spec, step);
        progress.worked(1);
      }

      @Override
      public boolean isCancelled() {
        return overtaken || progress.isCanceled();
      }
    };
  }
}
