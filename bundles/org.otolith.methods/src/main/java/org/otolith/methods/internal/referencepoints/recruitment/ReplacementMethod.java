package org.otolith.methods.internal.referencepoints.recruitment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.referencepoints.recruitment.YearClass;
import org.otolith.methods.internal.shared.atage.BiologyAtAge;
import org.otolith.methods.internal.shared.atage.BiologyAtAgeTable;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.atage.QuantityAtAge;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.recruitment.SpawnerRecruitPairs;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;
import org.otolith.methods.internal.shared.recruitment.StockRecruitSettings;

/**
 * The recruitment that would replace each year's spawners, and the F that usual recruitment bears.
 */
public final class ReplacementMethod extends Method {
  private static final SettingType<Double> SHARE = SettingTypes.number(Bounds.between(0.001, 1));
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Double> GOOD = DECLARED.add(percentile("good", 90, "Fgood"));
  private static final Setting<Double> MEDIAN = DECLARED.add(percentile("median", 50, "Fmed"));
  private static final Setting<Double> POOR = DECLARED.add(percentile("poor", 10, "Fpoor"));
  private static final Setting<Optional<Double>> F =
      DECLARED.optional(
          "f",
          SettingTypes.NOT_NEGATIVE,
          "a fit's over average",
          "The F of the average replacement.");
  private static final Setting<Optional<StockRecruitProduct>> RECRUITMENT =
      DECLARED.optional(
          "recruitment",
          StockRecruitSettings.TYPE,
          "For the chance that recruitment falls short of replacement.");

  private static final TableSpec POINTS =
      DECLARED.table(
          "reference_points",
          "Reference points",
          "Each F leaves the SSB per recruit that is the reciprocal of a percentile of recruits per"
              + " SSB, in fish per kg.",
          ColumnSpec.key("point"),
          ColumnSpec.value("percentile", Unit.PERCENT),
          ColumnSpec.value("recruits_per_ssb"),
          ColumnSpec.value("ssb_per_recruit", Unit.KG),
          ColumnSpec.value("f"));
  private static final TableSpec BY_YEAR =
      DECLARED.table(
          "replacement",
          "Replacement recruitment",
          "By year of spawning. The chance is that of fewer recruits than the annual replacement,"
              + " or without a fit the average one.",
          ColumnSpec.YEAR,
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("recruits", Unit.THOUSANDS),
          ColumnSpec.value("annual", Unit.THOUSANDS),
          ColumnSpec.value("average", Unit.THOUSANDS),
          ColumnSpec.value("unfished", Unit.THOUSANDS),
          ColumnSpec.value("chance_short", Unit.PERCENT));
  private static final ValueSpec FMED = DECLARED.value("fmed", "Fmed, if any F gives it.");
  private static final ValueSpec FGOOD = DECLARED.value("fgood", "Fgood, likewise.");
  private static final ValueSpec FPOOR = DECLARED.value("fpoor", "Fpoor, likewise.");
  private static final ValueSpec AVERAGE_SPR =
      DECLARED.value("average_spr", Unit.KG, "SSB per recruit at f.");
  private static final ValueSpec UNFISHED_SPR =
      DECLARED.value("unfished_spr", Unit.KG, "SSB per recruit at F = 0.");
  private static final FigureSpec SERIES =
      DECLARED.figure(
          "replacement",
          "Recruitment and replacement",
          "A year class below a line does not replace its parents under that line's mortality.");
  private static final FigureSpec LINES =
      DECLARED.figure(
          "lines",
          "Replacement lines",
          "The stock grows from year classes above the line of its F.");

  private static Setting<Double> percentile(String name, int percent, String point) {
    return Setting.percent(
        name, SHARE, percent, "The percentile of recruits per SSB for " + point + ".");
  }

  public ReplacementMethod() {
    super(
        "replacement",
        "The recruitment that would replace the spawners, with Fmed, Fgood and Fpoor.",
        BiologySettings.OF,
        BiologySettings.DECLARED,
        SpawnerRecruitPairs.DECLARED,
        DECLARED,
        BiologyAtAgeTable.SPEC);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    SpawnerRecruitPairs classes = SpawnerRecruitPairs.read(settings, problems);
    Optional<AgeStructuredFit> fit = settings.get(BiologySettings.OF);
    BiologyAtAge biology = new BiologyAtAge(settings, fit, problems);
    biology.require(QuantityAtAge.MATURITY);
    biology.require(QuantityAtAge.STOCK_WEIGHT);
    problems.stopOnErrors();
    ThompsonBellYield mean = biology.mean();
    if (mean.firstAge() != classes.lag()) {
      problems.error(
          "not-aligned",
          settings.place(SpawnerRecruitPairs.RECRUIT_AGE),
          "the recruits are of age %s, but the first age of the biology is %s; make the two the"
              + " same",
          classes.lag(),
          NumberText.rounded(mean.firstAge(), 4));
    }
    if (!(mean.spawners(0) > 0)) {
      problems.error(
          "nothing-fished",
          settings.place(QuantityAtAge.MATURITY.setting()),
          "no fish ever spawns; give some age a maturity and a weight above 0");
    }
    checkRecruitment(settings, classes, problems);
    double f =
        settings
            .get(F)
            .or(() -> fit.map(one -> biology.statusQuo(one.population())))
            .orElse(Double.NaN);
    return progress -> {
      Result.Builder result = Result.builder();
      classes.remarks().forEach(result::remark);
      biology.remark(result);
      points(classes, mean, settings, result);
      IntFunction<Optional<ThompsonBellYield>> own =
          year -> fit.filter(one -> one.years().contains(year)).map(any -> biology.observed(year));
      Map<String, IntToDoubleFunction> needed = new LinkedHashMap<>();
      needed.put(
          "annual",
          replacing(
              classes, year -> own.apply(year).map(one -> one.spawners(1)).orElse(Double.NaN)));
      needed.put("average", replacing(classes, any -> mean.spawners(f)));
      needed.put(
          "unfished",
          replacing(
              classes,
              year ->
                  fit.isEmpty()
                      ? mean.spawners(0)
                      : own.apply(year)
                          .map(one -> one.map(age -> age.withSelection(0)).spawners(0))
                          .orElse(Double.NaN)));
      byYear(classes, needed, settings, result);
      if (!Double.isNaN(f)) {
        result
            .value(AVERAGE_SPR, mean.spawners(f))
            .remark("The average replacement is at an F of " + NumberText.rounded(f, 3) + ".");
      }
      return result.value(UNFISHED_SPR, mean.spawners(0)).table(BiologyAtAgeTable.of(mean)).build();
    };
  }

