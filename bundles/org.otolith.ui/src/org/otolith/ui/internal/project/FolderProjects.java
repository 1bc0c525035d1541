package org.otolith.ui.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.ui.internal.WorkbenchAccess;

/** Opens a folder where it is, as a project. Nothing is copied. */
public final class FolderProjects {
  private FolderProjects() {}

  /** Opens a folder, and then its first spec unless one of its files is open already. */
  public static void openInBackground(Path folder) {
    Job.create(
            "Opening " + folder,
            monitor -> {
              IProject project = open(folder, monitor);
              List<IFile> specs = specs(project);
              PlatformUI.getWorkbench()
                  .getDisplay()
                  .asyncExec(() -> specs.stream().findFirst().ifPresent(FolderProjects::edit));
            })
        .schedule();
  }

  public static IProject open(Path folder, @Nullable IProgressMonitor monitor)
      throws CoreException {
    IWorkspace workspace = ResourcesPlugin.getWorkspace();
    IPath location = IPath.fromPath(folder);
    Optional<IProject> known =
        Arrays.stream(workspace.getRoot().getProjects())
            .filter(candidate -> location.equals(candidate.getLocation()))
            .findFirst();
    IProject project = known.orElseGet(() -> unused(folder));
    workspace.run(
        inner -> {
          if (!project.exists()) {
            IProjectDescription description = workspace.newProjectDescription(project.getName());
            description.setLocation(location);
            project.create(description, null);
          }
          project.open(null);
          project.refreshLocal(IResource.DEPTH_INFINITE, null);
          if (!project.hasNature(OtolithProjectNature.ID)) {
            IProjectDescription description = project.getDescription();
            description.setNatureIds(
                Stream.concat(
                        Stream.of(OtolithProjectNature.ID),
                        Arrays.stream(description.getNatureIds()))
                    .toArray(String[]::new));
            project.setDescription(description, null);
          }
        },
        monitor);
    return project;
  }

  private static IProject unused(Path folder) {
    String name = folder.getFileName() == null ? "assessments" : folder.getFileName().toString();
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(
            n ->
                ResourcesPlugin.getWorkspace().getRoot().getProject(n == 1 ? name : name + " " + n))
        .filter(project -> !project.exists())
        .findFirst()
        .orElseThrow();
  }

  /** Returns the specs of a project, in order of path. */
  public static List<IFile> specs(IProject project) throws CoreException {
    List<IFile> specs = new ArrayList<>();
    project.accept(
        resource -> {
          boolean hidden =
              resource.getType() != IResource.PROJECT && resource.getName().startsWith(".");
          if (!hidden
              && resource instanceof IFile file
              && file.getName().endsWith(BuildPlan.EXTENSION)
              && file.getLocation() != null) {
            specs.add(file);
          }
          return !hidden;
        });
    specs.sort(Comparator.comparing(file -> file.getFullPath().toString()));
    return specs;
  }

  private static void edit(IFile spec) {
    IWorkbenchPage page = WorkbenchAccess.page();
    try {
      for (IEditorReference editor : page.getEditorReferences()) {
        IFile open = ResourceUtil.getFile(editor.getEditorInput());
        if (open != null && open.getProject().equals(spec.getProject())) {
          return;
        }
      }
      if (page.findView(IPageLayout.ID_PROJECT_EXPLORER) instanceof ISetSelectionTarget explorer) {
        explorer.selectReveal(new StructuredSelection(spec));
      }
      IDE.openEditor(page, spec);
    } catch (PartInitException e) {
      StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW);
    }
  }
}
