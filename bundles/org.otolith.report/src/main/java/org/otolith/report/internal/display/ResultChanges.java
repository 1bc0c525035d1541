package org.otolith.report.internal.display;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Figure;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.result.HeadlineNumber;
import org.otolith.api.result.Result;
import org.otolith.engine.internal.run.StepOutcome;

/** Finds how a step's results differ from those of an earlier run. */
public final class ResultChanges {
  /** A panel with more series than this would be too crowded to show their earlier values too. */
  private static final int MOST_SERIES = 2;

  /** One headline figure or setting, before and after. The difference may be empty. */
  public record Change(String what, String before, String after, String difference) {}

  private ResultChanges() {}

  public static List<Change> ofHeadline(StepOutcome earlier, StepOutcome now) {
    List<Change> changes = new ArrayList<>();
    for (HeadlineNumber after : headline(now)) {
      Optional<HeadlineNumber> before =
          headline(earlier).stream()
              .filter(headline -> headline.label().equals(after.label()))
              .findFirst();
      changes.add(
          new Change(
              after.label(),
              before.map(HeadlineText::amount).orElse(""),
              HeadlineText.amount(after),
              before.map(headline -> difference(headline.number(), after.number())).orElse("")));
    }
    return changes;
  }

  private static List<HeadlineNumber> headline(StepOutcome step) {
    return step.result().map(Result::headline).orElse(List.of());
  }

  /**
   * Returns the relative change, such as "+6.2%". It is empty if there is none, or the earlier
   * value is 0.
   */
  public static String difference(double before, double after) {
    if (before == after || before == 0) {
      return "";
    }
    double percent = 100 * (after - before) / Math.abs(before);
    return (percent > 0 ? "+" : "-")
        + (Math.abs(percent) < 0.01
            ? "<0.01"
            : NumberText.rounded(Math.abs(percent), Math.abs(percent) < 10 ? 2 : 3))
        + "%";
  }

  public static List<Change> ofSettings(StepOutcome earlier, StepOutcome now) {
    Map<String, String> before = texts(earlier);
    Map<String, String> after = texts(now);
    return Stream.concat(after.keySet().stream(), before.keySet().stream())
        .distinct()
        .map(
            name ->
                new Change(name, before.getOrDefault(name, ""), after.getOrDefault(name, ""), ""))
        .filter(change -> !change.before.equals(change.after))
        .toList();
  }

  private static Map<String, String> texts(StepOutcome step) {
    Map<String, String> texts = new LinkedHashMap<>();
    step.settings().forEach(setting -> texts.put(setting.name(), setting.text()));
    return texts;
  }

  /**
   * Returns a figure with the earlier run's curves beside its own, where they differ and can be
   * compared.
   */
  public static Figure over(StepOutcome earlier, String label, Figure now) {
    List<PlotPanel> before =
        earlier.result().stream()
            .flatMap(result -> result.figures().stream())
            .filter(figure -> figure.spec().equals(now.spec()))
            .flatMap(figure -> figure.panels().stream())
            .toList();
    String marked =
        label + HeadlineText.caveat(earlier.caveats()).map(caveat -> " (not final)").orElse("");
    return before.size() != now.panels().size()
        ? now
        : new Figure(
            now.spec(),
            IntStream.range(0, before.size())
                .mapToObj(i -> over(before.get(i), marked, now.panels().get(i)))
                .toList());
  }

  private static PlotPanel over(PlotPanel before, String label, PlotPanel now) {
    if (before.equals(now)
        || before.y().unit() != now.y().unit()
        || before.layers().stream()
            .anyMatch(layer -> layer.mark().isZone() || layer.mark() == Mark.CONTOUR)
        || before.layers().stream().filter(ResultChanges::isSeries).count() > MOST_SERIES
        || before.layers().stream().anyMatch(layer -> layer.mark() == Mark.POINTS)
        || before.layers().stream().anyMatch(layer -> layer.mark() == Mark.BUBBLES)) {
      return now;
    }
    // The earlier curves are drawn over bars, which would hide them, and under the current lines.
    List<PlotLayer> layers =
        new ArrayList<>(now.layers().stream().filter(layer -> layer.mark() != Mark.LINE).toList());
    before.layers().stream()
        .filter(layer -> isSeries(layer) && !now.layers().contains(layer))
        .forEach(layer -> layers.add(Mark.EARLIER.of(label, layer.points())));
    layers.addAll(now.layers().stream().filter(layer -> layer.mark() == Mark.LINE).toList());
    return new PlotPanel(now.title(), now.x(), now.y(), layers);
  }

  private static boolean isSeries(PlotLayer layer) {
    return !layer.mark().isLimits() && !layer.mark().isGuide();
  }
}
