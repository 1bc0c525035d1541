package org.otolith.ui.internal.results;

import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.texteditor.ITextEditor;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.language.internal.editor.Statement;
import org.otolith.language.internal.syntax.Lexeme;
import org.otolith.ui.internal.Workbench;
import org.otolith.ui.internal.editor.Documents;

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
              && editor.getEditorInput().getName().endsWith(Plan.EXTENSION)
              && editor.getDocumentProvider() != null) {
            refresh();
            pane.follow(
                Documents.spec(Workbench.document(editor))
                    .statementAt(cursor.getOffset())
                    .filter(Statement::isStep)
                    .flatMap(Statement::name)
                    .map(Lexeme::text));
          }
        };
    getSite().getPage().addPostSelectionListener(onCursor);
    pane.addDisposeListener(event -> getSite().getPage().removePostSelectionListener(onCursor));
    return pane;
  }
}
