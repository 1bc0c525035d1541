package org.otolith.language.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpecTokenTest {
  @Test
  void wordsAreKeywordsOnlyWhereTheyStartSomething() {
    List<SpecToken> lexemes =
        SpecToken.of(
            "data data = x.data // c\nxsa b like a { stock = t  t = 2 t }\ncheck b = \"open");
    assertThat(texts(lexemes, SpecToken.Kind.KEYWORD))
        .containsExactly("data", "xsa", "like", "check");
    assertThat(texts(lexemes, SpecToken.Kind.DEFINITION)).containsExactly("data", "b");
    assertThat(texts(lexemes, SpecToken.Kind.SETTING)).containsExactly("stock", "t");
    assertThat(texts(lexemes, SpecToken.Kind.NUMBER)).containsExactly("2", "t");
    assertThat(texts(lexemes, SpecToken.Kind.COMMENT)).containsExactly("// c");
  }

  private static List<String> texts(List<SpecToken> lexemes, SpecToken.Kind kind) {
    return lexemes.stream().filter(lexeme -> lexeme.kind() == kind).map(SpecToken::text).toList();
  }
}
