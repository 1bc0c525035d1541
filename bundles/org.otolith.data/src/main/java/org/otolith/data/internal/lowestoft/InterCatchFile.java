package org.otolith.data.internal.lowestoft;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.text.TextFile;

/**
 * Reads a data file from InterCatch, the catch database of ICES. It is a Lowestoft file with a
 * catch category above its title, a line that states its unit, and commas between groups of digits.
 */
final class InterCatchFile {
  private static final Pattern CATEGORY =
      Pattern.compile("(?i)[\\h\"]*+catch\\h++category\\h*+:\\h*+([^,;\"\\t]*+)[\\h,;\"]*+");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d*+)?");
  private static final int UNIT_LINE = 4;
  private static final Map<String, Unit> UNIT_WORDS =
      Map.of(
          "numbers",
          Unit.FISH,
          "number",
          Unit.FISH,
          "grams",
          Unit.G,
          "gram",
          Unit.G,
          "kilograms",
          Unit.KG,
          "kilogram",
          Unit.KG,
          "tonne",
          Unit.T);

  private InterCatchFile() {}

  /**
   * Returns whether a file starts with a catch category that is not itself the title of an ordinary
   * Lowestoft file.
   */
  static boolean recognises(TextFile file) {
    return CATEGORY.matcher(file.line(1)).matches()
        && LowestoftFileKind.of(LowestoftLine.of(file)).isEmpty();
  }

  static String category(TextFile file) {
    return CATEGORY.matcher(file.line(1)).replaceFirst("$1").strip();
  }

  /** Returns the lines below the title, with their numbers freed of grouping commas. */
  static List<LowestoftLine> lines(TextFile file) {
    return LowestoftLine.splitAtBlanks(file, 3).stream()
        .map(
            line ->
                new LowestoftLine(
                    line.text(), line.tokens().stream().map(InterCatchFile::ungrouped).toList()))
        .toList();
  }

  private static LowestoftLine.Token ungrouped(LowestoftLine.Token token) {
    return GROUPED.matcher(token.text()).matches()
        ? new LowestoftLine.Token(token.text().replace(",", ""), token.place())
        : token;
  }

  /**
   * Returns what the file holds. InterCatch gives every category the type codes of the landings.
   */
  static Optional<LowestoftQuantityCode> type(TextFile file, LowestoftQuantityCode coded) {
    return switch (category(file).toLowerCase(Locale.ROOT)) {
      case "all" -> Optional.of(coded.forPart("catch"));
      case "landings" -> Optional.of(coded.forPart("landings"));
      case "discards" -> Optional.of(coded.forPart("discards"));
      default -> Optional.empty();
    };
  }

  /** Returns the values in the unit that the file states. */
  static Table read(List<LowestoftLine> lines, Set<Double> missing, Problems problems) {
    LowestoftLine unitLine = lines.get(Math.min(UNIT_LINE, lines.size() - 1));
    Unit unit = unit(unitLine);
    Unit usual =
        LowestoftQuantityCode.of(LowestoftDataFile.typeCode(lines))
            .map(LowestoftQuantityCode::usualUnit)
            .orElse(unit);
    if (usual.dimension() != unit.dimension()) {
      throw new ProblemException(
          "wrong-unit",
          unitLine.place(),
          "this unit is that of %s, but the type code on line %s calls for %s; correct the unit or"
              + " the code",
          unit.dimension().phrase(),
          lines.get(0).number(),
          usual.dimension().phrase());
    }
    List<LowestoftLine> withoutUnit =
        lines.stream().filter(line -> line.number() != unitLine.number()).toList();
    Table table = LowestoftDataFile.read(withoutUnit, missing, problems);
    // A catch belongs to the years of its header, whatever the format code says.
    return LowestoftUnits.labelled(LowestoftDataFile.byYear(table, lines), unit);
  }

  private static Unit unit(LowestoftLine line) {
    String words = line.name().toLowerCase(Locale.ROOT);
    String word = words.replaceFirst("^in\\h++", "");
    Unit unit = UNIT_WORDS.getOrDefault(word, Unit.byName().get(word));
    if (unit == null || word.equals(words)) {
      throw new ProblemException(
          "bad-header",
          line.place(),
          "an InterCatch file states its unit on the line after the format code; write one of: in"
              + " numbers, in thousands, in grams, in kg, in tonnes");
    }
    return unit;
  }
}
