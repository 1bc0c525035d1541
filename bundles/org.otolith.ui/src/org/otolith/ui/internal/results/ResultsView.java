package org.otolith.ui.internal.results;

import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.texteditor.ITextEditor;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.language.internal.editor.TokenizedStatement;
import org.otolith.language.internal.syntax.SpecToken;
import org.otolith.ui.internal.WorkbenchAccess;
import org.otolith.ui.internal.editor.EditorDocuments;

/**
 * The tables and figures of one step, which is the one under the cursor unless another is chosen.
 */
public final class ResultsView extends SpecView {
  public static final String ID = "org.otolith.ui.results";

  @Override
  Pane createPane(Composite parent) {
    ResultsPane pane = new ResultsPane(parent);
    ISelectionListener onCursor =
        (part, selection) -> {
          if (part instanceof ITextEditor editor
              && selection instanceof ITextSelection cursor
              && editor.getEditorInput().getName().endsWith(BuildPlan.EXTENSION)
              && editor.getDocumentProvider() != null) {
            refresh();
            pane.follow(
                EditorDocuments.spec(WorkbenchAccess.document(editor))
                    .statementAt(cursor.getOffset())
                    .filter(TokenizedStatement::isStep)
                    .flatMap(TokenizedStatement::name)
                    .map(SpecToken::text));
          }
        };
    getSite().getPage().addPostSelectionListener(onCursor);
    pane.addDisposeListener(event -> getSite().getPage().removePostSelectionListener(onCursor));
    return pane;
  }
}
