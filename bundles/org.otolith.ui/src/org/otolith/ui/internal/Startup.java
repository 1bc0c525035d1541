package org.otolith.ui.internal;

import java.nio.file.Path;
import org.eclipse.ui.IStartup;
import org.otolith.ui.internal.build.OutsideChanges;
import org.otolith.ui.internal.project.Folders;

/** Opens the folder that the command named, and keeps the builds up to date from then on. */
public final class Startup implements IStartup {
  @Override
  public void earlyStartup() {
    String folder = System.getProperty("otolith.open");
    if (folder != null) {
      Folders.openInBackground(Path.of(folder));
    }
    new OutsideChanges().schedule();
  }
}
