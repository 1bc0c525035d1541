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
import org.otolith.api.figure.Figure;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declaration;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Severity;
import org.otolith.api.result.Result;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.catalogue.Plugin;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.chart.FigureLayout;
import org.otolith.report.internal.display.AdviceRounding;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.report.internal.display.ProgramVersion;
import org.otolith.report.internal.display.RoundedTable;

/** Writes the report of one build. The same build always gives the same text. */
public final class HtmlReport {
  private static final Template TEMPLATE =
      Mustache.compiler()
          .emptyStringIsFalse(true)
          .withLoader(
              name -> new StringReader(ProgramVersion.resource("html/" + name + ".mustache")))
          .compile(ProgramVersion.resource("html/report.mustache"));

  private final BuildOutcome build;
  private final BiFunction<StepOutcome, Figure, Optional<String>> svg;
  private final Path folder;

  private HtmlReport(BuildOutcome build, BiFunction<StepOutcome, Figure, Optional<String>> svg) {
    this.build = build;
    this.svg = svg;
    folder = InputFiles.folderOf(build.plan().spec());
  }

  public static String of(
      BuildOutcome build, BiFunction<StepOutcome, Figure, Optional<String>> svg) {
    return TEMPLATE.execute(new HtmlReport(build, svg).page());
  }

  /** Adds to an earlier report a banner which says that it is out of date. */
  public static String markStale(String report) {
    return report.replaceFirst(
        "<main>",
        "<main><p class=\"banner bad\">Out of date: a later build of this spec failed. See"
            + " report.html.</p>");
  }

