package org.otolith.ui.internal.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.runtime.CoreException;
import org.jspecify.annotations.Nullable;
import org.otolith.ui.internal.build.SpecProjectBuilder;

/** Marks a project whose specs are built on every save. */
public final class OtolithProjectNature implements IProjectNature {
  public static final String ID = "org.otolith.ui.nature";

  private @Nullable IProject project;

  @Override
  public void configure() throws CoreException {
    setBuilder(true);
  }

  @Override
  public void deconfigure() throws CoreException {
    setBuilder(false);
  }

  private void setBuilder(boolean wanted) throws CoreException {
    IProjectDescription description = getProject().getDescription();
    List<ICommand> builders = new ArrayList<>(List.of(description.getBuildSpec()));
    builders.removeIf(builder -> builder.getBuilderName().equals(SpecProjectBuilder.ID));
    if (wanted) {
      ICommand builder = description.newCommand();
      builder.setBuilderName(SpecProjectBuilder.ID);
      builders.add(builder);
    }
    description.setBuildSpec(builders.toArray(ICommand[]::new));
    getProject().setDescription(description, null);
  }

  @Override
  public IProject getProject() {
    return Objects.requireNonNull(project);
  }

  @Override
  public void setProject(IProject project) {
    this.project = project;
  }
}
