package org.otolith.methods.internal.observations.ogive;

import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.methods.internal.shared.output.Citations;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;

/** Proportions mature, and their logistic ogive. */
public final class MaturityMethod implements Method {
  private static final OgiveResults RESULTS = new OgiveResults("maturity", "mature");
  private static final Setting<RecordTable> RECORDS =
      Setting.required(
          "records", RecordTable.TYPE, "A row for each fish, or for each count of fish.");
  private static final Setting<OgiveAxis> AGAINST =
      Setting.word("against", OgiveAxis.AGE, "What the proportions are by.");
  private static final Setting<ColumnName> MATURE =
      RecordTable.column(
          "mature", "mature", "The column with the number mature, which for one fish is 1 or 0.");
  private static final Setting<Optional<ColumnName>> IMMATURE =
      Setting.optional("immature", ColumnName.TYPE, "The column with the number immature.")
          .whenUnset("one of that name, if any");

  private static final Declaration DECLARATION =
      RESULTS
          .declare(
              Declaration.of(
                  "maturity",
                  "Proportions mature, corrected for sampling by length, and logistic ogives with"
                      + " the age or length at 50%."))
          .details(
              "The proportion is the fish mature over those examined. Where a set number were taken"
                  + " at each length, that is biased at age. Given `numbers` N at length, it is"
                  + " `sum N p m / sum N p` over lengths, with p the share of a length's fish that"
                  + " are of the age, and m the share of those that are mature.",
              "If `numbers` is by age as well, the fish need no ages, and groups and effects are"
                  + " keys of `numbers`. `allocation = key` gives each age the proportion mature of"
                  + " the length. `youngest_first` counts a length's immature fish against its"
                  + " youngest age, and any that are left against the next.",
              "The ogive is `logit p = intercept + slope x + effects`, by binomial maximum"
                  + " likelihood, with x the age or length as a number and each effect a factor."
                  + " The 50% point is `-(intercept + effects) / slope`, with its standard error by"
                  + " the delta method. A corrected proportion is weighted by the fish examined at"
                  + " its age, so its standard errors are approximate. All take fish to be"
                  + " independent; those of one tow are not, and a dispersion well above 1 shows"
                  + " it.",
              "If age or length separates the mature from the immature, or all the fish of a level"
                  + " are alike, the likelihood has no maximum. That group then has its proportions"
                  + " and an empty curve, and a warning says why.",
              "`ogive.maturity` or `proportions.maturity` can be a stock's maturity. The ogive"
                  + " covers every combination of levels, so pick one of each but the year, as in"
                  + " `m.ogive.maturity[season = \"spring\"]`.")
          .cite(Citations.SHELTON_MORGAN, Citations.DOUBLEDAY_HALLIDAY)
          .example(
              """
              maturity ripening {
                records = csv("data/aged-fish.csv")
                effects = ["year", "sex"]
              }
              """)
          .settings(
              RECORDS,
              AGAINST,
              ProportionCounts.AGE,
              ProportionCounts.LENGTH,
              MATURE,
              IMMATURE,
              ProportionCounts.EXAMINED,
              RecordGroups.BY,
              OgiveResults.EFFECTS,
              LengthStratifiedCorrection.NUMBERS,
              LengthStratifiedCorrection.CLASS,
              LengthStratifiedCorrection.ALLOCATION,
              LengthStratifiedCorrection.ABOVE,
              OgiveResults.LOGISTIC,
              OgiveResults.PREDICT)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    RecordTable records = settings.get(RECORDS);
    OgiveAxis along = settings.get(AGAINST);
    LengthStratifiedCorrection.check(settings, along, problems);
    Function<OgiveAxis, ProportionCounts> read =
        by -> ProportionCounts.read(settings, records, by, MATURE, IMMATURE, problems);
    ProportionCounts tallies =
        settings
            .get(LengthStratifiedCorrection.NUMBERS)
            .map(given -> new LengthStratifiedCorrection(settings, records, given, problems))
            .map(
                strata ->
                    strata.hasAges()
                        ? strata.share(read.apply(OgiveAxis.LENGTH))
                        : strata.raise(read.apply(OgiveAxis.AGE)))
            .orElseGet(() -> read.apply(along));
    OgiveResults.Study study =
        RESULTS.study(
            settings,
            tallies,
            RecordGroups.of(settings, tallies.records(), RESULTS.taken(along), problems),
            problems);
    return progress -> RESULTS.write(settings, study, progress).build();
  }
}
