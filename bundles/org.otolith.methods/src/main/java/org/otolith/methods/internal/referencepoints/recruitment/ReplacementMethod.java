package org.otolith.methods.internal.referencepoints.recruitment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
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
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.referencepoints.recruitment.ReplacementLevels;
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
  private static final Setting<Optional<Double>> F =
      DECLARED.optional(
          "f",
          SettingTypes.NOT_NEGATIVE,
          "a fit's over average",
          "The F of the average replacement.");
  private static final Setting<Double> MEDIAN = percentile("median", 50, "Fmed");
  private static final Setting<Double> GOOD = percentile("good", 90, "Fgood");
  private static final Setting<Double> POOR = percentile("poor", 10, "Fpoor");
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
  private static final ValueSpec FGOOD = DECLARED.value("fgood", "Fgood, if any F gives it.");
  private static final ValueSpec FPOOR = DECLARED.value("fpoor", "Fpoor, if any F gives it.");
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
    return DECLARED.percent(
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
    check(settings, classes.lag(), mean, problems);
    double f =
        settings
            .get(F)
            .or(() -> fit.map(AgeStructuredFit::population).map(biology::statusQuo))
            .orElse(Double.NaN);
    return progress -> {
      Result.Builder result = Result.builder();
      classes.remarks().forEach(result::remark);
      biology.remark(result);
      points(classes, mean, settings, result);
      ReplacementLevels levels =
          new ReplacementLevels(mean, f, fit.map(AgeStructuredFit::years), biology::observed);
      byYear(classes, levels, settings, result);
      if (!Double.isNaN(f)) {
        result.value(AVERAGE_SPR, mean.spawners(f));
        result.remark("The average replacement is at an F of " + NumberText.rounded(f, 3) + ".");
      }
      return result.value(UNFISHED_SPR, mean.spawners(0)).table(BiologyAtAgeTable.of(mean)).build();
    };
  }

  private static void check(Settings settings, int lag, ThompsonBellYield mean, Problems problems) {
    if (mean.firstAge() != lag) {
      problems.error(
          "not-aligned",
          settings.place(SpawnerRecruitPairs.RECRUIT_AGE),
          "the recruits are of age %s, but the first age of the biology is %s; make the two the"
              + " same",
          lag,
          NumberText.rounded(mean.firstAge(), 4));
    }
    if (!(mean.spawners(0) > 0)) {
      problems.error(
          "nothing-fished",
          settings.place(QuantityAtAge.MATURITY.setting()),
          "no fish ever spawns; give some age a maturity and a weight above 0");
    }
    Optional<StockRecruitProduct> relation = settings.get(RECRUITMENT);
    relation.ifPresent(given -> given.requireAge(lag, settings.place(RECRUITMENT)));
    if (relation.isPresent() && !relation.get().isRandom()) {
      problems.error(
          "missing-setting",
          settings.place(RECRUITMENT),
          "a chance needs recruitment that varies; add sigma = ... to the curve");
    }
  }

  private static void points(
      SpawnerRecruitPairs classes, ThompsonBellYield mean, Settings step, Result.Builder result) {
    TableRows rows = POINTS.rows();
    List<PlotLayer> lines = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    Map<ValueSpec, Setting<Double>> percentiles = Map.of(FMED, MEDIAN, FGOOD, GOOD, FPOOR, POOR);
    for (ValueSpec point : List.of(FMED, FGOOD, FPOOR)) {
      String name = "F" + point.name().substring(1);
      double share = step.get(Objects.requireNonNull(percentiles.get(point)));
      double slope = YearClass.perSpawner(classes.yearClasses(), share);
      double f = mean.fLeaving(1 / slope).orElse(Double.NaN);
      rows.add(name, 100 * share, slope, 1 / slope, f);
      lines.add(line(classes, name, slope));
      if (Double.isNaN(f)) {
        absent.add("no " + name);
        String end = NumberText.rounded(mean.limit(), 3) + ", where the search ends.";
        String fate =
            slope * mean.spawners(0) < 1
                ? "declines even unfished."
                : "replaces itself at any F up to " + end;
        result.remark("There is no " + name + ": at that recruitment the stock " + fate);
      } else {
        result.value(point, f).headline(name, f, Unit.NONE);
      }
    }
    lines.add(line(classes, "F = 0", 1 / mean.spawners(0)));
    result.table(rows).status(String.join(", ", absent)).figure(LINES, classes.scatter("", lines));
  }

  /** Returns a line from the origin that ends within the range of the data. */
  private static PlotLayer line(SpawnerRecruitPairs classes, String name, double slope) {
    double most =
        classes.yearClasses().stream().mapToDouble(YearClass::recruits).max().orElseThrow();
    double ssb = Math.min(classes.ssb().getMax(), most / slope);
    return Mark.THRESHOLD.segment(name, 0, 0, ssb, slope * ssb);
  }

  private static void byYear(
      SpawnerRecruitPairs classes, ReplacementLevels levels, Settings step, Result.Builder result) {
    boolean fitted = step.get(BiologySettings.OF).isPresent();
    Optional<StockRecruitProduct> relation = step.get(RECRUITMENT);
    TableRows rows = BY_YEAR.rows().dropIf(relation.isEmpty(), "chance_short");
    for (YearClass pair : classes.yearClasses()) {
      double annual = levels.annual(pair);
      double average = levels.average(pair);
      double needed = fitted ? annual : average;
      double chance = Double.NaN;
      if (relation.isPresent() && !Double.isNaN(needed)) {
        chance = 100 * relation.get().model().chanceBelow(pair.ssb(), needed);
      }
      rows.add(
          pair.year(), pair.ssb(), pair.recruits(), annual, average, levels.unfished(pair), chance);
    }
    List<PlotLayer> layers = new ArrayList<>();
    layers.add(Mark.BARS.over("Observed", classes.years(), classes.byYear(YearClass::recruits)));
    BiConsumer<String, IntToDoubleFunction> drawOrWithhold =
        (label, series) -> {
          String column = label.toLowerCase(Locale.ROOT);
          String unfitted = column.equals("annual") ? "it needs a fit" : "it needs a fit or f";
          if (classes.years().stream().mapToDouble(series).allMatch(Double::isNaN)) {
            rows.withhold(column, fitted ? "no year has F and biology at every age" : unfitted);
          } else {
            layers.add(Mark.LINE.over(label, classes.years(), series));
          }
        };
    drawOrWithhold.accept("Annual", classes.byYear(levels::annual));
    drawOrWithhold.accept("Average", classes.byYear(levels::average));
    drawOrWithhold.accept("Unfished", classes.byYear(levels::unfished));
    result.table(rows).figure(SERIES, CommonPanels.YEAR_CLASS, classes.recruitAxis(), layers);
  }
}
