package org.otolith.ui.internal.build;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.jspecify.annotations.Nullable;
import org.otolith.data.internal.problem.Problem;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.lowering.Planner;
import org.otolith.report.internal.folder.Publisher;
import org.otolith.ui.internal.project.Folders;

/**
 * Builds each spec of a project whose text, imports or data have changed, just as the command does.
 */
public final class SpecBuilder extends IncrementalProjectBuilder {
  public static final String ID = "org.otolith.ui.builder";

  private static final Planner PLANNER = new Planner(InstalledMethods.catalogue());
  private static final Engine ENGINE = new Engine();
  private static final Publisher PUBLISHER = new Publisher();

  /** None, so that a save never waits for a build. */
  @Override
  public @Nullable ISchedulingRule getRule(int kind, Map<String, String> arguments) {
    return null;
  }

  @Override
  protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor)
      throws CoreException {
    Set<Path> saved = savedFiles();
    List<IFile> due =
        Folders.specs(getProject()).stream()
            .filter(spec -> kind == FULL_BUILD || isDue(spec, saved))
            .toList();
    if (Builds.LATEST.forget(spec -> !spec.isAccessible())) {
      Markers.refresh();
    }
    Builds.LATEST.outdate(due);
    SubMonitor progress = SubMonitor.convert(monitor, due.size());
    try {
      for (IFile spec : due) {
        build(spec, progress.split(1));
      }
    } catch (CancellationException e) {
      if (monitor.isCanceled()) {
        throw new OperationCanceledException();
      }
      // A save came in. The build that it starts finds these specs still due.
      rememberLastBuiltState();
    }
    // A spec may read the files of any project.
    return getProject().getWorkspace().getRoot().getProjects();
  }

  private Set<Path> savedFiles() throws CoreException {
    Set<Path> saved = new HashSet<>();
    IResourceDelta delta = getDelta(getProject());
    if (delta != null) {
      delta.accept(
          change -> {
            if (change.getResource() instanceof IFile file
                && file.getLocation() != null
                && (change.getFlags() & IResourceDelta.CONTENT) != 0) {
              saved.add(file.getLocation().toPath());
            }
            return true;
          });
    }
    return saved;
  }

  private static boolean isDue(IFile spec, Set<Path> saved) {
    return Builds.LATEST.of(spec).isEmpty()
        || Builds.LATEST.isOutdated(spec)
        || Builds.LATEST.stamps(spec).entrySet().stream()
            .anyMatch(
                read ->
                    saved.contains(read.getKey())
                        || !Stamp.of(read.getKey()).equals(read.getValue()));
  }

  private void build(IFile spec, SubMonitor progress) throws CoreException {
    Instant started = Instant.now();
    Plan plan = PLANNER.plan(spec.getLocation().toPath());
    progress.setWorkRemaining(plan.definitions().size() + 1);
    Build build =
        ENGINE.build(plan, Runtime.getRuntime().availableProcessors(), monitor(spec, progress));
    List<Problem> writing = PUBLISHER.publish(build, Publisher.defaultFolder(plan.spec()));
    Map<Path, Stamp> stamps =
        plan.files().dependencies().stream()
            .collect(Collectors.toMap(file -> file, file -> Stamp.asRead(file, started)));
    Builds.LATEST.put(
        spec,
        new Builds.Built(
            build, Stream.concat(build.problems().stream(), writing.stream()).toList()),
        stamps);
    Markers.refresh();
    IContainer results = spec.getParent().getFolder(IPath.fromOSString(Publisher.RESULTS));
    results.refreshLocal(IResource.DEPTH_INFINITE, null);
  }

  private BuildMonitor monitor(IFile spec, SubMonitor progress) {
    return new BuildMonitor() {
      @Override
      public synchronized void running(String step, String detail) {
        progress.subTask((spec.getName() + ": " + step + " " + detail).strip());
      }

      @Override
      public synchronized void finished(StepOutcome step) {
        progress.worked(1);
      }

      @Override
      public boolean isCancelled() {
        return progress.isCanceled() || isInterrupted();
      }
    };
  }

  @Override
  protected void clean(IProgressMonitor monitor) throws CoreException {
    ENGINE.forget();
    Builds.LATEST.forget(spec -> spec.getProject().equals(getProject()));
    Markers.refresh();
  }
}
