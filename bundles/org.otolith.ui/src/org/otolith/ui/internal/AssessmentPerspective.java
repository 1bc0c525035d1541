package org.otolith.ui.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.PlatformUI;
import org.otolith.ui.internal.results.ResultsView;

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
    layout.addView(ResultsView.ID, IPageLayout.RIGHT, 0.54f, editors);
    IFolderLayout below = layout.createFolder("below", IPageLayout.BOTTOM, 0.75f, editors);
    below.addView(IPageLayout.ID_PROBLEM_VIEW);
    below.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
    Stream.of(
            ResultsView.ID,
            IPageLayout.ID_PROJECT_EXPLORER,
            IPageLayout.ID_PROBLEM_VIEW,
            IPageLayout.ID_PROGRESS_VIEW)
        .forEach(layout::addShowViewShortcut);
  }
}
