package org.otolith.ui.internal.build;

import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.jspecify.annotations.Nullable;
import org.otolith.data.internal.text.FileChangeStamp;
import org.otolith.ui.internal.project.FolderProjects;

/** Answers the workspace's Build and Clean. Saves are heard sooner, by {@link SaveListener}. */
public final class SpecProjectBuilder extends IncrementalProjectBuilder {
  public static final String ID = "org.otolith.ui.builder";

  @Override
  public @Nullable ISchedulingRule getRule(int kind, Map<String, String> arguments) {
    return null;
  }

  @Override
  protected IProject @Nullable [] build(
      int kind, Map<String, String> arguments, IProgressMonitor monitor) throws CoreException {
    BuildJob.INSTANCE.request(
        FolderProjects.specs(getProject()).stream()
            .filter(spec -> kind == AUTO_BUILD ? isNew(spec) : isNew(spec) || isBehind(spec))
            .toList());
    return null;
  }

  private static boolean isNew(IFile spec) {
    return SpecBuildStates.LATEST.of(spec) == SpecState.NONE;
  }

  private static boolean isBehind(IFile spec) {
    return SpecBuildStates.LATEST.of(spec).outdated()
        || !FileChangeStamp.changed(SpecBuildStates.LATEST.stamps(spec)).isEmpty();
  }

  @Override
  protected void clean(IProgressMonitor monitor) throws CoreException {
    SpecBuildStates.ENGINE.forget();
    SpecBuildStates.LATEST.forget(spec -> spec.getProject().equals(getProject()));
    ProblemMarkers.refresh();
    // The workspace would not build again until something changed.
    if (getProject().getWorkspace().isAutoBuilding()) {
      BuildJob.INSTANCE.request(FolderProjects.specs(getProject()));
    }
  }
}
