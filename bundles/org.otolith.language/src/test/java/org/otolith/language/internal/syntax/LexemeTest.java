package org.otolith.language.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LexemeTest {
  @Test
  void wordsAreKeywordsOnlyWhereTheyStartSomething() {
    List<Lexeme> lexemes =
        Lexeme.of("data data = x.data // c\nxsa b like a { stock = t  t = 2 t }\ncheck b = \"open");
    assertThat(texts(lexemes, Lexeme.Kind.KEYWORD)).containsExactly("data", "xsa", "like", "check");
    assertThat(texts(lexemes, Lexeme.Kind.DEFINITION)).containsExactly("data", "b");
    assertThat(texts(lexemes, Lexeme.Kind.SETTING)).containsExactly("stock", "t");
    assertThat(texts(lexemes, Lexeme.Kind.NUMBER)).containsExactly("2", "t");
    assertThat(texts(lexemes, Lexeme.Kind.COMMENT)).containsExactly("// c");
  }

  private static List<String> texts(List<Lexeme> lexemes, Lexeme.Kind kind) {
    return lexemes.stream().filter(lexeme -> lexeme.kind() == kind).map(Lexeme::text).toList();
  }
}
