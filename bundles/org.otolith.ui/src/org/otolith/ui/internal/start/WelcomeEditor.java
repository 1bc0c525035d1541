package org.otolith.ui.internal.start;

import java.util.Objects;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;
import org.jspecify.annotations.Nullable;
import org.otolith.ui.internal.WorkbenchAccess;
import org.otolith.ui.internal.project.OpenFolderHandler;

/** Fills an empty window with the ways to begin. */
public final class WelcomeEditor extends EditorPart {
  public static final String ID = "org.otolith.ui.welcome";

  private @Nullable Composite page;

  /** Opens the page from the menu item Help > Welcome. */
  public static final class Handler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      open();
      return null;
    }
  }

  public static void open() {
    try {
      WorkbenchAccess.page().openEditor(new Input(), ID);
    } catch (PartInitException e) {
      WorkbenchAccess.complain(e.getStatus().getMessage());
    }
  }

  @Override
  public void init(IEditorSite site, IEditorInput input) {
    setSite(site);
    setInput(input);
  }

  @Override
  public void createPartControl(Composite parent) {
    ScrolledComposite scroll = new ScrolledComposite(parent, SWT.V_SCROLL);
    Composite column = new Composite(scroll, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(32, 24).spacing(0, 8).applyTo(column);
    Label title = new Label(column, SWT.NONE);
    title.setText("Otolith");
    title.setFont(JFaceResources.getHeaderFont());
    Label lead = new Label(column, SWT.WRAP);
    lead.setText(
        "One .assess file names the data, the stock and the analysis. Each time you save it,"
            + " Otolith checks it, runs what changed and shows the results on the right.");
    GridDataFactory.fillDefaults().grab(true, false).hint(200, SWT.DEFAULT).applyTo(lead);

    heading(column, "Assess your own stock");
    link(
        column,
        "Start from Lowestoft files",
        () -> start(NewAssessmentWizard.Origin.LOWESTOFT, ""));
    link(
        column,
        "Start from a catch table in CSV",
        () -> start(NewAssessmentWizard.Origin.BLANK, ""));
    link(
        column,
        "Open a folder that has specs already",
        () -> OpenFolderHandler.ask(getSite().getShell()));
    heading(column, "Try an example");
    BundledExamples.titles()
        .forEach(
            (name, text) ->
                link(column, text, () -> start(NewAssessmentWizard.Origin.EXAMPLE, name)));
    scroll.setContent(column);
    scroll.setExpandHorizontal(true);
    scroll.setExpandVertical(true);
    scroll.setShowFocusedControl(true);
    scroll.addListener(
        SWT.Resize,
        event ->
            scroll.setMinHeight(column.computeSize(scroll.getClientArea().width, SWT.DEFAULT).y));
    page = column;
  }

  private void start(NewAssessmentWizard.Origin origin, String example) {
    new WizardDialog(getSite().getShell(), new NewAssessmentWizard(origin, example)).open();
  }

  private static void heading(Composite parent, String text) {
    Label label = new Label(parent, SWT.NONE);
    label.setText(text);
    label.setFont(JFaceResources.getBannerFont());
    GridDataFactory.fillDefaults().indent(0, 14).applyTo(label);
  }

  private static void link(Composite parent, String text, Runnable action) {
    Link link = new Link(parent, SWT.NONE);
    link.setText("<a>" + text + "</a>");
    link.addListener(SWT.Selection, event -> action.run());
  }

  @Override
  public void setFocus() {
    Objects.requireNonNull(page).setFocus();
  }

  @Override
  public boolean isDirty() {
    return false;
  }

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    // It is never dirty.
  }

  @Override
  public void doSaveAs() {
    // The page cannot be saved.
  }

  /** An editor needs an input, and this one has none to speak of. */
  private record Input() implements IEditorInput {
    @Override
    public boolean exists() {
      return false;
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
      return ImageDescriptor.getMissingImageDescriptor();
    }

    @Override
    public String getName() {
      return "Welcome";
    }

    @Override
    public String getToolTipText() {
      return getName();
    }

    @Override
    public @Nullable IPersistableElement getPersistable() {
      return null;
    }

    @Override
    public <T> @Nullable T getAdapter(Class<T> type) {
      return null;
    }
  }
}
