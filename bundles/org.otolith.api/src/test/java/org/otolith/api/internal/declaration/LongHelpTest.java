package org.otolith.api.internal.declaration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The Markdown beside a method is split into the parts that help shows. */
class LongHelpTest {
  @Test
  void paragraphsTheExampleAndSourcesAreToldApart() {
    LongHelp help =
        LongHelp.parse(
            """
            One paragraph
            on two lines.

            - A list
            - of two.

            ## Example

            ```assess
            rule r {

              f = 1
            }
            ```

            ## Sources

            - First, A. 1990. A long
              title.
            - Second, B. 1991.
            """);

    assertThat(help.paragraphs())
        .containsExactly("One paragraph on two lines.", "- A list\n- of two.");
    assertThat(help.example()).isEqualTo("rule r {\n\n  f = 1\n}");
    assertThat(help.citations())
        .containsExactly("First, A. 1990. A long title.", "Second, B. 1991.");
  }

  @Test
  void aClassWithoutMarkdownHasNoLongHelp() {
    assertThat(LongHelp.of(LongHelpTest.class)).isEqualTo(new LongHelp(List.of(), "", List.of()));
  }
}
