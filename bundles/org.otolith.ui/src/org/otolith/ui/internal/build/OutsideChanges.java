package org.otolith.ui.internal.build;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.PlatformUI;
import org.otolith.ui.internal.project.OtolithNature;

/**
 * Starts the builds that the workspace would not: the first of a session, and those after another
 * program, such as a spreadsheet, has saved a file that a spec reads.
 */
public final class OutsideChanges extends Job {
  private static final int EVERY_MILLISECONDS = 1000;

  private final IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
  private final Set<IProject> started = new HashSet<>();
  private final Map<Path, Stamp> noticed = new HashMap<>();

  public OutsideChanges() {
    super("Watching the files that specs read");
    setSystem(true);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    if (PlatformUI.getWorkbench().isClosing()) {
      return Status.OK_STATUS;
    }
    try {
      for (IProject project : due()) {
        project.touch(null);
      }
    } catch (CoreException e) {
      Platform.getLog(OutsideChanges.class).log(e.getStatus());
    }
    schedule(EVERY_MILLISECONDS);
    return Status.OK_STATUS;
  }

  private Set<IProject> due() throws CoreException {
    Set<IProject> due = new HashSet<>();
    for (IProject project : root.getProjects()) {
      if (project.isAccessible() && project.hasNature(OtolithNature.ID) && started.add(project)) {
        due.add(project);
      }
    }
    Map<Path, Stamp> changed = new HashMap<>();
    for (IFile spec : Builds.LATEST.all().keySet()) {
      for (Map.Entry<Path, Stamp> read : Builds.LATEST.stamps(spec).entrySet()) {
        Stamp now = Stamp.of(read.getKey());
        // Each change starts one build, so that one which was cancelled stays so.
        if (!now.equals(read.getValue()) && spec.getProject().isAccessible()) {
          changed.put(read.getKey(), now);
          if (!now.equals(noticed.get(read.getKey()))) {
            due.add(spec.getProject());
            for (IFile file : root.findFilesForLocationURI(read.getKey().toUri())) {
              file.refreshLocal(IResource.DEPTH_ZERO, null);
            }
          }
        }
      }
    }
    noticed.clear();
    noticed.putAll(changed);
    return due;
  }
}
