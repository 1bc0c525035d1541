package org.otolith.ui.internal.start;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.otolith.data.internal.text.InputFiles;

/** Asks what to start from, what to call it and where to put it. */
final class NewAssessmentPage extends WizardPage {
  private final NewAssessmentWizard.Origin origin;
  private String example;
  private String index = "";
  private String name = "";
  private String parent = Path.of(System.getProperty("user.home"), "Otolith").toString();

  NewAssessmentPage(NewAssessmentWizard.Origin origin, String example) {
    super("start", origin.title, null);
    setDescription(origin.description);
    this.origin = origin;
    this.example = example;
  }

  @Override
  public void createControl(Composite within) {
    Composite form = new Composite(within, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).applyTo(form);
    Optional<Combo> examples =
        origin == NewAssessmentWizard.Origin.EXAMPLE
            ? Optional.of(examples(form))
            : Optional.empty();
    if (origin == NewAssessmentWizard.Origin.LOWESTOFT) {
      browse(
          field(form, "Index file", index, text -> index = text),
          () -> new FileDialog(getShell(), SWT.OPEN).openDialog());
    }
    Text nameField = field(form, "Name", name, text -> name = text);
    new Label(form, SWT.NONE);
    browse(
        field(form, "In folder", parent, text -> parent = text),
        () -> new DirectoryDialog(getShell()).openDialog());
    examples.ifPresent(
        combo -> {
          List<String> names = List.copyOf(BundledExamples.titles().keySet());
          combo.addListener(
              SWT.Modify,
              event -> {
                example = names.get(Math.max(0, combo.getSelectionIndex()));
                nameField.setText(example);
              });
          combo.select(Math.max(0, names.indexOf(example)));
          combo.notifyListeners(SWT.Modify, null);
        });
    setControl(form);
    validate();
  }

  private static Combo examples(Composite form) {
    new Label(form, SWT.NONE).setText("Example");
    Combo combo = new Combo(form, SWT.READ_ONLY);
    combo.setItems(BundledExamples.titles().values().toArray(String[]::new));
    GridDataFactory.fillDefaults().span(2, 1).applyTo(combo);
    return combo;
  }

  private Text field(Composite form, String label, String value, Consumer<String> onChange) {
    new Label(form, SWT.NONE).setText(label);
    Text text = new Text(form, SWT.BORDER);
    text.setText(value);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .align(SWT.FILL, SWT.CENTER)
        .hint(340, SWT.DEFAULT)
        .applyTo(text);
    text.addModifyListener(
        event -> {
          onChange.accept(text.getText().strip());
          validate();
        });
    return text;
  }

  private static void browse(Text text, Supplier<Optional<String>> dialog) {
    Button button = new Button(text.getParent(), SWT.PUSH);
    button.setText("Browse...");
    button.addListener(SWT.Selection, event -> dialog.get().ifPresent(text::setText));
  }

  private void validate() {
    Optional<String> fault = fault();
    setErrorMessage(fault.orElse(null));
    setPageComplete(
        fault.isEmpty()
            && !name.isEmpty()
            && (origin != NewAssessmentWizard.Origin.LOWESTOFT || !index.isEmpty()));
  }

  private Optional<String> fault() {
    try {
      if (!index.isEmpty() && !Files.isRegularFile(index())) {
        return Optional.of("There is no file " + index + ".");
      }
      if (name.matches(".*[/\\\\:*?\"<>|].*|\\.+")) {
        return Optional.of("The name becomes a folder, so it cannot hold / \\ : * ? \" < > or |.");
      }
      if (!Path.of(parent).isAbsolute()) {
        return Optional.of("Give the whole path of the folder to put it in.");
      }
      return Optional.of(
              folder()
                  + " is there already. Choose another name, or open it with File > Open Folder.")
          .filter(words -> !name.isEmpty() && !InputFiles.namesIn(folder()).isEmpty());
    } catch (InvalidPathException e) {
      return Optional.of("That is no possible path: " + e.getReason() + ".");
    }
  }

  Path folder() {
    return Path.of(parent, name);
  }

  Path index() {
    return Path.of(index);
  }

  String example() {
    return example;
  }
}
