package org.otolith.language.internal.starter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockQuantity;
import org.otolith.data.internal.lowestoft.LowestoftOptions;
import org.otolith.data.internal.lowestoft.LowestoftReader;
import org.otolith.data.internal.text.InputFiles;

/** Drafts a spec from what a Lowestoft index holds. Each guess is marked in the text. */
final class LowestoftSpecDrafter {
  private final Path index;
  private final Path spec;
  private final InputFiles files;
  private final Map<String, Table> tables;
  private final Table catches;
  private final Span years;
  private final Span ages;
  private final Span fbar;

  LowestoftSpecDrafter(Path index, Path spec, InputFiles files, Problems problems) {
    this.index = index;
    this.spec = spec;
    this.files = files;
    Place place = Place.startOf(index);
    tables =
        LowestoftReader.read(index, place, files, LowestoftOptions.DETECT, problems).quantities();
    catches =
        Optional.ofNullable(tables.get("catch_numbers"))
            .filter(table -> table.keys().size() == 2)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "wrong-file-kind",
                        place,
                        "%s",
                        tables.isEmpty()
                            ? "this is a Lowestoft data file, and not an index; name the file that"
                                + " lists the others"
                            : "this index lists no catch numbers by year and age; add a file of"
                                + " type 2 or 25"));
    years = shared(Column.YEAR);
    Span sharedAges = shared(Column.AGE);
    if (sharedAges.size() < 3) {
      throw new ProblemException(
          "too-few-data",
          place,
          "these files share fewer than three ages, too few for a VPA; check their headers");
    }
    int peak =
        sharedAges.stream()
            .boxed()
            .max(
                Comparator.comparingDouble(age -> caughtAt(age).filter(number -> number > 0).sum()))
            .orElseThrow();
    // A VPA cannot start a cohort from an age at which nothing was caught.
    int plusGroup =
        sharedAges.stream()
            .filter(age -> age > peak + 1 && caughtAt(age).anyMatch(number -> !(number > 0)))
            .findFirst()
            .orElse(sharedAges.last());
    ages = new Span(sharedAges.first(), plusGroup);
    int first = Math.max(ages.first() + 1, Math.min(peak, ages.last() - 2));
    fbar = new Span(first, Math.min(first + 3, ages.last() - 1));
  }

  private static IntSummaryStatistics extent(Table table, String key) {
    return table.key(key).stream()
        .flatMap(column -> column.cells().stream())
        .filter(Cell::isNumber)
        .mapToInt(cell -> (int) cell.number())
        .summaryStatistics();
  }

  /** Returns the years or ages of the catch that the biology has too. */
  private Span shared(String key) {
    int first = extent(catches, key).getMin();
    int last = extent(catches, key).getMax();
    for (StockQuantity quantity : StockQuantity.values()) {
      IntSummaryStatistics covered =
          extent(tables.getOrDefault(quantity.name().toLowerCase(Locale.ROOT), catches), key);
      if (covered.getCount() > 0 && covered.getMin() <= last && first <= covered.getMax()) {
        first = Math.max(first, covered.getMin());
        last = Math.min(last, covered.getMax());
      }
    }
    return new Span(first, last);
  }

  private DoubleStream caughtAt(int age) {
    Column key = catches.key(Column.AGE).orElseThrow();
    return IntStream.range(0, catches.rowCount())
        .filter(row -> key.cell(row).number() == age)
        .mapToDouble(row -> catches.values().get(0).cell(row).number());
  }

  String text() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "// Drafted from a Lowestoft index. Review each line marked GUESS before using the"
                    + " results.",
                "title \"<name>\"",
                "",
                "data wg = " + reader(index)));
    Optional<Path> beside = tables.containsKey("tuning") ? Optional.empty() : tuningBeside();
    Optional<Table> tuning =
        Optional.ofNullable(tables.get("tuning")).or(() -> beside.flatMap(this::tuningIn));
    tuning.ifPresent(
        table ->
            lines.add(
                "data tuning = "
                    + beside
                        .map(file -> reader(file) + " // GUESS: the index lists no tuning file")
                        .orElse("wg.tuning")));
    lines.addAll(
        List.of(
            "",
            "stock <stock> {",
            "source = wg",
            "plus_group = "
                + ages.last()
                + " // GUESS: the last age, or the first that some year lacks",
            "fbar = " + fbar + " // GUESS: from the age most caught"));
    if (years.size()
        < extent(catches, Column.YEAR).getMax() - extent(catches, Column.YEAR).getMin() + 1) {
      lines.add("years = " + years + " // those that all the files have");
    }
    if (ages.first() > extent(catches, Column.AGE).getMin()) {
      lines.add("ages = " + ages + " // those that all the files have");
    }
    if (!tables.containsKey("natural_mortality")) {
      lines.add("natural_mortality = 0.2 // GUESS: the index lists none");
    }
    lines.addAll(List.of("}", ""));
    lines.addAll(
        tuning
            .map(this::fleets)
            .filter(fleets -> !fleets.isEmpty())
            .map(this::xsa)
            .orElseGet(this::vpa));
    return String.join("\n", lines);
  }

  private String reader(Path file) {
    Path folder = InputFiles.folderOf(spec);
    Path relative =
        Objects.equals(folder.getRoot(), file.getRoot()) ? folder.relativize(file) : file;
    return "lowestoft("
        + quoted(
            (relative.toString().length() < file.toString().length() ? relative : file)
                .toString()
                .replace('\\', '/'))
        + ")";
  }

  private static String quoted(String text) {
    return text.contains("\"") ? "'" + text + "'" : '"' + text + '"';
  }

  private Optional<Path> tuningBeside() {
    return InputFiles.siblings(index).stream()
        .filter(name -> name.matches("(?i).*\\.(dat|txt|tun)"))
        .map(index::resolveSibling)
        .filter(file -> tuningIn(file).isPresent())
        .findFirst();
  }

  private Optional<Table> tuningIn(Path file) {
    return new Problems()
        .attempt(
            () ->
                LowestoftReader.read(
                        file, Place.startOf(file), files, LowestoftOptions.DETECT, new Problems())
                    .table())
        .filter(table -> table.key(Column.FLEET).isPresent());
  }

  /** Returns the oldest true age of each fleet that has any. */
  private Map<String, Integer> fleets(Table tuning) {
    Map<String, Integer> oldest = new LinkedHashMap<>();
    for (int row = 0; row < tuning.rowCount(); row++) {
      double age = tuning.key(Column.AGE).orElseThrow().cell(row).number();
      if (ages.first() <= age
          && age < ages.last()
          && tuning.values().get(0).cell(row).number() > 0
          && years.contains((int) tuning.key(Column.YEAR).orElseThrow().cell(row).number())) {
        oldest.merge(tuning.key(Column.FLEET).orElseThrow().cell(row).text(), (int) age, Math::max);
      }
    }
    return oldest;
  }

  private List<String> xsa(Map<String, Integer> fleets) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "xsa fit {",
                "stock = <stock>",
                "",
                "// GUESS: the fleets that seem to be numbers at age. Remove any that repeats"
                    + " another.",
                "indices = ["));
    fleets
        .keySet()
        .forEach(
            fleet ->
                lines.add(
                    (fleet.matches("(?i).*(biomass|ssb).*") && fleets.size() > 1 ? "// " : "")
                        + "tuning["
                        + quoted(fleet)
                        + "],"));
    int plateau =
        Math.max(
            ages.first() + 1,
            Math.min(Collections.max(fleets.values()), Math.min(fbar.last(), ages.last() - 2)));
    lines.addAll(
        List.of(
            "]",
            "",
            "power_up_to = none // GUESS: no power model",
            "q_plateau = " + plateau + " // GUESS",
            "f_shrink_se = 1.5 // GUESS: light shrinkage",
            "f_shrink_ages = "
                + Math.max(1, Math.min(5, ages.last() - 1 - fbar.first()))
                + " // GUESS",
            "taper_years = " + years.size() + " // GUESS: all years, equally",
            "taper_power = 0",
            "}"));
    return lines;
  }

  private List<String> vpa() {
    return List.of(
        "// No tuning file was found. With one, use xsa, which estimates the last year's F.",
        "vpa fit {",
        "stock = <stock>",
        "terminal_f = 0.5 // GUESS: the recent years rest on this",
        "}");
  }
}
