package org.otolith.language.internal.editor;

import java.util.List;
import java.util.Optional;
import org.otolith.language.internal.syntax.SpecToken;

/**
 * One statement, as far as its tokens show it.
 *
 * @param head its keyword or method
 * @param name the name that it defines, if any
 */
public record TokenizedStatement(SpecToken head, Optional<SpecToken> name, List<SpecToken> words) {
  public int start() {
    return head.offset();
  }

  public int end() {
    return words.get(words.size() - 1).end();
  }

  public boolean isStep() {
    return !head.is("title", "import", "data", "check") && name.isPresent();
  }
}
