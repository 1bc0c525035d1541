package org.otolith.methods.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.problem.ProblemException;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.language.internal.editor.CompletionProvider;
import org.otolith.language.internal.editor.EditProposal;
import org.otolith.language.internal.editor.EditorWorkspace;
import org.otolith.language.internal.editor.HoverHelp;
import org.otolith.language.internal.editor.NameNavigation;
import org.otolith.language.internal.editor.QuickFixes;
import org.otolith.language.internal.editor.SpecFormatter;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.editor.TextReplacement;
import org.otolith.language.testing.TestFiles;

/** The editor services need real methods to offer. In each text, a bar marks the cursor. */
class EditorServicesTest {
  private static final String BASE =
      """
      data wg = lowestoft("data/index.txt")
      stock cod { source = wg  plus_group = 8  fbar = 3..6 }
      xsa fit { stock = cod  indices = wg.tuning  q_plateau = 5 }
      """;

  @TempDir Path folder;
  private final EditorWorkspace workspace =
      new EditorWorkspace(MethodCatalogue.onClassPath(), new BuildEngine(), Map.of());

  @BeforeEach
  void copyData() throws IOException {
    TestFiles.copyExample("simulated-xsa", folder);
  }

  private SpecText spec(String marked) {
    return new SpecText(folder.resolve("spec.assess"), marked.replace("|", ""));
  }

