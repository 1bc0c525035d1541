package org.otolith.ui.internal.results;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.part.ViewPart;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.ui.internal.build.SpecBuildStates;
import org.otolith.ui.internal.build.SpecState;

/** A view of the spec being edited, or of one that reads the data file being edited. */
abstract class SpecView extends ViewPart {
  private final Runnable onBuild = this::refresh;
  private final IPartListener2 onPart =
      new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
          refresh();
        }

        @Override
        public void partVisible(IWorkbenchPartReference part) {
          refresh();
        }
      };
  private Optional<Pane> pane = Optional.empty();
  private Optional<IFile> spec = Optional.empty();

  /** The contents of such a view. */
  interface Pane {
    Control control();

    void show(Optional<IFile> spec, SpecState state);
  }

  abstract Pane createPane(Composite parent);

  @Override
  public void createPartControl(Composite parent) {
    pane = Optional.of(createPane(parent));
    SpecBuildStates.LATEST.addListener(onBuild);
    getSite().getPage().addPartListener(onPart);
    refresh();
  }

  Optional<IFile> spec() {
    return spec;
  }

  void refresh() {
    spec =
        Optional.ofNullable(getSite().getPage().getActiveEditor())
            .map(editor -> ResourceUtil.getFile(editor.getEditorInput()))
            .flatMap(file -> specFor(file, spec))
            .or(() -> spec)
            .filter(IFile::isAccessible);
    // A view behind another catches up when it is shown.
    pane.filter(
            contents -> !contents.control().isDisposed() && getSite().getPage().isPartVisible(this))
        .ifPresent(
            contents ->
                contents.show(spec, spec.map(SpecBuildStates.LATEST::of).orElse(SpecState.NONE)));
  }

  /** Returns the file if it is a spec, or else a spec that reads it, preferring the one on show. */
  static Optional<IFile> specFor(IFile file, Optional<IFile> spec) {
    if (file.getName().endsWith(BuildPlan.EXTENSION)) {
      return Optional.of(file);
    }
    List<IFile> readers =
        file.getLocation() == null
            ? List.of()
            : SpecBuildStates.LATEST.readersOf(file.getLocation().toPath());
    return spec.filter(readers::contains).or(() -> readers.stream().findFirst());
  }

  @Override
  public void setFocus() {
    pane.ifPresent(contents -> contents.control().setFocus());
  }

  @Override
  public void dispose() {
    SpecBuildStates.LATEST.removeListener(onBuild);
    getSite().getPage().removePartListener(onPart);
    super.dispose();
  }
}
