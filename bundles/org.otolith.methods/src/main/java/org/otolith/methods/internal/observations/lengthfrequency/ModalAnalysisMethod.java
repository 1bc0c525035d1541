package org.otolith.methods.internal.observations.lengthfrequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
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
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthModeFinder;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.AssessmentException;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** Age groups as normal components of a length frequency. */
public final class ModalAnalysisMethod extends Method {
  private static final int MOST_CLASSES = 10_000;

  private enum Labels {
    MIDPOINTS,
    LOWER_BOUNDS
  }

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<LocatedTable> NUMBERS =
      DECLARED.required(
          "numbers",
          SettingTypes.TABLE,
          "Numbers by length. Any other keys, such as the year, tell samples apart.");
  private static final Setting<Labels> LABELS =
      DECLARED.word(
          "labels",
          Labels.MIDPOINTS,
          "What the lengths are of their classes. The class from 16 to 17.99 has the midpoint 17.");

  private static final TableSpec MODES = DECLARED.add(modes(Unit.NONE).opened());
  private static final TableSpec AT_LENGTH = DECLARED.add(atLength(Unit.NONE).opened());
  private static final TableSpec REMAINDER = DECLARED.add(remainder(Unit.NONE).opened());
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "modes",
          "Modes",
          "Numbers at the midpoint of each class, and the components." + CommonPanels.SHOWN);

  private static TableSpec modes(Unit unit) {
    return TableSpec.of(
        "modes",
        "Modes",
        "share is of the whole sample, and classes counts those that were fitted.",
        ColumnSpec.AGE,
        ColumnSpec.value("mean_length", Unit.CM),
        ColumnSpec.value("sd", Unit.CM),
        ColumnSpec.value("number", unit),
        ColumnSpec.value("share"),
        ColumnSpec.value("classes"));
  }

  private static TableSpec atLength(Unit unit) {
    return TableSpec.of(
        "at_length",
        "Numbers at age and length",
        "The fitted counts of each resolved mode. Lengths are labelled as in the data.",
        ColumnSpec.AGE,
        FrequencySeries.LENGTH_KEY,
        ColumnSpec.value("number", unit));
  }

  private static TableSpec remainder(Unit unit) {
    return TableSpec.of(
        "remainder",
        "Remainder",
        "What the modes leave of each count: older fish, and error.",
        FrequencySeries.LENGTH_KEY,
        ColumnSpec.value("observed", unit),
        ColumnSpec.value("remainder", unit));
  }

  public ModalAnalysisMethod() {
    super(
        "modal_analysis",
        "Mean length and numbers at age from the modes of length frequencies.",
        DECLARED,
        ModeLengthRanges.SETTING);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    FrequencySeries numbers =
        new FrequencySeries(
                NUMBERS.name(), settings.get(NUMBERS), FrequencySeries.LENGTH, true, problems)
            .ofFish();
    RecordGroups samples = numbers.groups(numbers.keys(), List.of(MODES, REMAINDER), problems);
    double width = numbers.width();
    for (RecordGroups.Group sample : samples.all()) {
      int[] rows = numbers.inOrder(sample);
      for (int row : rows) {
        double steps = (numbers.at(row) - numbers.at(rows[0])) / width;
        if (!(Math.abs(steps - Math.rint(steps)) < 1e-3 && steps < MOST_CLASSES)) {
          throw new ProblemException(
              "inconsistent-values",
              numbers.placeOf(row),
              "the lengths must be several classes of one width, and %s is not in step with the"
                  + " rest; group them",
              NumberText.exact(numbers.at(row)));
        }
      }
    }
    ModeLengthRanges ranges = new ModeLengthRanges(settings, samples, problems);
    double shift = settings.get(LABELS) == Labels.LOWER_BOUNDS ? width / 2 : 0;
    return progress -> {
      Output output = new Output(numbers, samples, width, shift);
      samples.all().forEach(sample -> output.add(sample, ranges.of(sample)));
      return output.build();
    };
  }

  /** Collects the results of each sample. */
  private static final class Output {
    private final FrequencySeries numbers;
    private final double width;
    private final double shift;
    private final TableRows modeRows;
    private final TableRows lengthRows;
    private final TableRows remainderRows;
    private final List<PlotPanel> panels = new ArrayList<>();
    private final Result.Builder result = Result.builder();
    private int resolved;

    Output(FrequencySeries numbers, RecordGroups samples, double width, double shift) {
      this.numbers = numbers;
      this.width = width;
      this.shift = shift;
      modeRows = modes(numbers.unit()).opened().after(samples.keys()).rows();
      lengthRows = atLength(numbers.unit()).opened().after(samples.keys()).rows();
      remainderRows = remainder(numbers.unit()).opened().after(samples.keys()).rows();
    }

    void add(RecordGroups.Group sample, List<ModeLengthRanges.Lengths> ranges) {
      List<WeightedPoint> counts =
          Arrays.stream(numbers.inOrder(sample))
              .mapToObj(row -> new WeightedPoint(numbers.at(row) + shift, numbers.number(row)))
              .toList();
      double first = counts.get(0).x();
      double last = counts.get(counts.size() - 1).x();
      double[] classes =
          MaximumFinder.grid(first, last, 1 + (int) Math.round((last - first) / width));
      double total = counts.stream().mapToDouble(WeightedPoint::y).sum();
      LengthModeFinder modes = new LengthModeFinder(counts);
      List<PlotLayer> layers = new ArrayList<>(List.of(CommonPanels.dots("Observed", counts)));
      boolean failed = false;
      for (ModeLengthRanges.Lengths range : ranges) {
        List<Cell> key = RowCells.keys(sample.key(), Cell.of(range.age()));
        Optional<LengthModeFinder.Mode> found =
            failed ? Optional.empty() : take(modes, range, sample);
        failed = found.isEmpty();
        if (failed) {
          modeRows.add(key, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
          continue;
        }
        LengthModeFinder.Mode mode = found.orElseThrow();
        double number = Arrays.stream(classes).map(mode::at).sum();
        resolved++;
        modeRows.add(key, mode.mean(), mode.sd(), number, number / total, mode.classes());
        Arrays.stream(classes)
            .forEach(
                length ->
                    lengthRows.add(key, FrequencySeries.tidy(length - shift), mode.at(length)));
        layers.add(
            Mark.LINE.along(
                "Age " + range.age(),
                MaximumFinder.grid(
                    Math.max(first, mode.mean() - 4 * mode.sd()),
                    Math.min(last, mode.mean() + 4 * mode.sd()),
                    81),
                mode::at));
      }
      counts.forEach(
          count ->
              remainderRows.add(
                  sample.key(),
                  FrequencySeries.tidy(count.x() - shift),
                  count.y(),
                  modes.remainder(count)));
      panels.add(
          new PlotPanel(
              sample.label(),
              CommonPanels.LENGTH,
              Axis.fromZero("Numbers", numbers.unit()),
              layers));
    }

    private Optional<LengthModeFinder.Mode> take(
        LengthModeFinder modes, ModeLengthRanges.Lengths range, RecordGroups.Group sample) {
      try {
        return Optional.of(modes.take(range.from() + shift, range.to() + shift));
      } catch (AssessmentException e) {
        result.warn(
            "estimate-left-empty",
            step -> step.place(ModeLengthRanges.SETTING),
            "%sthe mode of age %s is unresolved, since %s, so it and any older are left empty;"
                + " choose other lengths, or pool samples",
            RecordGroups.about(sample.label()),
            range.age(),
            e.getMessage());
        return Optional.empty();
      }
    }

    Result build() {
      return result
          .status(Wording.count(resolved, "mode") + " resolved")
          .table(modeRows)
          .table(lengthRows)
          .table(remainderRows)
          .figure(FIGURE, CommonPanels.shown(panels))
          .build();
    }
  }
}
