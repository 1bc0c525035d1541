package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.language.testing.TestFiles;

/** Each bundle imports only what its job allows. */
class BundleRulesTest {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?([\\w.]+)");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          core     ; core                                     ; java[.](io|nio|awt|net)|org[.]eclipse
          data     ; core|data                                ; java[.]awt|org[.]eclipse
          engine   ; core|data|engine                         ; java[.]awt|org[.]eclipse
          methods  ; core|data|engine|methods                 ; java[.](nio[.]file|awt)|org[.]eclipse
          language ; core|data|engine|language                ; org[.]eclipse[.](swt|ui|jface)
          report   ; core|data|engine|report                  ; org[.]eclipse
          cli      ; core|data|engine|language|report|cli     ; org[.]eclipse[.](swt|ui|jface)
          ui       ; core[.]stock|data|engine|language|report|ui ; org[.]apache[.]commons[.]math3
          """)
  void aBundleKeepsToItsJob(String bundle, String own, String barred) throws IOException {
    Path sources =
        TestFiles.ROOT.resolve(
            "bundles/org.otolith." + bundle + (bundle.equals("ui") ? "/src" : "/src/main"));
    List<String> imports = new ArrayList<>();
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path file : files.filter(one -> one.toString().endsWith(".java")).toList()) {
        IMPORT
            .matcher(Files.readString(file))
            .results()
            .forEach(found -> imports.add(found.group(1) + " in " + file.getFileName()));
      }
    }
    assertThat(imports)
        .isNotEmpty()
        .noneMatch(
            one ->
                one.matches("(" + barred + ").*")
                    || (one.startsWith("org.otolith.")
                        && !one.matches("org[.]otolith[.](" + own + ")[.].*")));
  }
}
