package org.otolith.ui.internal.editor;

import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.jspecify.annotations.Nullable;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.language.internal.editor.Navigation;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.ui.internal.Workbench;

/** Leads from a name to its definition, and from a path to its file. */
public final class Links extends AbstractHyperlinkDetector {
  @Override
  public IHyperlink @Nullable [] detectHyperlinks(
      ITextViewer viewer, IRegion region, boolean several) {
    SpecText spec = Documents.spec(viewer.getDocument());
    if (!spec.path().toString().endsWith(Plan.EXTENSION)) {
      return null;
    }
    return new Navigation(Documents.workspace())
        .definition(spec, region.getOffset())
        .map(link -> new IHyperlink[] {new Jump(link)})
        .orElse(null);
  }

  private record Jump(Navigation.Link link) implements IHyperlink {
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
      Workbench.reveal(link.to());
    }
  }
}
