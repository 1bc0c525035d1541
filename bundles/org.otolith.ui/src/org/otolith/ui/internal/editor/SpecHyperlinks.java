package org.otolith.ui.internal.editor;

import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.jspecify.annotations.Nullable;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.language.internal.editor.NameNavigation;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.ui.internal.WorkbenchAccess;

/** Leads from a name to its definition, and from a path to its file. */
public final class SpecHyperlinks extends AbstractHyperlinkDetector {
  @Override
  public IHyperlink @Nullable [] detectHyperlinks(
      ITextViewer viewer, IRegion region, boolean several) {
    SpecText spec = EditorDocuments.spec(viewer.getDocument());
    if (!spec.path().toString().endsWith(BuildPlan.EXTENSION)) {
      return null;
    }
    return new NameNavigation(EditorDocuments.workspace())
        .definition(spec, region.getOffset())
        .map(link -> new IHyperlink[] {new Jump(link)})
        .orElse(null);
  }

  private record Jump(NameNavigation.Link link) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(link.from().offset(), link.from().text().length());
    }

    @Override
    public String getTypeLabel() {
      return "Open";
    }

    @Override
    public String getHyperlinkText() {
      return "Open " + link.from().text();
    }

    @Override
    public void open() {
      WorkbenchAccess.reveal(link.to());
    }
  }
}
