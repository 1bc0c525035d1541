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

  /** Returns the name that an import gives to its file, if it gives one. */
  Optional<SpecToken> alias() {
    return head.is("import") && words.size() > 3 && words.get(2).is("as") && words.get(3).isName()
        ? Optional.of(words.get(3))
        : Optional.empty();
  }

  public boolean isStep() {
    return !head.is("title", "import", "data", "check") && name.isPresent();
  }
}
