package org.otolith.report.internal.html;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Severity;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.figure.Figure;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.State;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.chart.Drawing;
import org.otolith.report.internal.display.Headlines;
import org.otolith.report.internal.display.Program;
import org.otolith.report.internal.display.ShownTable;

/** Writes the report of one build. The same build always gives the same text. */
public final class HtmlReport {
  private static final Template TEMPLATE =
      Mustache.compiler()
          .emptyStringIsFalse(true)
          .withLoader(name -> new StringReader(Program.resource("html/" + name + ".mustache")))
          .compile(Program.resource("html/report.mustache"));

  private final Build build;
  private final BiFunction<StepOutcome, Figure, Optional<String>> svg;
  private final Path folder;

  private HtmlReport(Build build, BiFunction<StepOutcome, Figure, Optional<String>> svg) {
    this.build = build;
    this.svg = svg;
    folder = InputFiles.folderOf(build.plan().spec());
  }

  public static String of(Build build, BiFunction<StepOutcome, Figure, Optional<String>> svg) {
    return TEMPLATE.execute(new HtmlReport(build, svg).page());
  }

  /** An earlier report, with a banner that says so. */
  public static String markStale(String report) {
    return report.replaceFirst(
        "<main>",
        "<main><p class=\"banner bad\">Out of date: a later build of this spec failed. See"
            + " report.html.</p>");
  }

  private Page page() {
    Plan plan = build.plan();
    Optional<String> lead = Headlines.lead(build.steps()).map(StepOutcome::name);
    Optional<StepOutcome> advised =
        build.steps().stream()
            .filter(step -> step.result().flatMap(Result::sheet).isPresent())
            .min(Comparator.comparing(step -> !step.place().file().equals(plan.spec())));
    List<Page.Section> steps =
        build.steps().stream()
            .map(
                step ->
                    section(
                        step,
                        lead.filter(step.name()::equals).isPresent(),
                        advised.filter(one -> one.name().equals(step.name())).isPresent()
                            ? List.of()
                            : sheet(step)))
            .toList();
    List<InputFiles.Input> inputs = plan.files().inputs();
    return new Page(
        plan.heading(),
        String.valueOf(plan.spec().getFileName()),
        Program.VERSION,
        Program.resource("html/report.css"),
        !build.succeeded(),
        Headlines.problems(build.problems()),
        Headlines.caveat(
                build.steps().stream().flatMap(step -> step.caveats().stream()).distinct().toList())
            .stream()
            .toList(),
        advised.map(this::sheet).orElse(List.of()),
        steps.stream().filter(Page.Section::leads).toList(),
        steps,
        build.checks().stream().map(HtmlReport::check).toList(),
        Stream.of(Severity.ERROR, Severity.WARNING)
            .flatMap(severity -> problems(build.problems(), severity).stream())
            .toList(),
        build.problems().stream()
            .filter(problem -> problem.reason().isPresent())
            .map(HtmlReport::row)
            .toList(),
        problems(build.problems(), Severity.NOTE),
        plan.definitions().stream()
            .flatMap(
                one ->
                    one instanceof Definition.Data data
                        ? Stream.of(new Page.Pair(data.name(), data.text()))
                        : Stream.empty())
            .toList(),
        inputs.stream()
            .map(input -> new Page.Pair(Program.relative(folder, input.path()), input.sha256()))
            .toList(),
        inputs.stream()
            .flatMap(input -> input.text().stream())
            .filter(
                file ->
                    file.path().equals(plan.spec())
                        || file.path().toString().endsWith(Plan.EXTENSION))
            .map(file -> new Page.Pair(Program.relative(folder, file.path()), file.text()))
            .toList());
  }

  private List<Page.Sheet> sheet(StepOutcome step) {
    return step.result().stream()
        .flatMap(
            result ->
                result.sheet().stream()
                    .map(
                        sheet ->
                            SheetLayout.of(
                                step, result, sheet, pictures(step, result, FigureSpec::onSheet))))
        .toList();
  }

  private Page.Section section(StepOutcome step, boolean leads, List<Page.Sheet> sheets) {
    Result result = step.result().orElseGet(() -> Result.builder().build());
    return new Page.Section(
        step.name(),
        step.method(),
        step.declaration().map(declaration -> declaration.signature().help()).orElse(""),
        Headlines.status(step),
        tone(step.state(), step.caveats()),
        Headlines.caveat(step.caveats()).orElse(""),
        leads,
        result.headline().stream()
            .map(figure -> new Page.Pair(figure.label(), Headlines.amount(figure)))
            .toList(),
        result.remarks(),
        problems(step.problems(), Severity.ERROR),
        step.settings().stream()
            .filter(setting -> !setting.absent())
            .map(
                setting ->
                    new Page.SettingRow(
                        setting.name(),
                        setting.text(),
                        setting.written(),
                        setting.name().length() + setting.text().length() > 32))
            .toList(),
        result.values().stream()
            .map(
                value ->
                    new Page.Pair(
                        value.spec().name(),
                        value.spec().flag()
                            ? value.written()
                            : value.spec().unit().after(Numbers.rounded(value.number(), 6))))
            .toList(),
        sheets,
        pictures(step, result, FigureSpec::key),
        pictures(step, result, spec -> !spec.key() && !spec.onSheet()),
        result.tables().stream()
            .map(
                table ->
                    new Page.Listing(
                        ShownTable.of(table),
                        step.name() + "/" + table.spec().name() + ".csv",
                        leads && table.equals(result.tables().get(0))))
            .toList(),
        result.files().stream()
            .map(file -> new Page.Pair(step.name() + "/" + file.spec().name(), file.spec().help()))
            .toList(),
        step.declaration().map(Declaration::citations).orElse(List.of()));
  }

  private List<Page.Picture> pictures(
      StepOutcome step, Result result, Predicate<FigureSpec> wanted) {
    return result.figures().stream()
        .filter(figure -> wanted.test(figure.spec()))
        .flatMap(
            figure ->
                svg
                    .apply(step, figure)
                    .map(
                        drawn ->
                            new Page.Picture(
                                figure.spec().title(),
                                figure.spec().caption(),
                                Drawing.isWide(figure),
                                drawn))
                    .stream())
        .toList();
  }

  private static Page.CheckRow check(CheckOutcome check) {
    String detail =
        check.detail()
            + Headlines.caveat(check.caveats()).map(caveat -> " (" + caveat + ")").orElse("");
    return new Page.CheckRow(
        check.check().text(),
        Headlines.status(check),
        tone(check.state(), check.caveats()),
        detail);
  }

  private static String tone(State state, List<String> caveats) {
    return state.isFault() ? "bad" : caveats.isEmpty() ? "good" : "doubtful";
  }

  private static List<Page.ProblemRow> problems(List<Problem> problems, Severity severity) {
    return problems.stream()
        .filter(problem -> problem.severity() == severity && problem.reason().isEmpty())
        .map(HtmlReport::row)
        .toList();
  }

  private static Page.ProblemRow row(Problem problem) {
    return new Page.ProblemRow(
        problem.severity().label(),
        problem.code(),
        problem.place().brief(),
        problem.reason().isPresent() ? problem.content().withoutRemedy() : problem.message(),
        problem.reason().orElse(""));
  }
}