  private List<EditProposal> complete(String marked) {
    return CompletionProvider.at(workspace, spec(marked), marked.indexOf('|'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          v|                                              ; virtual_population,vpa
          xsa b { stock = cod  f_shrink_se = 1  f_s| }    ; f_shrink_years,f_shrink_ages
          vpa b { equation = |                            ; exact,pope
          vpa b { stock = | }                             ; cod
          xsa b { population_shrink = | }                 ; true,false
          vpa b { oldest_f = mean_of(2..4, |) }           ; ages,ratio,weighting
          vpa b { oldest_f = mean_of(2..4, weighting = n| ; numbers
          xsa b like |                                    ; fit
          check fit.su|                                   ; summary,survivors,survivor_estimates
          check fit.summary[2020].|                       ; year,recruits,ssb,biomass,fbar,catch
          data x = wg.mat|                                ; maturity
          xsa b { indices = [wg.tuning["|"]] }            ; Spring survey,Autumn survey
          xsa b { indices = [wg.tuning[fleet = "Au|       ; Autumn survey
          data x = csv("da|")                             ; data/
          data x = csv("data/t|                           ; truth.csv
          data x = csv("a.csv", units = [ssb = k|])       ; kg,kt
          import "s|"                                     ; simulated.assess
          check fit.summary.ssb[2020] = 5 k|              ; kg,kt
          """)
  void completionOffersWhatFits(String line, String labels) {
    assertThat(complete(BASE + line + "\nvpa later { stock = cod  terminal_f = 0.3 }"))
        .extracting(EditProposal::label)
        .containsExactly(labels.split(","));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0|", "0.|", "0.25|", "5%|", "1 // m|"})
  void nothingIsOfferedInANumberOrAComment(String value) {
    assertThat(complete(BASE + "xsa b like fit { min_se = " + value + "\n}")).isEmpty();
  }

  @Test
  void theNamesOfANamedImportAreCompletedFoundAndRenamed() throws IOException {
    Path old =
        Files.writeString(folder.resolve("old.assess"), "data total = 1\ndata other = total");
    String start = "import 'old.assess' as old\ndata total = 2\ncheck total = old.";
    assertThat(complete(start + "t|")).extracting(EditProposal::label).containsExactly("total");
    SpecText spec = spec(start + "total");
    NameNavigation names = new NameNavigation(workspace);
    assertThat(names.definition(spec, start.length() + 1).orElseThrow().to().file()).isEqualTo(old);
    assertThat(HoverHelp.at(workspace, spec, start.length() + 1)).contains("old.total: 1");
    Map<Path, List<TextReplacement>> edits =
        names.rename(spec, start.length() + 1, "sum_of_all", List.of());
    assertThat(TextReplacement.apply(spec.text(), edits.get(spec.path())))
        .isEqualTo(start + "sum_of_all");
    assertThat(edits.get(old)).hasSize(2);
    assertThat(
            TextReplacement.apply(
                spec.text(),
                names.rename(spec, start.length() - 2, "last", List.of()).get(spec.path())))
        .isEqualTo("import 'old.assess' as last\ndata total = 2\ncheck total = last.total");
    assertThat(SpecFormatter.format(spec)).isEqualTo(spec.text() + "\n");
  }

  @Test
  void completingAMethodBringsItsRequiredSettings() {
    EditProposal xsa = complete(BASE + "xs|").get(0);
    assertThat(TextReplacement.apply(BASE + "xs", List.of(xsa.edit())))
        .isEqualTo(BASE + "xsa name {\n  stock   = cod\n  indices = \n}");
    assertThat(xsa.edit().text().substring(xsa.cursor(), xsa.cursor() + xsa.selected()))
        .isEqualTo("name");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          xsa b like fit { min_|se = 1 }      ; Default: 0.3
          vpa b { recr|uits = 1 }             ; (thousands)
          x|sa b like fit {}                  ; Shepherd, J.G. 1999
          check cod.natural_|mortality[2000, 3] = 1 ; cod.natural_mortality[2000, 3]: 0.2
          check f|it.converged = true         ; xsa step, not computed yet
          """)
  void hoverExplains(String line, String words) {
    assertThat(
            HoverHelp.at(workspace, spec(BASE + line), BASE.length() + line.indexOf('|'))
                .orElseThrow())
        .contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          xsa b like fit { min_sd = 1 }          ; xsa b like fit { min_se = 1 }
          data x = wg.tuning["Spring survy"]     ; data x = wg.tuning["Spring survey"]
          data x = csv("data/trth.csv")          ; data x = csv("data/truth.csv")
          check fit.ssb[2000] = 1                ; check fit.summary.ssb[2000] = 1
          xsa b { stock = cod }                  ; xsa b { indices =   stock = cod }
          """)
  void quickFixesMend(String line, String mended) {
    List<EditProposal> fixes =
        QuickFixes.on(workspace, spec(BASE + line + "\nvpa half { stock ="), 3, 3);
    assertThat(fixes).hasSize(1);
    assertThat(TextReplacement.apply(BASE + line, List.of(fixes.get(0).edit())))
        .isEqualTo(BASE + mended);
  }

  @Test
  void renameTouchesReferencesAloneAndOnlyWhereTheNameIsTheSame() throws IOException {
    String text =
        "data pope = 1 // pope\n"
            + "vpa a { equation = pope  terminal_f = pope * x.pope[pope = pope] }\n"
            + "data f = (pope) -> pope + 1\n"
            + "check pope = 1";
    Files.writeString(folder.resolve("spec.assess"), text);
    Path user =
        Files.writeString(folder.resolve("user.assess"), "import 'spec.assess' data y = pope");
    Path stranger = Files.writeString(folder.resolve("stranger.assess"), "data pope = 2");
    NameNavigation navigation = new NameNavigation(workspace);
    Map<Path, List<TextReplacement>> edits =
        navigation.rename(workspace.read(user).orElseThrow(), 32, "z", List.of(user, stranger));
    assertThat(edits).containsOnlyKeys(folder.resolve("spec.assess"), user);
    assertThat(TextReplacement.apply(text, edits.get(folder.resolve("spec.assess"))))
        .isEqualTo(
            "data z = 1 // pope\n"
                + "vpa a { equation = pope  terminal_f = z * x.pope[pope = z] }\n"
                + "data f = (pope) -> pope + 1\n"
                + "check z = 1");
    for (String taken : List.of("y", "a", "2x", "none", "a b", "")) {
      assertThatThrownBy(() -> navigation.rename(spec(text), 6, taken, List.of(user)))
          .as(taken)
          .isInstanceOf(ProblemException.class);
    }
  }

  @Test
  void everyServiceCopesWithEveryHalfTypedText() {
    String text =
        "data a = [1 = 2 kt][1].x /* c */\n"
            + "vpa b like c { oldest_f = mean_of(1..2) option \"o\" { r = (x) -> -x } }";
    for (int cut = 0; cut <= text.length(); cut++) {
      for (SpecText half : List.of(spec(text.substring(0, cut)), spec(text.substring(cut)))) {
        int offset = Math.min(cut, half.text().length());
        HoverHelp.at(workspace, half, offset);
        new NameNavigation(workspace).definition(half, offset);
        assertThat(CompletionProvider.at(workspace, half, offset))
            .allMatch(
                proposal -> proposal.edit().start() <= offset && offset <= proposal.edit().end());
      }
    }
  }
}
