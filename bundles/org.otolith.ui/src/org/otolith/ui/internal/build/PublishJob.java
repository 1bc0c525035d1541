package org.otolith.ui.internal.build;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.report.internal.folder.ResultPublisher;

/** Marks problems and writes result folders, after the views have their results. */
final class PublishJob extends Job {
  static final PublishJob INSTANCE = new PublishJob();

  /** Leaves the processors to the views for a moment. */
  private static final int DELAY_MILLISECONDS = 150;

  private final ResultPublisher publisher = new ResultPublisher(false, 1);
  private final Map<IFile, BuildOutcome> waiting = new ConcurrentHashMap<>();

  private PublishJob() {
    super("Writing results");
  }

  @Override
  public boolean belongsTo(Object family) {
    return BuildJob.INSTANCE.belongsTo(family);
  }

  void request(IFile spec, BuildOutcome build) {
    waiting.put(spec, build);
    schedule(DELAY_MILLISECONDS);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    try {
      ProblemMarkers.refresh();
      for (IFile spec : List.copyOf(waiting.keySet())) {
        BuildOutcome build = waiting.remove(spec);
        if (spec.isAccessible()) {
          publish(spec, build);
        }
      }
      return Status.OK_STATUS;
    } catch (CoreException e) {
      return e.getStatus();
    }
  }

  private void publish(IFile spec, BuildOutcome build) throws CoreException {
    List<Problem> problems =
        publisher.publish(build, ResultPublisher.defaultFolder(build.plan().spec()));
    SpecBuildStates.LATEST.update(spec, state -> state.written(build, problems));
    if (!problems.isEmpty()) {
      ProblemMarkers.refresh();
    }
    spec.getParent()
        .getFolder(IPath.fromOSString(ResultPublisher.RESULTS))
        .refreshLocal(IResource.DEPTH_INFINITE, null);
  }
}
