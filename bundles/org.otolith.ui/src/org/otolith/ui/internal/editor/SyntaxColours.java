package org.otolith.ui.internal.editor;

import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.jspecify.annotations.Nullable;
import org.otolith.language.internal.syntax.SpecToken;

/** Colours a spec with the language's own lexer. */
public final class SyntaxColours extends PresentationReconciler {
  @Override
  public void install(ITextViewer viewer) {
    Painter painter = new Painter(viewer);
    setDamager(painter, IDocument.DEFAULT_CONTENT_TYPE);
    setRepairer(painter, IDocument.DEFAULT_CONTENT_TYPE);
    super.install(viewer);
  }

  /** Paints the whole text at each change: a spec is short, and one brace can recolour the rest. */
  private record Painter(ITextViewer viewer)
      implements IPresentationDamager, IPresentationRepairer {
    @Override
    public void setDocument(IDocument document) {
      // The viewer's document is asked for at each painting.
    }

    @Override
    public IRegion getDamageRegion(
        ITypedRegion partition, DocumentEvent event, boolean repartitioned) {
      return new Region(0, event.getDocument().getLength());
    }

    @Override
    public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
      boolean dark = viewer.getTextWidget().getBackground().getRGB().getHSB()[2] < 0.5;
      presentation.setDefaultStyleRange(
          new StyleRange(damage.getOffset(), damage.getLength(), null, null));
      for (SpecToken lexeme : SpecToken.of(viewer.getDocument().get())) {
        int start = Math.max(lexeme.offset(), damage.getOffset());
        int end =
            Math.min(
                lexeme.offset() + lexeme.text().length(), damage.getOffset() + damage.getLength());
        boolean bold =
            lexeme.kind() == SpecToken.Kind.KEYWORD || lexeme.kind() == SpecToken.Kind.DEFINITION;
        if (start < end && lexeme.kind() != SpecToken.Kind.OTHER) {
          presentation.addStyleRange(
              new StyleRange(
                  start,
                  end - start,
                  colour(lexeme.kind(), dark),
                  null,
                  bold ? SWT.BOLD : SWT.NORMAL));
        }
      }
    }

    private static @Nullable Color colour(SpecToken.Kind kind, boolean dark) {
      return switch (kind) {
        case COMMENT -> rgb(dark ? 0x93A1AC : 0x66737E);
        case TEXT -> rgb(dark ? 0x5FD0A8 : 0x00704F);
        case NUMBER -> rgb(dark ? 0xF0B04A : 0xB04A00);
        case KEYWORD -> rgb(dark ? 0xE19CC4 : 0x85236B);
        case SETTING -> rgb(dark ? 0x7CC4EE : 0x005C94);
        case DEFINITION, OTHER -> null;
      };
    }

    private static Color rgb(int rgb) {
      return new Color(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
    }
  }
}
