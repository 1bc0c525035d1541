package org.otolith.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.ui.tests.Robot.await;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.TextInvocationContext;
import org.eclipse.jface.text.source.inlined.AbstractInlinedAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.junit.jupiter.api.Test;

/** Pop-ups need a window manager, so their contents are asked of the extensions that fill them. */
class EditorTest extends CodExample {
  private ProjectionViewer viewer() {
    return (ProjectionViewer) editor.getAdapter(ITextViewer.class);
  }

  private static <T> T extension(String point, Class<T> type) throws Exception {
    IConfigurationElement element =
        Arrays.stream(
                Platform.getExtensionRegistry()
                    .getConfigurationElementsFor("org.eclipse.ui." + point))
            .filter(candidate -> candidate.getContributor().getName().equals("org.otolith.ui"))
            .findFirst()
            .orElseThrow();
    assertTrue(
        element.getAttribute("contentType") == null
            || element.getAttribute("contentType").equals("org.otolith.ui.spec"));
    return type.cast(element.createExecutableExtension("class"));
  }

  private List<Annotation> annotations() {
    List<Annotation> all = new ArrayList<>();
    viewer().getVisualAnnotationModel().getAnnotationIterator().forEachRemaining(all::add);
    return all;
  }

  private List<String> underlined() {
    return annotations().stream()
        .filter(
            annotation -> annotation.getType().endsWith(".error") && !annotation.isMarkedDeleted())
        .map(annotation -> viewer().getVisualAnnotationModel().getPosition(annotation))
        .filter(Objects::nonNull)
        .map(at -> text().substring(at.offset, at.offset + at.length))
        .toList();
  }

  @Test
  void theSyntaxIsColoured() throws Exception {
    StyledText widget = viewer().getTextWidget();
    int step = text().indexOf("vpa fit");
    await(
        "colours",
        () ->
            widget.getStyleRangeAtOffset(step + 1) != null
                && widget.getStyleRangeAtOffset(step + 1).fontStyle == SWT.BOLD);
    assertNotEquals(
        widget.getStyleRangeAtOffset(0).foreground,
        widget.getStyleRangeAtOffset(step + 1).foreground);
  }

  @Test
  void anErrorShowsBeforeASaveOnceAfterItAndNotWhenMended() throws Exception {
    type("= pope", "= popp");
    await("an underline", () -> underlined().equals(List.of("popp")));
    assertEquals(List.of(), Robot.errors(spec));
    Robot.page().saveEditor(editor, false);
    await(
        "the marker alone",
        () ->
            !Robot.errors(spec).isEmpty()
                && annotations().stream()
                    .anyMatch(
                        annotation ->
                            annotation.isPersistent() && annotation.getType().endsWith(".error"))
                && underlined().size() == 1);
    Robot.document(editor).replace(text().indexOf("popp") + 3, 1, "e");
    await("no underline", () -> underlined().isEmpty());
  }

  @Test
  void completionInsertsAMethodWithItsRequiredSettings() throws Exception {
    Robot.document(editor).set(text() + "xs");
    ICompletionProposal[] proposals =
        extension("genericeditor.contentAssistProcessors", IContentAssistProcessor.class)
            .computeCompletionProposals(viewer(), text().length());
    proposals[0].apply(Robot.document(editor));
    assertTrue(text().endsWith("xsa name {\r\n  stock   = cod\r\n  indices = \r\n}"), text());
  }

  @Test
  void aWordTypedInFullOffersNothingToTakeTheEnterKey() throws Exception {
    IContentAssistProcessor completion =
        extension("genericeditor.contentAssistProcessors", IContentAssistProcessor.class);
    int end = text().indexOf("= pope") + "= pope".length();
    assertEquals(1, completion.computeCompletionProposals(viewer(), end - 1).length);
    assertEquals(0, completion.computeCompletionProposals(viewer(), end).length);
  }

  @Test
  @SuppressWarnings("deprecation")
  void hoverGivesHelpAndTheCurrentValue() throws Exception {
    Robot.document(editor).set(text() + "data x = fit.f[1974, 3]");
    ITextHover hover = extension("genericeditor.hoverProviders", ITextHover.class);
    assertEquals(
        "fit.f[1974, 3]: 0.18",
        hover.getHoverInfo(viewer(), new Region(text().indexOf("f[1974"), 0)));
    assertTrue(
        hover
            .getHoverInfo(viewer(), new Region(text().indexOf("equation = pope"), 0))
            .contains("Default: exact"));
  }

  @Test
  void aQuickFixMendsAMisspeltSetting() throws Exception {
    String sound = text();
    type("fbar_weighting", "fbar_waiting");
    ICompletionProposal[] fixes =
        extension("genericeditor.quickAssistProcessors", IQuickAssistProcessor.class)
            .computeQuickAssistProposals(
                new TextInvocationContext(viewer(), text().indexOf("fbar_waiting"), 0));
    fixes[0].apply(Robot.document(editor));
    assertEquals(sound, text());
  }

