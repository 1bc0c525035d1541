package org.otolith.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.otolith.data.internal.csv.CsvOptions;
import org.otolith.data.internal.csv.CsvReader;
import org.otolith.data.internal.lowestoft.Lowestoft;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Sheet;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Print a CSV or Lowestoft file as it was understood, as plain CSV.")
final class InspectCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "The data file. Its kind is told from what it holds.")
  private Path path = Path.of("");

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark of a CSV file that does not show it: . or ,")
  private Optional<Character> decimal = Optional.empty();

  @Override
  public Integer call() {
    if (decimal.filter(mark -> mark != '.' && mark != ',').isPresent()) {
      throw wrongUsage("--decimal must be . or ,");
    }
    InputFiles files = new InputFiles();
    Problems problems = new Problems();
    Path file = files.expect(path);
    Optional<Table> table =
        problems.attempt(() -> read(files.read(file, Place.startOf(file)), files, problems));
    terminal().report(problems.all(), files);
    table.ifPresent(read -> terminal().out.print(Sheet.of(read).toCsv()));
    return problems.hasErrors() ? Main.FAULT : Main.OK;
  }

  private Table read(TextFile file, InputFiles files, Problems problems) {
    boolean namedCsv = file.path().toString().matches("(?i).*\\.[ct]sv");
    return !namedCsv && Lowestoft.recognises(file)
        ? Lowestoft.read(file, files, Set.of(), problems).table()
        : CsvReader.read(file, new CsvOptions(Optional.empty(), decimal, Set.of()), problems);
  }
}
