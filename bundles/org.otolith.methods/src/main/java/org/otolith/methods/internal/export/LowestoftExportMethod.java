package org.otolith.methods.internal.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.FileSpec;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.data.internal.lowestoft.LowestoftQuantityCode;
import org.otolith.data.internal.lowestoft.LowestoftWriter;
import org.otolith.methods.internal.shared.index.IndexSettings;
import org.otolith.methods.internal.shared.index.LocatedFleetIndex;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.CatchBreakdown;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Writes a stock, and any indices, as a set of Lowestoft files. */
public final class LowestoftExportMethod extends Method {
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<AssembledStock> STOCK =
      DECLARED.required("stock", SettingTypes.step(AssembledStock.KIND), "The stock to write.");
  private static final Setting<Optional<List<IndexSettings.Source>>> INDICES =
      DECLARED.optional(
          "indices", IndexSettings.SETTING.type(), "The fleets of a tuning file, given as to xsa.");

  private static final FileSpec INDEX =
      DECLARED.add(
          new FileSpec(
              "index.txt",
              "Lists the others, and states the plus group and Fbar ages in its title."));
  private static final FileSpec TOTAL =
      DECLARED.add(new FileSpec("caton.txt", "Catch in tonnes (type 1, or 24 with discards)."));
  private static final List<AtAge> AT_AGE =
      List.of(
          atAge(
              StockQuantity.CATCH_NUMBERS,
              LowestoftQuantityCode.LANDINGS_NUMBERS,
              "canum.txt",
              "Catch numbers in thousands (type 2, or 25 with discards)."),
          atAge(
              StockQuantity.CATCH_WEIGHT,
              LowestoftQuantityCode.LANDINGS_WEIGHT,
              "weca.txt",
              "Catch weights in kg (type 3, or 26 with discards)."),
          atAge(
              StockQuantity.STOCK_WEIGHT,
              LowestoftQuantityCode.STOCK_WEIGHT,
              "west.txt",
              "Stock weights in kg (type 4)."),
          atAge(
              StockQuantity.NATURAL_MORTALITY,
              LowestoftQuantityCode.NATURAL_MORTALITY,
              "natmor.txt",
              "Natural mortality (type 5)."),
          atAge(
              StockQuantity.MATURITY,
              LowestoftQuantityCode.MATURITY,
              "matprop.txt",
              "Proportion mature (type 6)."),
          atAge(
              StockQuantity.F_BEFORE_SPAWNING,
              LowestoftQuantityCode.F_BEFORE_SPAWNING,
              "fprop.txt",
              "Proportion of F before spawning (type 7)."),
          atAge(
              StockQuantity.M_BEFORE_SPAWNING,
              LowestoftQuantityCode.M_BEFORE_SPAWNING,
              "mprop.txt",
              "Proportion of M before spawning (type 8)."));
  private static final FileSpec TUNING =
      DECLARED.add(new FileSpec("fleet.txt", "The indices, each as the catch of an effort of 1."));

  private static final PartFiles LANDED =
      partFiles("landings", "Landings", "laton.txt", "lanum.txt", "wela.txt", 1);
  private static final PartFiles DISCARDED =
      partFiles("discards", "Discards", "diton.txt", "dinum.txt", "wedi.txt", 21);

  /** The files of the landings or of the discards. */
  private record PartFiles(String part, FileSpec tonnes, FileSpec numbers, FileSpec weights) {
    void write(CatchBreakdown.Part values, Stock stock, Map<FileSpec, String> files) {
      if (values.tonnes().isPresent()) {
        files.put(
            tonnes,
            LowestoftWriter.byYear(
                title(tonnes),
                LowestoftQuantityCode.CATCH.forPart(part),
                stock.years(),
                stock.ages(),
                values::tonnesIn));
      }
      values
          .numbers()
          .ifPresent(
              fish ->
                  files.put(
                      numbers,
                      LowestoftWriter.byYearAndAge(
                          title(numbers),
                          LowestoftQuantityCode.CATCH_NUMBERS.forPart(part),
                          fish)));
      values
          .weights()
          .ifPresent(
              kg ->
                  files.put(
                      weights,
                      LowestoftWriter.byYearAndAge(
                          title(weights), LowestoftQuantityCode.CATCH_WEIGHT.forPart(part), kg)));
    }
  }

  private static PartFiles partFiles(
      String part, String heading, String tonnes, String numbers, String weights, int firstCode) {
    return new PartFiles(
        part,
        DECLARED.add(new FileSpec(tonnes, heading + " in tonnes (type " + firstCode + ").")),
        DECLARED.add(
            new FileSpec(
                numbers, heading + " numbers in thousands (type " + (firstCode + 1) + ").")),
        DECLARED.add(
            new FileSpec(weights, heading + " weights in kg (type " + (firstCode + 2) + ").")));
  }

  private record AtAge(StockQuantity quantity, LowestoftQuantityCode type, FileSpec file) {}