  @Test
  void aNameLeadsToItsDefinitionAndAPathToItsFile() throws Exception {
    cursorAt("fit { equation = exact");
    Robot.run("org.eclipse.ui.edit.text.open.hyperlink");
    await(
        "the definition",
        () -> selection().equals("cod.assess:" + lineOf("fit {", "vpa fit {") + " fit"));
    cursorAt("terminal-f.csv");
    Robot.run("org.eclipse.ui.edit.text.open.hyperlink");
    await("the file", () -> selection().startsWith("terminal-f.csv:1"));
  }

  @Test
  void theOutlineFollowsTheText() throws Exception {
    Robot.page().showView(IPageLayout.ID_OUTLINE);
    type("vpa gulland", "vpa other");
    await(
        "the outline",
        () ->
            Robot.shown(Tree.class)
                .flatMap(tree -> Arrays.stream(tree.getItems()))
                .map(TreeItem::getText)
                .toList()
                .containsAll(List.of("catches (data)", "cod (stock)", "other (vpa)")));
  }

  @Test
  void aStepFolds() throws Exception {
    await(
        "a folded step",
        () -> {
          viewer().doOperation(ProjectionViewer.COLLAPSE_ALL);
          return !viewer().getTextWidget().getText().contains("oldest_fishing");
        });
    assertTrue(viewer().getTextWidget().getText().contains("vpa fit {"));
  }

  @Test
  void bracketsAreMatched() throws Exception {
    int open = text().indexOf("vpa fit {") + "vpa fit {".length();
    editor.selectAndReveal(open, 0);
    Robot.run("org.eclipse.ui.genericeditor.gotoMatchingBracket");
    assertTrue(
        selection().startsWith("cod.assess:" + lineOf("\n}", "vpa fit {") + " "), selection());
  }

  @Test
  void commentsToggle() throws Exception {
    Robot.document(editor).set("data a = 1\r\n\r\n  // why\r\ndata b = 2");
    for (String expected : List.of("// data a = 1\r\n\r\n//   // why\r\n// data b = 2", text())) {
      editor.selectAndReveal(0, text().length());
      Robot.run("org.otolith.ui.toggleComment");
      assertEquals(expected, text());
    }
  }

  @Test
  void formatTidiesAndUndoesInOneStep() throws Exception {
    String untidy = "stock s{\r\nfbar=2 .. 4\r\n}";
    Robot.document(editor).set(untidy);
    Robot.run("org.otolith.ui.format");
    assertEquals("stock s {\r\n  fbar = 2..4\r\n}\r\n", text());
    viewer().doOperation(ProjectionViewer.UNDO);
    assertEquals(untidy, text());
  }

  @Test
  void renameReachesTheSpecsThatImport() throws Exception {
    IFile importer = add("more.assess", "import \"cod.assess\"\nvpa again like fit {}\n");
    cursorAt("fit {");
    List<Boolean> allowed = new ArrayList<>();
    Robot.answer(
        "Rename",
        dialog -> {
          for (String name : List.of("again", "base")) {
            Robot.all(dialog, Text.class).findFirst().orElseThrow().setText(name);
            allowed.add(Robot.button(dialog, "OK").isEnabled());
          }
          Robot.press(dialog, "OK");
        });
    Robot.run("org.otolith.ui.rename");
    assertEquals(List.of(false, true), allowed);
    assertTrue(text().contains("vpa base {") && text().contains("like base {"));
    assertTrue(Robot.document(Robot.open(importer)).get().contains("like base {}"));
  }

  @Test
  void eachStepHasItsHeadlineAboveIt() throws Exception {
    await(
        "three headlines",
        () ->
            annotations().stream().filter(AbstractInlinedAnnotation.class::isInstance).count()
                == 3);
    AbstractCodeMiningProvider provider =
        extension("workbench.texteditor.codeMiningProviders", AbstractCodeMiningProvider.class);
    provider.setContext(editor);
    Callable<List<String>> labels =
        () ->
            provider.provideCodeMinings(viewer(), new NullProgressMonitor()).get().stream()
                .map(ICodeMining::getLabel)
                .toList();
    assertEquals(
        "Pope's cohort analysis \u00b7 Biomass 1974 182 kt \u00b7 Fbar 0.44", labels.call().get(1));
    type("{ equation = exact }", "{ fishing = complete }");
    assertEquals(
        List.of(false, false, true),
        labels.call().stream().map(label -> label.startsWith("edited")).toList());
  }

  /** Returns the line on which some words end, searching for them from the given text onwards. */
  private long lineOf(String words, String from) {
    return text()
        .substring(0, text().indexOf(words, text().indexOf(from)) + words.length())
        .lines()
        .count();
  }
}
