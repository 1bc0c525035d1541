package org.otolith.language.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.internal.editor.SpecFormatter;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.syntax.SpecToken;
import org.otolith.language.testing.TestFiles;

/** The formatter needs no method. */
class FormatterTest {
  @TempDir Path folder;

  private SpecText spec(String text) {
    return new SpecText(folder.resolve("spec.assess"), text);
  }

  @Test
  void theFormatterLinesUpAndKeepsLineBreaks() {
    String untidy =
        "data a=csv( 'x' ,unit=t )\r\n"
            + "data long =[1=-0.5,2 + =5 %] // c\r\n\r\n\r\n"
            + "vpa b{\r\n"
            + "stock=s // one\r\n"
            + "\t  terminal_f=a . f [ 1 .. 2 ]-1 // two\r\n"
            + "}\r\n"
            + "vpa c like b{fishing=complete equation=pope}";
    assertThat(SpecFormatter.format(spec(untidy)).replace("\r\n", "\n"))
        .isEqualTo(
            """
            data a    = csv('x', unit = t)
            data long = [1 = -0.5, 2+ = 5%]   // c

            vpa b {
              stock      = s               // one
              terminal_f = a.f[1..2] - 1   // two
            }
            vpa c like b { fishing = complete  equation = pope }
            """);
    assertThat(SpecFormatter.format(spec("vpa   b {"))).isEqualTo("vpa   b {");
  }

  @Test
  void formattingTheExamplesChangesNoTokenAndThenNothing() throws IOException {
    try (Stream<Path> files = Files.walk(TestFiles.ROOT.resolve("examples"))) {
      List<Path> specs = files.filter(file -> file.toString().endsWith(".assess")).toList();
      assertThat(specs).isNotEmpty();
      for (Path file : specs) {
        String once = SpecFormatter.format(spec(Files.readString(file)));
        assertThat(SpecToken.of(once))
            .extracting(SpecToken::text)
            .isEqualTo(SpecToken.of(Files.readString(file)).stream().map(SpecToken::text).toList());
        assertThat(SpecFormatter.format(spec(once))).isEqualTo(once);
      }
    }
  }
}
