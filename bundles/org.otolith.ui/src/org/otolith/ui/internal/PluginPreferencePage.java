package org.otolith.ui.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.preference.PreferencePage;
import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.osgi.service.prefs.BackingStoreException;
import org.otolith.engine.internal.catalogue.Plugin;
import org.otolith.ui.internal.build.InstalledMethods;

/** Lets the user name folders of plug-ins, and shows what was loaded from them. */
public final class PluginPreferencePage extends PreferencePage implements IWorkbenchPreferencePage {
  private static final int WIDTH = 520;

  private Text folders;
  private Table loaded;
  private Label faults;

  @Override
  public void init(IWorkbench workbench) {
    // The page needs nothing of the workbench.
  }

  @Override
  protected Control createContents(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(page);
    label(
        page,
        "A plug-in is a jar that adds methods. It is a program, and can do all that you can on this"
            + " computer, so name only folders whose jars you trust.");
    label(page, "&Folders of plug-ins, one on each line:");
    folders = new Text(page, SWT.MULTI | SWT.BORDER | SWT.V_SCROLL | SWT.H_SCROLL);
    GridDataFactory.fillDefaults().grab(true, false).hint(WIDTH / 2, 70).applyTo(folders);
    folders.setText(String.join("\n", InstalledMethods.preferredFolders()));
    folders.addListener(SWT.Modify, event -> validate());
    Button add = new Button(page, SWT.PUSH);
    add.setText("Add F&older...");
    GridDataFactory.swtDefaults().align(SWT.FILL, SWT.TOP).applyTo(add);
    add.addListener(SWT.Selection, event -> browse());
    for (String folder : InstalledMethods.commandFolders()) {
      label(page, "Also, by --plugins, until the IDE closes: " + folder.replace("&", "&&"));
    }
    label(page, "Loaded:");
    loaded = new Table(page, SWT.BORDER | SWT.FULL_SELECTION);
    loaded.setHeaderVisible(true);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).hint(WIDTH, 100).applyTo(loaded);
    for (String heading : List.of("Plug-in", "Version", "Methods", "Jar")) {
      new TableColumn(loaded, SWT.LEFT).setText(heading);
    }
    faults = label(page, "");
    faults.setForeground(JFaceColors.getErrorText(parent.getDisplay()));
    showLoaded();
    return page;
  }

  private static Label label(Composite page, String text) {
    Label label = new Label(page, SWT.WRAP);
    label.setText(text);
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .grab(true, false)
        .hint(WIDTH, SWT.DEFAULT)
        .applyTo(label);
    return label;
  }

  private void browse() {
    String folder = new DirectoryDialog(getShell()).open();
    if (folder != null) {
      folders.setText(
          Stream.concat(typedFolders().stream(), Stream.of(folder))
              .collect(Collectors.joining("\n")));
    }
  }

  private List<String> typedFolders() {
    return folders.getText().lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
  }

  // A relative path would load other code whenever the IDE was started in another folder.
  private void validate() {
    Optional<String> wrong = typedFolders().stream().filter(line -> !isAbsolute(line)).findFirst();
    setErrorMessage(wrong.map(line -> "Write the whole path of " + line).orElse(null));
    setValid(wrong.isEmpty());
  }

  private static boolean isAbsolute(String path) {
    try {
      return Path.of(path).isAbsolute();
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private void showLoaded() {
    loaded.removeAll();
    for (Plugin plugin : InstalledMethods.catalogue().plugins()) {
      new TableItem(loaded, SWT.NONE)
          .setText(
              new String[] {
                plugin.name(),
                plugin.version(),
                String.join(", ", plugin.methods()),
                plugin.jar().path().toString()
              });
    }
    Stream.of(loaded.getColumns()).forEach(TableColumn::pack);
    faults.setText(String.join("\n", InstalledMethods.faults()).replace("&", "&&"));
    faults.requestLayout();
  }

  /** Loads the typed folders unless they are those in use, and says whether it did. */
  private boolean loadIfChanged() {
    if (typedFolders().equals(InstalledMethods.preferredFolders())) {
      return false;
    }
    try {
      InstalledMethods.prefer(typedFolders());
    } catch (BackingStoreException e) {
      WorkbenchAccess.complain(
          "The folders hold only until the IDE closes, since they cannot be saved ("
              + e.getMessage()
              + "); make the workspace writable");
    }
    return true;
  }

  @Override
  protected void performDefaults() {
    folders.setText("");
    super.performDefaults();
  }

  @Override
  protected void performApply() {
    loadIfChanged();
    showLoaded();
  }

  @Override
  public boolean performOk() {
    if (loadIfChanged()) {
      // The page is about to close, and so cannot show the faults itself.
      InstalledMethods.showFaults();
    }
    return true;
  }
}
