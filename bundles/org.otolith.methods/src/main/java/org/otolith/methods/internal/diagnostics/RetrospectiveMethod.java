package org.otolith.methods.internal.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.PeelableFit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.diagnostics.MohnsRho;
import org.otolith.methods.internal.shared.fit.FitSettings;

/** Refits with the last years removed, and gives Mohn's rho. */
public final class RetrospectiveMethod extends Method {
  private static final int YEARS_SHOWN = 20;

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<PeelableFit> OF =
      DECLARED.required("of", SettingTypes.step(PeelableFit.KIND), "The fit.");
  private static final Setting<Integer> PEELS =
      DECLARED.number(
          "peels", SettingTypes.COUNT, 5, "How many years are taken off, one at a time.");
  private static final Setting<MohnsRho.Lifespan> LIFESPAN =
      DECLARED.word(
          "lifespan",
          MohnsRho.Lifespan.LONG,
          "A rho is a concern outside -0.15 to 0.20 for a long-lived stock, and outside -0.22 to"
              + " 0.30 for a short-lived one.");

  private static final TableOf<Rho> RHO =
      DECLARED.table(
          "rho",
          "Mohn's rho",
          "With its usual range, and whether it lies outside.",
          ColumnOf.nameKey("quantity", row -> row.quantity.word()),
          ColumnOf.value("rho", row -> row.rho.value()),
          ColumnOf.value("low", row -> row.usual.low),
          ColumnOf.value("high", row -> row.usual.high),
          ColumnOf.text("flag", Rho::flag));
  private static final TableSpec COMPARED =
      DECLARED.table(
          "compared",
          "The years compared",
          "The last year of each peel against the same year of the whole fit, in thousands and"
              + " tonnes. Rho is the mean of the differences.",
          ColumnSpec.key("quantity"),
          ColumnSpec.YEAR,
          ColumnSpec.value("peeled"),
          ColumnSpec.value("whole"),
          ColumnSpec.value("difference"));
  private static final TableSpec SUMMARY =
      DECLARED.add(
          SummaryTables.of(
              "summary",
              "Summary of each peel",
              "Peel 0 is the whole fit.",
              true,
              ColumnSpec.key("peel"),
              ColumnSpec.YEAR));
  private static final List<ValueSpec> RHO_VALUES =
      Stream.of(SummaryQuantity.values())
          .map(SummaryQuantity::word)
          .map(word -> DECLARED.value("rho_" + word, "Mohn's rho of " + word + "."))
          .toList();
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "peels",
          "Retrospective",
          "Each line is the fit to the data up to its dot. At most 20 years before the first dot"
              + " are shown.");

  private record Rho(SummaryQuantity quantity, MohnsRho rho, MohnsRho.Lifespan usual) {
    String flag() {
      return Double.isNaN(rho.value()) ? "" : rho.isOutside(usual) ? "outside" : "within";
    }
  }

  public RetrospectiveMethod() {
    super(
        "retrospective",
        "Repeats a fit with its last years taken off, and gives Mohn's rho.",
        DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    PeelableFit fit = FitSettings.byYear(settings, OF);
    if (settings.get(PEELS) > fit.years().size() - 2) {
      throw new ProblemException(
          "too-few-years",
          settings.place(PEELS),
          "the fit has %s, and each peel must keep two; ask for fewer peels, or lengthen the stock",
          Wording.count(fit.years().size(), "year"));
    }
    return progress -> run(fit, settings, progress);
  }

  private static Result run(PeelableFit fit, Settings settings, Progress progress) {
    int last = fit.years().last();
    List<RefitRunner.Job> jobs =
        IntStream.rangeClosed(1, settings.get(PEELS))
            .map(peel -> last - peel)
            .mapToObj(
                year ->
                    new RefitRunner.Job(
                        "To " + year,
                        "up to " + year,
                        OptionalInt.of(last - year),
                        () -> fit.upTo(year, progress)))
            .toList();
    Result.Builder result = Result.builder();
    List<RunOverlay.Run> peels = RefitRunner.run(jobs, settings, progress, result);
    report(fit, peels, settings.get(LIFESPAN), result);

    RunOverlay overlay = RunOverlay.of("To " + last, fit, peels);
    TableRows summary = SummaryTables.rows(SUMMARY, List.of(fit));
    overlay.runs().forEach(run -> run.addYears(summary, Cell.of(last - run.lastYear())));
    Function<SummaryQuantity, String> title =
        quantity -> {
          double rho = rho(fit, peels, quantity).value();
          return quantity.label()
              + (Double.isNaN(rho) ? "" : String.format(Locale.ROOT, ": rho %.3f", rho));
        };
    return result
        .table(summary)
        .figure(FIGURE, overlay.panels(title, last - jobs.size() - YEARS_SHOWN, true))
        .status(
            "compared in "
                + Wording.runs(Column.YEAR, peels.stream().map(RunOverlay.Run::lastYear).toList()))
        .build();
  }

  private static MohnsRho rho(Fit fit, List<RunOverlay.Run> peels, SummaryQuantity quantity) {
    List<MohnsRho.Peel> compared = new ArrayList<>();
    for (RunOverlay.Run peel : peels) {
      int year = peel.lastYear();
      compared.add(new MohnsRho.Peel(year, peel.fit().at(quantity, year), fit.at(quantity, year)));
    }
    return new MohnsRho(compared);
  }

  private static void report(
      Fit fit, List<RunOverlay.Run> peels, MohnsRho.Lifespan usual, Result.Builder result) {
    List<Rho> rhos = new ArrayList<>();
    TableRows compared = COMPARED.rows();
    for (SummaryQuantity quantity : fit.quantities()) {
      MohnsRho rho = rho(fit, peels, quantity);
      rhos.add(new Rho(quantity, rho, usual));
      for (MohnsRho.Peel peel : rho.peels()) {
        compared.add(quantity.word(), peel.year(), peel.peeled(), peel.whole(), peel.difference());
      }
      if (Double.isNaN(rho.value())) {
        result.warn(
            "empty-mohns-rho",
            Settings::place,
            "there is no rho of %s, which is 0 or empty in a year compared; choose other peels",
            quantity.word());
        continue;
      }
      result.value(
          RHO_VALUES.get(List.of(SummaryQuantity.values()).indexOf(quantity)), rho.value());
      if (rho.isOutside(usual)
          && quantity != SummaryQuantity.RECRUITS
          && fit.standardQuantities().contains(quantity)) {
        result.warn(
            "retrospective-bias",
            Settings::place,
            "Mohn's rho of %s is %s, outside the usual %s to %s, so the fit tends to %s it in its"
                + " last year; look for a change in catchability, M or the reporting of catches",
            quantity.word(),
            NumberText.rounded(rho.value(), 3),
            usual.low,
            usual.high,
            rho.value() > 0 ? "overstate" : "understate");
      }
    }
    for (SummaryQuantity quantity : fit.standardQuantities()) {
      result.headline("Rho of " + quantity.label(), rho(fit, peels, quantity).value(), Unit.NONE);
    }
    result.table(RHO, rhos).table(compared);
  }
}
