package org.otolith.language.internal.starter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.language.internal.editor.SpecFormatter;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.planning.DefinedNames;

/** Makes a folder with a spec that builds. It never writes over a file. */
public final class NewAssessmentFolder {
  private static final String BLANK_SPEC =
      """
      title "<name>"

      // Put your own numbers in this file: a row for each year, and a column for each age.
      data catches = csv("catch-at-age.csv", unit = thousands)

      stock <stock> {
        catch_numbers     = catches
        natural_mortality = 0.2    // a placeholder, like the numbers below
        fbar              = 2..4
        // With stock_weight and maturity, the results include biomass and SSB.
      }

      // With survey indices, use xsa instead. Ctrl+Space lists what can be written.
      vpa fit {
        stock      = <stock>
        terminal_f = [1 = 0.1, 2 = 0.3, 3+ = 0.5]
      }
      """;

  private static final String BLANK_CATCH =
      """
      # Invented numbers, to be replaced
      year,1,2,3,4,5+
      2020,900,2100,1500,700,400
      2021,1100,1900,1600,650,380
      2022,800,2300,1400,720,390
      2023,1000,1700,1750,640,410
      2024,950,2050,1300,790,370
      """;

  private NewAssessmentFolder() {}

  /** Writes a spec on a small invented catch table, and returns its path. */
  public static Path blank(Path folder) {
    Path spec = specIn(folder);
    write(
        Map.of(
            spec, named(BLANK_SPEC, folder), spec.resolveSibling("catch-at-age.csv"), BLANK_CATCH));
    return spec;
  }

  /**
   * Writes a spec on the files that a Lowestoft index lists, which stay where they are, and returns
   * its path.
   *
   * @throws ProblemException if they cannot be read, or the spec is there already
   */
  public static Path fromIndex(Path folder, Path index, InputFiles files, Problems problems) {
    Path spec = specIn(folder);
    String draft =
        named(new LowestoftSpecDrafter(files.expect(index), spec, files, problems).text(), folder);
    write(Map.of(spec, SpecFormatter.format(new SpecText(spec, draft))));
    return spec;
  }

  /** Writes files, or none of them if one is there already. */
  public static void write(Map<Path, String> texts) {
    texts.keySet().stream()
        .filter(Files::exists)
        .sorted()
        .findFirst()
        .ifPresent(
            file -> {
              throw new ProblemException(
                  "cannot-write",
                  Place.startOf(file),
                  "%s is there already, and is left as it is; choose another folder",
                  file.getFileName());
            });
    texts.forEach(
        (file, text) -> {
          try {
            Files.createDirectories(InputFiles.folderOf(file));
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
          } catch (IOException e) {
            throw new ProblemException(
                "cannot-write",
                Place.startOf(file),
                "cannot write %s (%s); choose another folder",
                file,
                InputFiles.reason(e));
          }
        });
  }

  private static Path specIn(Path folder) {
    return folder.toAbsolutePath().normalize().resolve(name(folder) + BuildPlan.EXTENSION);
  }

  private static String name(Path folder) {
    return Optional.ofNullable(folder.toAbsolutePath().normalize().getFileName())
        .map(Path::toString)
        .orElse("assessment");
  }

  private static String named(String template, Path folder) {
    String word = Column.normalise(name(folder));
    boolean usable =
        word.matches("[a-z]\\w*")
            && !word.matches("fit|wg|tuning|catches")
            && DefinedNames.suitsAStep(word);
    return template
        .replace("<name>", name(folder).replace('"', '\''))
        .replace("<stock>", usable ? word : "the_stock");
  }
}
