package org.otolith.ui.internal.editor;

import java.util.stream.Collectors;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.language.internal.editor.TokenizedStatement;
import org.otolith.language.internal.syntax.SpecToken;
import org.otolith.ui.internal.WorkbenchAccess;

/** The statements of a spec, for the Outline view. */
public final class SpecOutlinePage extends ContentOutlinePage
    implements IDocumentListener, ITreeContentProvider {
  private static final int PAUSE_MILLISECONDS = 300;

  private final ITextEditor editor;
  private final IDocument document;
  private final Runnable refresh = this::refresh;

  private SpecOutlinePage(ITextEditor editor) {
    this.editor = editor;
    document = WorkbenchAccess.document(editor);
  }

  /** Gives the Generic Editor this outline when it holds a spec. */
  public static final class Factory implements IAdapterFactory {
    @Override
    public <T> @Nullable T getAdapter(Object adaptable, Class<T> type) {
      return adaptable instanceof ITextEditor editor
              && editor.getEditorInput().getName().endsWith(BuildPlan.EXTENSION)
          ? type.cast(new SpecOutlinePage(editor))
          : null;
    }

    @Override
    public Class<?>[] getAdapterList() {
      return new Class<?>[] {IContentOutlinePage.class};
    }
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    getTreeViewer().setContentProvider(this);
    getTreeViewer()
        .setLabelProvider(
            LabelProvider.createTextProvider(element -> label((TokenizedStatement) element)));
    getTreeViewer().setInput(document);
    getTreeViewer()
        .addSelectionChangedListener(
            event -> {
              if (event.getStructuredSelection().getFirstElement()
                      instanceof TokenizedStatement statement
                  && getControl().isFocusControl()) {
                SpecToken word = statement.name().orElse(statement.head());
                editor.selectAndReveal(word.offset(), word.text().length());
              }
            });
    document.addDocumentListener(this);
  }

  private static String label(TokenizedStatement statement) {
    return statement
        .name()
        .map(name -> name.text() + " (" + statement.head().text() + ")")
        .orElseGet(
            () ->
                statement.head().text()
                    + " "
                    + statement.words().stream()
                        .skip(1)
                        .takeWhile(word -> !word.is("="))
                        .map(SpecToken::text)
                        .collect(Collectors.joining()));
  }

  private void refresh() {
    if (!getControl().isDisposed()) {
      getTreeViewer().refresh();
    }
  }

  @Override
  public void documentChanged(DocumentEvent event) {
    getControl().getDisplay().timerExec(PAUSE_MILLISECONDS, refresh);
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {
    // Only the text after a change matters.
  }

  @Override
  public Object[] getElements(Object input) {
    return EditorDocuments.spec(document).statements().toArray();
  }

  @Override
  public Object[] getChildren(Object statement) {
    return new Object[0];
  }

  @Override
  public @Nullable Object getParent(Object statement) {
    return null;
  }

  @Override
  public boolean hasChildren(Object statement) {
    return false;
  }

  @Override
  public void dispose() {
    document.removeDocumentListener(this);
    super.dispose();
  }
}
