package org.otolith.report.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.language.testing.TestFiles;
import org.otolith.report.internal.display.AdviceRounding;

/** What a manager reads. */
class AdviceSheetTest {
  @TempDir Path folder;

  private String report(String forecast) throws IOException {
    Path spec =
        Files.writeString(
            TestFiles.copyExample("simulated-xsa", folder).resolve("a.assess"),
            "import 'simulated.assess'\nforecast advice { of = fit  recruitment = 70 millions "
                + forecast
                + " }");
    PublishedBuild.of(spec, folder.resolve("out")).succeeded();
    return Files.readString(folder.resolve("out/report.html"));
  }

  private static String sheet(String report) {
    return report
        .substring(report.indexOf("<section"), report.indexOf("<section id=\"summary\">"))
        .replaceAll("(?s)<svg.*?</svg>", "[figure]")
        .replaceAll("<[^>]*>", " ")
        .replaceAll("[\\s\u00a0\u202f]+", " ");
  }

  @ParameterizedTest
  @CsvSource({
    "0.35776, 0.36",
    "0.245, 0.25",
    "0.285, 0.29",
    "1.005, 1.01",
    "0.0999, 0.10",
    "0.202, 0.20",
    "1.168, 1.17",
    "0, 0.00",
    "0.2, 0.20",
    "1, 1.00",
    "0.1, 0.100",
    "0.0996, 0.10",
    "1.996, 2.00",
    "0.00234, 0.0023",
    "100, 100"
  })
  void fHasTwoFiguresOrThreeIfTheFirstIsOne(double f, String shown) {
    assertThat(AdviceRounding.of(f)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({
    "9.546, +9.5%",
    "584, +580%",
    "-100, -100%",
    "-12.34, -12.3%",
    "0, 0.00%",
    "19.999999999997, +20%"
  })
  void aChangeHasItsSign(double percent, String shown) {
    assertThat(AdviceRounding.change(percent)).isEqualTo(shown);
  }

  @Test
  void theReportOpensWithTheSheetAndTheFilesAreNotRounded() throws IOException {
    String report =
        report(
            "previous_advice = 20 kt  advice = 'Quota'  interim { f = 0.35776 }  option 'Quota' {"
                + " catch = 21909.2 }  option 'Odd' { f = 0.20234 }  option 'Greedy' { catch = 900"
                + " kt }  reference_points { f_msy = 0.1  f_lim = 0.9  b_lim = 30 kt  b_trigger ="
                + " 500 kt }");
    assertThat(sheet(report))
        .contains(
            "Advice for 2026",
            "the catch in 2026 is 21 909 t.",
            "F 2025 0.36 given",
            "Recruits 2026 70 000 thousands",
            "Odd 0.20 ",
            "+9.5%",
            "UNREACHABLE")
        .contains(
            "FMSY 0.100 above above above",
            "Flim 0.90 below below below",
            "Btrigger 500 below below below",
            "Blim 30 above above above")
        .containsPattern(
            "(?s)Catch.*\\[figure].*Recruitment.*\\[figure].*Fishing mortality.*\\[figure].*Stock"
                + " size.*\\[figure].*Phase plot.*\\[figure].*Status");
    assertThat(report)
        .containsPattern("FMSY 0.100</td><td class=\"outside\">")
        .containsPattern("Blim 30</td><td class=\"within\">")
        .containsPattern("class=\"chosen\"><td class=\"text\">Quota");
    assertThat(folder.resolve("out/advice/options.csv"))
        .content()
        .startsWith("option,f,catch,ssb,ssb_next,")
        .contains("Odd,0.20234,");
  }

  @Test
  void anInterimOutOfReachMarksTheSheetAsNotFinal() throws IOException {
    assertThat(sheet(report("interim { catch = 900 kt }  option 'A' { f = 0.2 }")))
        .contains("NOT FINAL", "misses its interim target", "UNREACHABLE");
  }

  @Test
  void aSettingOverridesTheDigits() throws IOException {
    assertThat(
            sheet(
                report(
                    "digits = 3  interim { f = 0.35776 }  option 'A' { f = 0.2345 } "
                        + " reference_points { f_msy = 0.245 }")))
        .contains("F 2025 0.358 given", "A 0.235 ", "FMSY 0.245 ");
  }

  @Test
  void aCatchIsConfirmedAsMetDespiteAWeightOfZero() throws IOException {
    assertThat(sheet(report("catch_weight = [1 = 0, 2+ = 1]  option 'A' { catch = 20 kt }")))
        .containsPattern("A [\\d.]+ 20 000 .* catch met, despite a weight of 0");
  }
}
