package org.otolith.ui.internal.start;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.language.internal.starter.NewAssessmentFolder;
import org.otolith.ui.internal.project.FolderProjects;

/** Makes the folder of a new assessment, and opens it. */
public final class NewAssessmentWizard extends Wizard implements INewWizard, IExecutableExtension {
  /** What the assessment starts from. */
  enum Origin {
    BLANK("New Assessment", "A spec and a small catch table, to be replaced with your own."),
    LOWESTOFT(
        "New Assessment from Lowestoft Files",
        "A spec drafted from an index file. The data files stay where they are."),
    EXAMPLE("Copy an Example", "A copy that is yours to change.");

    final String title;
    final String description;

    Origin(String title, String description) {
      this.title = title;
      this.description = description;
    }
  }

  private Origin origin = Origin.BLANK;
  private String example = "";

  public NewAssessmentWizard() {}

  NewAssessmentWizard(Origin origin, String example) {
    this.origin = origin;
    this.example = example;
  }

  @Override
  public void setInitializationData(IConfigurationElement element, String property, Object data) {
    origin = Origin.valueOf(String.valueOf(data));
  }

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    // A new assessment has its own folder, whatever is selected.
  }

  @Override
  public void addPages() {
    setWindowTitle(origin.title);
    addPage(new NewAssessmentPage(origin, example));
  }

  @Override
  public boolean performFinish() {
    NewAssessmentPage page = (NewAssessmentPage) getStartingPage();
    Problems problems = new Problems();
    Optional<Path> folder =
        problems.attempt(
            () -> {
              switch (origin) {
                case BLANK -> NewAssessmentFolder.blank(page.folder());
                case LOWESTOFT ->
                    NewAssessmentFolder.fromIndex(
                        page.folder(), page.index(), new InputFiles(), problems);
                case EXAMPLE -> BundledExamples.copy(page.example(), page.folder());
              }
              return page.folder();
            });
    folder.ifPresentOrElse(
        FolderProjects::openInBackground,
        () ->
            problems.all().stream()
                .filter(Problem::isError)
                .findFirst()
                .ifPresent(
                    error ->
                        page.setErrorMessage(
                            error.place().file().getFileName()
                                + ", line "
                                + error.place().line()
                                + ": "
                                + error.message())));
    return folder.isPresent();
  }
}
