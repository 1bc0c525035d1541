package org.otolith.ui.internal.results;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.ui.internal.build.Builds;

/** Shows the results of the spec being edited, or of one that reads the data file being edited. */
public final class ResultsView extends ViewPart {
  public static final String ID = "org.otolith.ui.results";

  private final Runnable onBuild = this::refreshSoon;
  private final IPartListener2 onEditor =
      new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
          refresh();
        }

        @Override
        public void partBroughtToTop(IWorkbenchPartReference part) {
          refresh();
        }
      };
  private @Nullable ResultsPane pane;
  private @Nullable IFile spec;

  @Override
  public void createPartControl(Composite parent) {
    pane = new ResultsPane(parent);
    Builds.LATEST.addListener(onBuild);
    getSite().getPage().addPartListener(onEditor);
    refresh();
  }

  private void refreshSoon() {
    Display display = PlatformUI.getWorkbench().getDisplay();
    if (!display.isDisposed()) {
      display.asyncExec(this::refresh);
    }
  }

  private void refresh() {
    if (pane != null && !pane.isDisposed()) {
      Optional.ofNullable(getSite().getPage().getActiveEditor())
          .map(editor -> ResourceUtil.getFile(editor.getEditorInput()))
          .flatMap(this::specFor)
          .ifPresent(file -> spec = file);
      pane.show(Optional.ofNullable(spec).filter(IFile::isAccessible));
    }
  }

  private Optional<IFile> specFor(IFile file) {
    if (file.getName().endsWith(Plan.EXTENSION)) {
      return Optional.of(file);
    }
    List<IFile> readers =
        file.getLocation() == null
            ? List.of()
            : Builds.LATEST.readersOf(file.getLocation().toPath());
    return readers.stream()
        .filter(reader -> reader.equals(spec))
        .findFirst()
        .or(() -> readers.stream().findFirst());
  }

  @Override
  public void setFocus() {
    if (pane != null) {
      pane.setFocus();
    }
  }

  @Override
  public void dispose() {
    Builds.LATEST.removeListener(onBuild);
    getSite().getPage().removePartListener(onEditor);
    super.dispose();
  }
}
