package org.otolith.methods.internal.diagnostics;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.fit.Fit;
import org.otolith.methods.internal.shared.fit.RefitRunner;
import org.otolith.methods.internal.shared.fit.SummaryQuantity;

/** Refits with the last years removed, and Mohn's rho. */
public final class RetrospectiveMethod extends Method {
  /** The usual range of rho, by Hurtado-Ferro et al. (2015). */
  private enum Lifespan {
    LONG(-0.15, 0.20),
    SHORT(-0.22, 0.30);

    private final double low;
    private final double high;

    Lifespan(double low, double high) {
      this.low = low;
      this.high = high;
    }
  }

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Integer> PEELS =
      DECLARED.number(
          "peels", SettingTypes.COUNT, 5, "How many years are taken off, one at a time.");
  private static final Setting<Lifespan> LIFESPAN =
      DECLARED.word(
          "lifespan",
          Lifespan.LONG,
          "A rho is a concern outside -0.15 to 0.20 for a long-lived stock, and outside -0.22 to"
              + " 0.30 for a short-lived one.");

  private static final ColumnSpec QUANTITY = ColumnSpec.key("quantity");
  private static final ColumnSpec PEEL = ColumnSpec.key("peel");
  private static final TableSpec RHO =
      DECLARED.table(
          "rho",
          "Mohn's rho",
          "With its usual range, and whether it lies outside.",
          QUANTITY,
          ColumnSpec.value("rho"),
          ColumnSpec.value("low"),
          ColumnSpec.value("high"),
          ColumnSpec.value("flag"));
  private static final TableSpec COMPARED =
      DECLARED.table(
          "compared",
          "The years compared",
          "The last year of each peel against the same year of the whole fit, in thousands and"
              + " tonnes. Rho is the mean of the differences.",
          QUANTITY,
          ColumnSpec.YEAR,
          ColumnSpec.value("peeled"),
          ColumnSpec.value("whole"),
          ColumnSpec.value("difference"));
  private static final TableSpec SUMMARY =
      DECLARED.add(
          SummaryQuantity.table(
              "summary",
              "Summary of each peel",
              "Peel 0 is the whole fit.",
              true,
              PEEL,
              ColumnSpec.YEAR));
  private static final Map<SummaryQuantity, ValueSpec> RHOS =
      Arrays.stream(SummaryQuantity.values())
          .collect(
              Collectors.toMap(
                  one -> one,
                  one ->
                      ValueSpec.number(
                          "rho_" + one.word(), Unit.NONE, "Mohn's rho of " + one.word() + "."),
                  (one, other) -> one,
                  TreeMap::new));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "peels",
          "Retrospective",
          "Each line is the fit to the data up to its dot. At most 20 years before the first dot"
              + " are shown.");
  private static final int YEARS_SHOWN = 20;

  static {
    RHOS.values().forEach(DECLARED::add);
  }

  public RetrospectiveMethod() {
    super(
        "retrospective",
        "Repeats a fit with its last years taken off, and gives Mohn's rho.",
        Fit.ANY_OF,
        DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Fit fit = Fit.byYear(settings);
    int last = fit.years().last();
    if (settings.get(PEELS) > fit.years().size() - 2) {
      throw new ProblemException(
          "too-few-years",
          settings.place(PEELS),
          "the fit has %s, and each peel must keep two; ask for fewer peels, or lengthen the stock",
          Wording.count(fit.years().size(), "year"));
    }
    return progress -> {
      Result.Builder result = Result.builder();
      List<RunOverlay.Run> peels =
          RefitRunner.run(
              IntStream.rangeClosed(1, settings.get(PEELS))
                  .mapToObj(
                      peel ->
                          new RefitRunner.Job(
                              "To " + (last - peel),
                              "up to " + (last - peel),
                              own -> fit.upTo(last - peel, own)))
                  .toList(),
              settings,
              progress,
              result);
      Map<SummaryQuantity, Double> rhos = rhos(fit, peels, settings.get(LIFESPAN), result);
      List<RunOverlay.Run> runs =
          Stream.concat(Stream.of(new RunOverlay.Run("To " + last, fit)), peels.stream()).toList();
      TableRows summary = SummaryQuantity.withholding(SUMMARY.rows(), List.of(fit));
      runs.forEach(
          run ->
              run.years().stream()
                  .forEach(
                      year ->
                          summary.add(
                              SummaryQuantity.row(
                                  one -> run.at(one, year),
                                  Cell.of(last - run.years().last()),
                                  Cell.of(year)))));
      int from = last - settings.get(PEELS) - YEARS_SHOWN;
      return result
          .table(summary)
          .figure(
              FIGURE,
              new RunOverlay(runs)
                      .panels(
                          one ->
                              Optional.ofNullable(rhos.get(one))
                                  .map(
                                      rho ->
                                          String.format(
                                              Locale.ROOT, "%s: rho %.3f", one.label, rho))
                                  .orElse(one.label),
                          true)
                      .stream()
                      .map(panel -> from(panel, from))
                      .toList())
          .status(
              "compared in "
                  + Wording.runs(
                      Column.YEAR, peels.stream().map(peel -> peel.years().last()).toList()))
          .build();
    };
  }

  private static PlotPanel from(PlotPanel panel, int year) {
    return new PlotPanel(
        panel.title(),
        panel.x(),
        panel.y(),
        panel.layers().stream()
            .map(
                layer ->
                    (layer.mark())
                        .of(
                            layer.label(),
                            layer.points().stream().filter(point -> point.x() >= year).toList()))
            .toList());
  }

  private static Map<SummaryQuantity, Double> rhos(
      Fit fit, List<RunOverlay.Run> peels, Lifespan usual, Result.Builder result) {
    Map<SummaryQuantity, Double> rhos = new EnumMap<>(SummaryQuantity.class);
    TableRows table = RHO.rows();
    TableRows compared = COMPARED.rows();
    for (SummaryQuantity one : fit.all()) {
      double sum = 0;
      for (RunOverlay.Run peel : peels) {
        int year = peel.years().last();
        double difference = RunOverlay.relative(peel.at(one, year), fit.at(one, year));
        compared.add(one.word(), year, peel.at(one, year), fit.at(one, year), difference);
        sum += difference;
      }
      double rho = sum / peels.size();
      boolean outside = rho < usual.low || rho > usual.high;
      table.add(
          Cell.of(one.word()),
          Cell.of(rho),
          Cell.of(usual.low),
          Cell.of(usual.high),
          Double.isNaN(rho) ? Cell.EMPTY : Cell.of(outside ? "outside" : "within"));
      if (Double.isNaN(rho)) {
        result.warn(
            "empty-mohns-rho",
            Settings::place,
            "there is no rho of %s, which is 0 or empty in a year compared; choose other peels",
            one.word());
        continue;
      }
      rhos.put(one, rho);
      result.value(Objects.requireNonNull(RHOS.get(one)), rho);
      if (outside && one != SummaryQuantity.RECRUITS && fit.standard().contains(one)) {
        result.warn(
            "retrospective-bias",
            Settings::place,
            "Mohn's rho of %s is %s, outside the usual %s to %s, so the fit tends to %s it in its"
                + " last year; look for a change in catchability, M or the reporting of catches",
            one.word(),
            NumberText.rounded(rho, 3),
            usual.low,
            usual.high,
            rho > 0 ? "overstate" : "understate");
      }
    }
    fit.standard()
        .forEach(
            one ->
                result.headline(
                    "Rho of " + one.label, rhos.getOrDefault(one, Double.NaN), Unit.NONE));
    result.table(table).table(compared);
    return rhos;
  }
}
