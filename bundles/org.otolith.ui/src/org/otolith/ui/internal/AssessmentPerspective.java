package org.otolith.ui.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.PlatformUI;
import org.otolith.ui.internal.results.ChangesView;
import org.otolith.ui.internal.results.DataView;
import org.otolith.ui.internal.results.ResultsView;
import org.otolith.ui.internal.results.StepsView;

/** Files on the left, the spec in the middle with its problems below, and results on the right. */
public final class AssessmentPerspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    // This runs once in a workspace, and three panes need more than the default window.
    Display.getCurrent()
        .asyncExec(
            () ->
                Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows())
                    .forEach(window -> window.getShell().setMaximized(true)));
    String editors = layout.getEditorArea();
    layout.addView(IPageLayout.ID_PROJECT_EXPLORER, IPageLayout.LEFT, 0.15f, editors);
    layout.addView(
        IPageLayout.ID_OUTLINE, IPageLayout.BOTTOM, 0.55f, IPageLayout.ID_PROJECT_EXPLORER);
    IFolderLayout right = layout.createFolder("right", IPageLayout.RIGHT, 0.54f, editors);
    Stream.of(ResultsView.ID, DataView.ID).forEach(right::addView);
    IFolderLayout below = layout.createFolder("below", IPageLayout.BOTTOM, 0.72f, editors);
    Stream.of(ChangesView.ID, IPageLayout.ID_PROBLEM_VIEW, StepsView.ID).forEach(below::addView);
    below.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
    Stream.of(
            ResultsView.ID,
            ChangesView.ID,
            DataView.ID,
            StepsView.ID,
            IPageLayout.ID_PROJECT_EXPLORER,
            IPageLayout.ID_OUTLINE,
            IPageLayout.ID_PROBLEM_VIEW,
            IPageLayout.ID_PROGRESS_VIEW)
        .forEach(layout::addShowViewShortcut);
    Stream.of(
            "org.otolith.ui.newBlank",
            "org.otolith.ui.newLowestoft",
            "org.otolith.ui.newExample",
            "org.eclipse.ui.wizards.new.file",
            "org.eclipse.ui.wizards.new.folder")
        .forEach(layout::addNewWizardShortcut);
  }
}
