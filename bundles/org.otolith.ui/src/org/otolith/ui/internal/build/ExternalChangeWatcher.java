package org.otolith.ui.internal.build;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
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
import org.otolith.data.internal.text.FileChangeStamp;
import org.otolith.ui.internal.project.FolderProjects;
import org.otolith.ui.internal.project.OtolithProjectNature;

/**
 * Starts the builds that the workspace would not: the first after a start, and those after another
 * program, such as a spreadsheet, has saved a file that a spec reads, or a plug-in's jar.
 */
public final class ExternalChangeWatcher extends Job {
  private static final int EVERY_MILLISECONDS = 700;

  private final IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
  private final Set<IProject> started = new HashSet<>();
  private Map<Path, FileChangeStamp> noticed = Map.of();

  public ExternalChangeWatcher() {
    super("Watching the files that specs read");
    setSystem(true);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    if (PlatformUI.getWorkbench().isClosing()) {
      return Status.OK_STATUS;
    }
    try {
      if (root.getWorkspace().isAutoBuilding()) {
        startProjects();
      }
      InstalledMethods.followChanges();
      followChanges();
    } catch (CoreException e) {
      Platform.getLog(ExternalChangeWatcher.class).log(e.getStatus());
    }
    schedule(EVERY_MILLISECONDS);
    return Status.OK_STATUS;
  }

  private void startProjects() throws CoreException {
    started.removeIf(project -> !project.isAccessible());
    for (IProject project : root.getProjects()) {
      if (project.isAccessible()
          && project.hasNature(OtolithProjectNature.ID)
          && started.add(project)) {
        BuildJob.INSTANCE.request(
            FolderProjects.specs(project).stream()
                .filter(spec -> SpecBuildStates.LATEST.of(spec) == SpecState.NONE)
                .toList());
      }
    }
  }

  private void followChanges() throws CoreException {
    Map<Path, FileChangeStamp> changed = new HashMap<>();
    SpecBuildStates.LATEST
        .all()
        .keySet()
        .forEach(
            spec ->
                FileChangeStamp.changed(SpecBuildStates.LATEST.stamps(spec))
                    .forEach(file -> changed.put(file, FileChangeStamp.of(file))));
    // Each change starts one build, so that one which was cancelled stays so.
    List<Path> news =
        changed.keySet().stream()
            .filter(file -> !changed.get(file).equals(noticed.get(file)))
            .toList();
    noticed = changed;
    for (Path path : news) {
      // SaveListener hears of this, unless the file is in no open folder or the workspace knew
      // already.
      for (IFile file : root.findFilesForLocationURI(path.toUri())) {
        file.refreshLocal(IResource.DEPTH_ZERO, null);
      }
      if (root.getWorkspace().isAutoBuilding()) {
        BuildJob.INSTANCE.requestUnlessDue(
            SpecBuildStates.LATEST.readersOf(path).stream()
                .filter(
                    spec ->
                        !FileChangeStamp.of(path)
                            .equals(SpecBuildStates.LATEST.stamps(spec).get(path)))
                .toList());
      }
    }
  }
}
