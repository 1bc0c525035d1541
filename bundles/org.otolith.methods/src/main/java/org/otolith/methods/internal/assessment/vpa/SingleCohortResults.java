package org.otolith.methods.internal.assessment.vpa;

import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.result.Result;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;

/** The headline numbers and the figure of a VPA of one year class. */
final class SingleCohortResults {
  static final FigureSpec FIGURE =
      FigureSpec.key("cohort", "The cohort", "Numbers at the start of each age, and F.");

  private SingleCohortResults() {}

  static void add(AgeStructuredFit fit, Result.Builder result) {
    Population cohort = fit.population();
    Span ages = cohort.stock().ages();
    int year = fit.years().first();
    result.headline("Numbers (age " + ages.first() + ")", cohort.recruits(year), Unit.THOUSANDS);
    double fbar = fit.at(SummaryQuantity.FBAR, year);
    fit.data()
        .fbar()
        .ifPresent(over -> result.headline("Fbar (ages " + over + ")", fbar, Unit.NONE));
    PlotLayer numbers = Mark.BARS.over("", ages, age -> cohort.numbers().at(year, age));
    PlotLayer f = Mark.LINE.over("", ages, age -> cohort.f().at(year, age));
    result.figure(
        FIGURE,
        PlotPanel.of("", Axis.AGE, Axis.fromZero("Numbers", Unit.THOUSANDS), numbers),
        PlotPanel.of("", Axis.AGE, Axis.fromZero("F (per year)", Unit.NONE), f));
  }
}