  private ReportPageModel page() {
    BuildPlan plan = build.plan();
    Optional<String> lead = HeadlineText.lead(build.steps()).map(StepOutcome::name);
    Optional<StepOutcome> advised =
        build.steps().stream()
            .filter(step -> step.result().flatMap(Result::sheet).isPresent())
            .min(Comparator.comparing(step -> !step.place().file().equals(plan.spec())));
    List<ReportPageModel.Section> steps =
        build.steps().stream()
            .map(
                step ->
                    section(
                        step,
                        lead.filter(step.name()::equals).isPresent(),
                        advised.filter(adviser -> adviser.name().equals(step.name())).isPresent()
                            ? List.of()
                            : sheet(step)))
            .toList();
    List<InputFiles.Input> inputs = plan.files().inputs();
    return new ReportPageModel(
        plan.heading(),
        String.valueOf(plan.spec().getFileName()),
        ProgramVersion.VERSION,
        ProgramVersion.resource("html/report.css"),
        !build.succeeded(),
        HeadlineText.problems(build.problems()),
        HeadlineText.caveat(
                build.steps().stream().flatMap(step -> step.caveats().stream()).distinct().toList())
            .stream()
            .toList(),
        advised.map(this::sheet).orElse(List.of()),
        steps.stream().filter(ReportPageModel.Section::leads).toList(),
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
                definition ->
                    definition instanceof Definition.Data data
                        ? Stream.of(new ReportPageModel.Pair(data.name(), data.text()))
                        : Stream.empty())
            .toList(),
        plan.plugins().stream().map(HtmlReport::plugin).toList(),
        inputs.stream()
            .map(
                input ->
                    new ReportPageModel.Pair(
                        ProgramVersion.relative(folder, input.path()), input.sha256()))
            .toList(),
        inputs.stream()
            .flatMap(input -> input.text().stream())
            .filter(
                file ->
                    file.path().equals(plan.spec())
                        || file.path().toString().endsWith(BuildPlan.EXTENSION))
            .map(
                file ->
                    new ReportPageModel.Pair(
                        ProgramVersion.relative(folder, file.path()), file.text()))
            .toList());
  }

  private static ReportPageModel.PluginRow plugin(Plugin plugin) {
    return new ReportPageModel.PluginRow(
        plugin.name(),
        plugin.version(),
        String.join(", ", plugin.methods()),
        Stream.concat(Stream.of(plugin.jar()), plugin.libraries().stream())
            .map(jar -> new ReportPageModel.Pair(jar.fileName(), jar.sha256()))
            .toList());
  }

  private List<ReportPageModel.Sheet> sheet(StepOutcome step) {
    return step.result().stream()
        .flatMap(
            result ->
                result.sheet().stream()
                    .map(
                        sheet ->
                            AdviceSheetLayout.of(
                                step, result, sheet, pictures(step, result, FigureSpec::onSheet))))
        .toList();
  }

  private ReportPageModel.Section section(
      StepOutcome step, boolean leads, List<ReportPageModel.Sheet> sheets) {
    Result result = step.result().orElseGet(() -> Result.builder().build());
    return new ReportPageModel.Section(
        step.name(),
        step.method(),
        step.declaration().map(declaration -> declaration.signature().help()).orElse(""),
        HeadlineText.status(step),
        tone(step.state(), step.caveats()),
        HeadlineText.caveat(step.caveats()).orElse(""),
        leads,
        result.headline().stream()
            .map(figure -> new ReportPageModel.Pair(figure.label(), HeadlineText.amount(figure)))
            .toList(),
        result.remarks(),
        problems(step.problems(), Severity.ERROR),
        step.settings().stream()
            .filter(setting -> !setting.absent())
            .map(
                setting ->
                    new ReportPageModel.SettingRow(
                        setting.name(),
                        setting.text(),
                        setting.written(),
                        setting.name().length() + setting.text().length() > 32))
            .toList(),
        result.values().stream()
            .map(
                value ->
                    new ReportPageModel.Pair(
                        value.spec().name(),
                        value.spec().flag()
                            ? value.written()
                            : value.spec().unit().after(NumberText.rounded(value.number(), 6))))
            .toList(),
        sheets,
        pictures(step, result, FigureSpec::key),
        pictures(step, result, spec -> !spec.key() && !spec.onSheet()),
        result.tables().stream()
            .map(
                table ->
                    new ReportPageModel.Listing(
                        RoundedTable.of(table, AdviceRounding.in(result)),
                        step.name() + "/" + table.spec().name() + ".csv",
                        leads && table.equals(result.tables().get(0))))
            .toList(),
        result.files().stream()
            .map(
                file ->
                    new ReportPageModel.Pair(
                        step.name() + "/" + file.spec().name(), file.spec().help()))
            .toList(),
        step.declaration().map(Declaration::citations).orElse(List.of()));
  }

  private List<ReportPageModel.Picture> pictures(
      StepOutcome step, Result result, Predicate<FigureSpec> wanted) {
    return result.figures().stream()
        .filter(figure -> wanted.test(figure.spec()))
        .flatMap(
            figure ->
                svg
                    .apply(step, figure)
                    .map(
                        drawn ->
                            new ReportPageModel.Picture(
                                figure.spec().title(),
                                figure.spec().caption(),
                                FigureLayout.isWide(figure),
                                drawn))
                    .stream())
        .toList();
  }

  private static ReportPageModel.CheckRow check(CheckOutcome check) {
    String detail =
        check.detail()
            + HeadlineText.caveat(check.caveats()).map(caveat -> " (" + caveat + ")").orElse("");
    return new ReportPageModel.CheckRow(
        check.check().text(),
        HeadlineText.status(check),
        tone(check.state(), check.caveats()),
        detail);
  }

  private static String tone(CompletionState state, List<String> caveats) {
    return state.isFault() ? "bad" : caveats.isEmpty() ? "good" : "doubtful";
  }

  private static List<ReportPageModel.ProblemRow> problems(
      List<Problem> problems, Severity severity) {
    return problems.stream()
        .filter(problem -> problem.severity() == severity && problem.reason().isEmpty())
        .map(HtmlReport::row)
        .toList();
  }

  private static ReportPageModel.ProblemRow row(Problem problem) {
    return new ReportPageModel.ProblemRow(
        problem.severity().label(),
        problem.code(),
        problem.place().brief(),
        problem.reason().isPresent() ? problem.content().withoutRemedy() : problem.message(),
        problem.reason().orElse(""));
  }
}
