package org.otolith.methods.internal.observations.ogive;

import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;

/** Proportions mature, and their logistic ogive. */
public final class MaturityMethod extends Method {
  private static final OgiveResults RESULTS = new OgiveResults("maturity", "mature");

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<RecordTable> RECORDS =
      DECLARED.required(
          "records", RecordTable.TYPE, "A row for each fish, or for each count of fish.");
  private static final Setting<OgiveAxis> AGAINST =
      DECLARED.word("against", OgiveAxis.AGE, "What the proportions are by.");
  private static final Setting<ColumnName> MATURE =
      RecordTable.column(
          DECLARED, "mature", "The column with the number mature, which for one fish is 1 or 0.");
  private static final Setting<Optional<ColumnName>> IMMATURE =
      DECLARED.optional(
          "immature",
          ColumnName.TYPE,
          "one of that name, if any",
          "The column with the number immature.");

  public MaturityMethod() {
    super(
        "maturity",
        "Proportions mature, corrected for sampling by length, and logistic ogives with the age or"
            + " length at 50%.",
        DECLARED,
        ProportionCounts.DECLARED,
        RecordGroups.BY,
        RESULTS.declared(),
        LengthStratifiedCorrection.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    RecordTable records = settings.get(RECORDS);
    OgiveAxis along = settings.get(AGAINST);
    LengthStratifiedCorrection.check(settings, along, problems);
    Function<OgiveAxis, ProportionCounts> read =
        by -> ProportionCounts.read(settings, records, by, MATURE, IMMATURE, problems);
    Optional<LocatedTable> numbers = settings.get(LengthStratifiedCorrection.NUMBERS);
    ProportionCounts counts =
        numbers.isEmpty()
            ? read.apply(along)
            : new LengthStratifiedCorrection(settings, records, numbers.get(), problems)
                .correct(read);
    RecordGroups groups =
        RecordGroups.of(settings, counts.records(), RESULTS.taken(along), problems);
    OgiveResults.Study study = RESULTS.study(settings, counts, groups, problems);
    return progress -> RESULTS.write(settings, study, progress).build();
  }
}
