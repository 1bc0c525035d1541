package org.otolith.ui.internal;

import java.nio.file.Path;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.dialogs.TrayDialog;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;
import org.otolith.ui.internal.build.ExternalChangeWatcher;
import org.otolith.ui.internal.build.InstalledMethods;
import org.otolith.ui.internal.build.SaveListener;
import org.otolith.ui.internal.project.FolderProjects;
import org.otolith.ui.internal.start.WelcomeEditor;

/** Opens the folder that the command named, or else offers a start; then keeps builds current. */
public final class Startup implements IStartup {
  private static final String PRODUCT = "org.otolith.ui.product";

  @Override
  public void earlyStartup() {
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(new SaveListener(), IResourceChangeEvent.POST_CHANGE);
    new ExternalChangeWatcher().schedule();
    // An Eclipse that Otolith was added to keeps its own ways.
    boolean standalone = PRODUCT.equals(System.getProperty("eclipse.product"));
    if (standalone) {
      // No help system is installed for their ? buttons to open.
      TrayDialog.setDialogHelpAvailable(false);
    }

    InstalledMethods.showFaults();
    String folder = System.getProperty("otolith.open");
    if (folder != null) {
      FolderProjects.openInBackground(Path.of(folder));
    } else if (standalone && ResourcesPlugin.getWorkspace().getRoot().getProjects().length == 0) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(WelcomeEditor::open);
    }
  }
}
