package org.otolith.ui.internal.editor;

import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;

/** Matches braces, brackets and parentheses. */
public final class Brackets extends DefaultCharacterPairMatcher {
  public Brackets() {
    super("{}[]()".toCharArray(), IDocumentExtension3.DEFAULT_PARTITIONING, true);
  }
}