  private static AtAge atAge(
      StockQuantity quantity, LowestoftQuantityCode type, String file, String help) {
    return new AtAge(quantity, type, DECLARED.add(new FileSpec(file, help)));
  }

  public LowestoftExportMethod() {
    super("export_lowestoft", "Writes a stock and its indices as Lowestoft files.", DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = settings.get(STOCK);
    if (data.stock().isSingleCohort()) {
      throw new ProblemException(
          "wrong-shape",
          settings.place(STOCK),
          "Lowestoft files are by year, and this stock is one cohort; use the CSV files of its"
              + " results");
    }
    List<Fleet> fleets =
        settings
            .get(INDICES)
            .map(sources -> IndexSettings.fleets(sources, settings.place(INDICES), problems))
            .orElse(List.of())
            .stream()
            .map(fleet -> writable(fleet, problems))
            .toList();
    return progress -> result(data, fleets);
  }

  private static Fleet writable(LocatedFleetIndex fleet, Problems problems) {
    YearAgeGrid index = fleet.index();
    Span years = index.yearSpan();
    Span ages = index.ages().isEmpty() ? new Span(-1, -1) : index.ageSpan();
    if (!LowestoftWriter.isFleetName(fleet.name()) || !NumberText.isYear(years.first())) {
      problems.error(
          "wrong-shape",
          fleet.place(),
          "a tuning file cannot hold fleet \"%s\"; give it years of four digits, and a name that"
              + " starts with a letter and ends with no comma or quotation mark",
          fleet.name());
    }
    if (index.hasPlusGroup()) {
      problems.warn(
          "index-plus-group",
          fleet.place(),
          "a tuning file cannot say that age %s of fleet \"%s\" is a plus group; tell whoever reads"
              + " it, or filter the fleet by age",
          ages.last(),
          fleet.name());
    }
    index.refuseNegatives(years, ages, problems);
    return new Fleet(
        fleet.name(), AgeMatrix.of(years, ages, index::at), fleet.start(), fleet.end());
  }

  /**
   * Returns the files of the whole catch and of the biology, in the order that older programs
   * expect.
   */
  private static Map<FileSpec, String> stockFiles(AssembledStock data) {
    Stock stock = data.stock();
    String part = data.breakdown().totals() || data.breakdown().atAge() ? "catch" : "landings";
    Map<FileSpec, String> files = new LinkedHashMap<>();
    if (data.landings().isPresent() || (data.breakdown().totals() && data.hasTotalCatch())) {
      // The title of this file says which of the two it holds.
      String title = part.equals("catch") ? title(TOTAL) : "Landings in tonnes";
      files.put(
          TOTAL,
          LowestoftWriter.byYear(
              title,
              LowestoftQuantityCode.CATCH.forPart(part),
              stock.years(),
              stock.ages(),
              data::totalCatch));
    }
    for (AtAge table : AT_AGE) {
      // FLR reads an absent spawning fraction as missing, and its SSB is then 0.
      boolean zeroIfAbsent =
          table.quantity == StockQuantity.F_BEFORE_SPAWNING
              || table.quantity == StockQuantity.M_BEFORE_SPAWNING;
      if (data.has(table.quantity) || zeroIfAbsent) {
        AgeMatrix values =
            stock
                .find(table.quantity)
                .orElseGet(() -> AgeMatrix.of(stock.years(), stock.ages(), (year, age) -> 0));
        files.put(
            table.file,
            LowestoftWriter.byYearAndAge(title(table.file), table.type.forPart(part), values));
      }
    }
    return files;
  }

  private static Result result(AssembledStock data, List<Fleet> fleets) {
    Stock stock = data.stock();
    Map<FileSpec, String> files = stockFiles(data);
    List<String> listed = new ArrayList<>(files.keySet().stream().map(FileSpec::name).toList());
    if (!fleets.isEmpty()) {
      files.put(TUNING, LowestoftWriter.tuning("Indices", fleets));
      // Older programs count the lines, and expect two files of starting F before the tuning file.
      listed.addAll(List.of("****", "****", TUNING.name()));
    }
    Map<FileSpec, String> parts = new LinkedHashMap<>();
    LANDED.write(data.breakdown().landings(), stock, parts);
    DISCARDED.write(data.breakdown().discards(), stock, parts);
    parts.keySet().forEach(file -> listed.add(file.name()));
    files.putAll(parts);
    String settings =
        "plus_group = "
            + (stock.hasPlusGroup() ? String.valueOf(stock.ages().last()) : "none")
            + data.fbar().map(ages -> "  fbar = " + ages).orElse("");
    Result.Builder result =
        Result.builder()
            .status(Wording.count(files.size() + 1L, "file"))
            .remark("To read these files back, give the stock " + settings + ".")
            .file(
                INDEX,
                LowestoftWriter.index("Written by Otolith from a stock with " + settings, listed));
    files.forEach(result::file);
    return result.build();
  }

  private static String title(FileSpec file) {
    return file.help().replaceFirst(" \\(type.*", "");
  }
}