  private static void checkRecruitment(
      Settings settings, SpawnerRecruitPairs classes, Problems problems) {
    settings
        .get(RECRUITMENT)
        .ifPresent(
            relation -> {
              relation.requireAge(classes.lag(), settings.place(RECRUITMENT));
              if (!relation.isRandom()) {
                problems.error(
                    "missing-setting",
                    settings.place(RECRUITMENT),
                    "a chance needs recruitment that varies; add sigma = ... to the curve");
              }
            });
  }

  private static IntToDoubleFunction replacing(
      SpawnerRecruitPairs classes, IntToDoubleFunction perRecruit) {
    return classes.byYear(
        one -> {
          double spawners = perRecruit.applyAsDouble(one.year());
          return spawners > 0 ? one.ssb() / spawners : Double.NaN;
        });
  }

  private static void points(
      SpawnerRecruitPairs classes, ThompsonBellYield mean, Settings step, Result.Builder result) {
    TableRows rows = POINTS.rows();
    List<PlotLayer> lines = new ArrayList<>();
    double most = classes.all().stream().mapToDouble(YearClass::recruits).max().orElseThrow();
    BiConsumer<String, Double> draw =
        (name, slope) -> {
          double ssb = Math.min(classes.ssb().getMax(), most / slope);
          lines.add(Mark.THRESHOLD.segment(name, 0, 0, ssb, slope * ssb));
        };
    List<String> absent = new ArrayList<>();
    for (Map.Entry<ValueSpec, Setting<Double>> point :
        List.of(Map.entry(FMED, MEDIAN), Map.entry(FGOOD, GOOD), Map.entry(FPOOR, POOR))) {
      String name = "F" + point.getKey().name().substring(1);
      double slope = YearClass.perSpawner(classes.all(), step.get(point.getValue()));
      OptionalDouble f = mean.fLeaving(1 / slope);
      rows.add(name, 100 * step.get(point.getValue()), slope, 1 / slope, f.orElse(Double.NaN));
      draw.accept(name, slope);
      f.ifPresentOrElse(
          found -> result.value(point.getKey(), found).headline(name, found, Unit.NONE),
          () -> {
            absent.add("no " + name);
            result.remark(
                "There is no "
                    + name
                    + ": at that recruitment the stock "
                    + (slope * mean.spawners(0) < 1
                        ? "declines even unfished."
                        : "replaces itself at any F up to "
                            + NumberText.rounded(mean.limit(), 3)
                            + ", where the search ends."));
          });
    }
    draw.accept("F = 0", 1 / mean.spawners(0));
    result.table(rows).status(String.join(", ", absent)).figure(LINES, classes.scatter("", lines));
  }

  private static void byYear(
      SpawnerRecruitPairs classes,
      Map<String, IntToDoubleFunction> needed,
      Settings step,
      Result.Builder result) {
    boolean fitted = step.get(BiologySettings.OF).isPresent();
    IntToDoubleFunction lead = Objects.requireNonNull(needed.get(fitted ? "annual" : "average"));
    TableRows rows = BY_YEAR.rows();
    for (YearClass one : classes.all()) {
      double level = lead.applyAsDouble(one.year());
      double chance =
          step.get(RECRUITMENT)
              .filter(any -> !Double.isNaN(level))
              .map(relation -> 100 * relation.model().chanceBelow(one.ssb(), level))
              .orElse(Double.NaN);
      rows.add(
          Stream.of(
                  DoubleStream.of(one.year(), one.ssb(), one.recruits()),
                  needed.values().stream().mapToDouble(series -> series.applyAsDouble(one.year())),
                  DoubleStream.of(chance))
              .flatMapToDouble(some -> some)
              .mapToObj(Cell::of)
              .toArray(Cell[]::new));
    }
    List<PlotLayer> layers =
        new ArrayList<>(
            List.of(
                Mark.BARS.over("Observed", classes.years(), classes.byYear(YearClass::recruits))));
    needed.forEach(
        (name, series) -> {
          if (classes.years().stream().mapToDouble(series).allMatch(Double::isNaN)) {
            rows.withhold(
                name,
                fitted
                    ? "no year has F and biology at every age"
                    : name.equals("annual") ? "it needs a fit" : "it needs a fit or f");
          } else {
            layers.add(
                Mark.LINE.over(
                    name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1),
                    classes.years(),
                    series));
          }
        });
    result
        .table(step.get(RECRUITMENT).isPresent() ? rows : rows.drop("chance_short"))
        .figure(SERIES, CommonPanels.YEAR_CLASS, classes.recruitAxis(), layers);
  }
}
