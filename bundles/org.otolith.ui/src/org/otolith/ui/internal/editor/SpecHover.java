package org.otolith.ui.internal.editor;

import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.jspecify.annotations.Nullable;
import org.otolith.language.internal.editor.HoverHelp;

/** Help on a setting or method, or the current value of a reference. */
public final class SpecHover implements ITextHover, ITextHoverExtension {
  @Override
  @SuppressWarnings("deprecation")
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return HoverHelp.at(
            EditorDocuments.workspace(),
            EditorDocuments.spec(viewer.getDocument()),
            region.getOffset())
        .map(SpecHover::html)
        .orElse(null);
  }

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return new Region(offset, 0);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return shell -> new DefaultInformationControl(shell, false);
  }

  /** Eclipse's pop-ups read their text as HTML. */
  static String html(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\n", "<br>");
  }
}
