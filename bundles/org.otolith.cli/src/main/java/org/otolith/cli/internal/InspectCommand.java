package org.otolith.cli.internal;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.csv.CsvReader;
import org.otolith.data.internal.datras.DatrasOptions;
import org.otolith.data.internal.datras.DatrasOverview;
import org.otolith.data.internal.datras.DatrasReader;
import org.otolith.data.internal.datras.ExchangeFile;
import org.otolith.data.internal.layout.TableLayout;
import org.otolith.data.internal.layout.TableOptions;
import org.otolith.data.internal.lowestoft.LowestoftOptions;
import org.otolith.data.internal.lowestoft.LowestoftReader;
import org.otolith.data.internal.text.ForeignFormats;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;
import org.otolith.data.internal.xlsx.CellRange;
import org.otolith.data.internal.xlsx.XlsxReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Print a CSV, xlsx, Lowestoft or DATRAS file as it was understood, as plain CSV.")
final class InspectCommand extends Subcommand {
  private static final Pattern SETTING =
      Pattern.compile(
          "\\b(sheet|range|rows|decimal|year|age|encoding|missing) ="
              + " (\\[[^]]*+]|\"[^\"]*+\"|\\S++)( where (it|the file) is read)?");

  @Parameters(
      paramLabel = "FILE",
      description = "The data file. Its kind is told from what it holds.")
  private Path path = Path.of("");

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook that has several.")
  private Optional<String> sheet = Optional.empty();

  @Option(
      names = "--range",
      paramLabel = "CELLS",
      description = "The cells of that sheet, such as B3:L40.")
  private Optional<String> range = Optional.empty();

  @Option(
      names = "--rows",
      paramLabel = "FIRST..LAST",
      description = "The lines from the header to the last of the data.")
  private Optional<String> rows = Optional.empty();

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark of a file that does not show it: . or ,")
  private Optional<Character> decimal = Optional.empty();

  @Option(
      names = "--separator",
      paramLabel = "MARK",
      description = "The character between the cells of a CSV file, or tab.")
  private Optional<String> separator = Optional.empty();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a CSV file that is neither UTF-8 nor UTF-16.")
  private Optional<Charset> encoding = Optional.empty();

  @Option(
      names = "--missing",
      paramLabel = "NUMBER",
      split = ",",
      description = "Numbers that stand for a missing value.")
  private Set<Double> missing = new HashSet<>();

  @Option(
      names = "--year",
      paramLabel = "HEADING",
      description = "The heading of the years, if it is another word.")
  private Optional<String> year = Optional.empty();

  @Option(
      names = "--age",
      paramLabel = "HEADING",
      description = "The heading of the ages, if it is another word.")
  private Optional<String> age = Optional.empty();

  @Option(
      names = "--species",
      paramLabel = "APHIAID",
      description =
          "The species to show of a DATRAS file. Without it, the file's hauls and species are"
              + " counted.")
  private Optional<Integer> species = Optional.empty();

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "The table to show of that species: hauls (the default), lengths or otoliths.")
  private Optional<String> speciesTable = Optional.empty();

  @Override
  public Integer call() {
    TableOptions options = options();
    InputFiles files = new InputFiles();
    Problems problems = new Problems();
    Optional<Table> table =
        problems.attempt(() -> read(files.expect(path), options, files, problems));
    terminal().report(problems.all().stream().map(InspectCommand::withFlags).toList(), files);
    table.ifPresent(read -> TableLayout.of(read).writeCsv(terminal().out));
    return problems.hasErrors() ? Main.FAULT : Main.OK;
  }

  private TableOptions options() {
    if (decimal.filter(mark -> mark != '.' && mark != ',').isPresent()) {
      throw wrongUsage("--decimal must be . or ,");
    }
    if (separator.filter(mark -> !mark.matches("[,;|\t ]|tab")).isPresent()) {
      throw wrongUsage("--separator must be , ; | a space or tab");
    }
    Map<String, String> headings = new HashMap<>();
    year.ifPresent(heading -> headings.put(Column.YEAR, heading));
    age.ifPresent(heading -> headings.put(Column.AGE, heading));
    return new TableOptions(decimal, missing, rows.map(this::span), headings);
  }

  private Span span(String text) {
    Matcher ends = Pattern.compile("(\\d{1,9})\\.\\.(\\d{1,9})").matcher(text);
    if (!ends.matches() || Integer.parseInt(ends.group(2)) < Integer.parseInt(ends.group(1))) {
      throw wrongUsage("--rows must be a range such as 3..40");
    }
    return new Span(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)));
  }

  private Table read(Path file, TableOptions options, InputFiles files, Problems problems) {
    Place start = Place.startOf(file);
    if (speciesTable
        .filter(name -> species.isEmpty() || !name.matches("hauls|lengths|otoliths"))
        .isPresent()) {
      throw wrongUsage("--table needs --species, and must be hauls, lengths or otoliths");
    }
    if (rows.isEmpty()) {
      ForeignFormats.refuse(file, start);
    }
    if (species.isPresent()) {
      return Objects.requireNonNull(
          DatrasReader.read(file, start, files, DatrasOptions.of(species.get(), start), problems)
              .get(speciesTable.orElse("hauls")));
    }
    if (rows.isEmpty() && ExchangeFile.recognises(file)) {
      return DatrasOverview.of(file, files, problems);
    }
    if (!Files.isDirectory(file)) {
      Optional<TextFile> text = files.open(file, start, InputSizeLimit.FILE_BYTES).text();
      if (text.isEmpty()) {
        return new XlsxReader(
                sheet,
                start,
                range.map(cells -> CellRange.parse(cells, start)).orElse(CellRange.ALL),
                options)
            .read(file, start, files, problems)
            .table();
      }
      if (sheet.isPresent() || range.isPresent()) {
        throw wrongUsage("--sheet and --range are for a workbook, and this file is text");
      }
      if (file.toString().matches("(?i).*\\.[ct]sv")
          || rows.isPresent()
          || !LowestoftReader.recognises(text.get())) {
        return CsvReader.read(
            encoding.map(text.get()::in).orElse(text.get()),
            separator.map(mark -> mark.equals("tab") ? '\t' : mark.charAt(0)),
            options,
            problems);
      }
    }
    return LowestoftReader.read(
            file, start, files, new LowestoftOptions(missing, List.of()), problems)
        .table();
  }

  /** A remedy names the argument that a spec would take, which here is a flag. */
  private static Problem withFlags(Problem problem) {
    return SETTING
        .matcher(problem.message())
        .results()
        .findFirst()
        .map(
            setting ->
                problem.withContent(
                    Message.of("%s (here, --%s)", problem.content(), setting.group(1))))
        .orElse(problem);
  }
}
