package org.otolith.ui.internal.editor;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.jspecify.annotations.Nullable;
import org.otolith.language.internal.editor.CompletionProvider;
import org.otolith.language.internal.editor.EditProposal;
import org.otolith.language.internal.editor.QuickFixes;
import org.otolith.language.internal.editor.SpecText;

/** Completion and quick fixes. */
public final class SpecContentAssist implements IContentAssistProcessor, IQuickAssistProcessor {
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    IDocument document = viewer.getDocument();
    return offers(
            CompletionProvider.at(
                EditorDocuments.workspace(), EditorDocuments.spec(document), offset),
            offset)
        .filter(
            offer ->
                offer.proposal().label().startsWith("\"") || offer.validate(document, offset, null))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    SpecText spec = EditorDocuments.spec(context.getSourceViewer().getDocument());
    int line = spec.line(context.getOffset());
    return offers(QuickFixes.on(EditorDocuments.workspace(), spec, line, line), context.getOffset())
        .toArray(ICompletionProposal[]::new);
  }

  private static Stream<CompletionEntry> offers(List<EditProposal> proposals, int offset) {
    return proposals.stream()
        .map(
            proposal ->
                new CompletionEntry(
                    proposal,
                    offset,
                    proposals.stream()
                            .filter(rival -> rival.label().startsWith(proposal.label()))
                            .count()
                        == 1));
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[] {'.', '"', '/'};
  }

  @Override
  public boolean canFix(Annotation annotation) {
    return ProblemAnnotation.hasSuggestion(annotation);
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return true;
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return new IContextInformation[0];
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }
}
