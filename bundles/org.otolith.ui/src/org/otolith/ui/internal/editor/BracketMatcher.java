package org.otolith.ui.internal.editor;

import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;

/** Matches braces, brackets and parentheses. */
public final class BracketMatcher extends DefaultCharacterPairMatcher {
  public BracketMatcher() {
    super("{}[]()".toCharArray(), IDocumentExtension3.DEFAULT_PARTITIONING, true);
  }
}
