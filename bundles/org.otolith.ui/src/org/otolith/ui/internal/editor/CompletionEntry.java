package org.otolith.ui.internal.editor;

import java.util.List;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension3;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;
import org.otolith.language.internal.editor.EditProposal;
import org.otolith.language.internal.editor.TextReplacement;

/**
 * One entry of the list. It stays in the list while what is typed goes on to match it.
 *
 * @param offered where the cursor was when it was made
 * @param longest whether no other entry begins with this one
 */
record CompletionEntry(EditProposal proposal, int offered, boolean longest)
    implements ICompletionProposal, ICompletionProposalExtension2, ICompletionProposalExtension3 {
  @Override
  public IInformationControlCreator getInformationControlCreator() {
    return new SpecHover().getHoverControlCreator();
  }

  @Override
  public @Nullable CharSequence getPrefixCompletionText(IDocument document, int offset) {
    return null;
  }

  @Override
  public int getPrefixCompletionStart(IDocument document, int offset) {
    return proposal.edit().start();
  }

  @Override
  public void apply(IDocument document) {
    EditorDocuments.apply(document, List.of(proposal.edit()));
  }

  @Override
  public void apply(ITextViewer viewer, char trigger, int keys, int offset) {
    TextReplacement edit = proposal.edit();
    boolean aroundCursor = edit.start() <= offered && offered <= edit.end();
    EditorDocuments.apply(
        viewer.getDocument(),
        List.of(
            new TextReplacement(
                edit.start(), edit.end() + (aroundCursor ? offset - offered : 0), edit.text())));
  }

  @Override
  public boolean validate(IDocument document, int offset, @Nullable DocumentEvent event) {
    int start = proposal.edit().start();
    // A word typed in full closes the list, so that Enter starts a new line.
    boolean typedOut =
        longest
            && offset - start == proposal.edit().text().length()
            && document.get().startsWith(proposal.edit().text(), start);
    return !typedOut
        && start <= offset
        && proposal.edit().text().regionMatches(true, 0, document.get(), start, offset - start);
  }

  @Override
  public Point getSelection(IDocument document) {
    return new Point(proposal.edit().start() + proposal.cursor(), proposal.selected());
  }

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    return proposal.help().isEmpty() ? null : SpecHover.html(proposal.help());
  }

  @Override
  public String getDisplayString() {
    return proposal.label();
  }

  @Override
  public @Nullable Image getImage() {
    return null;
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }

  @Override
  public void selected(ITextViewer viewer, boolean smartToggle) {
    // Nothing is previewed.
  }

  @Override
  public void unselected(ITextViewer viewer) {
    // Nothing is previewed.
  }
}
