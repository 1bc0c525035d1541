package org.otolith.ui.internal.project;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Asks for a folder of specs and data, and opens it. */
public final class OpenFolderHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    ask(HandlerUtil.getActiveShell(event));
    return null;
  }

  public static void ask(Shell shell) {
    DirectoryDialog dialog = new DirectoryDialog(shell);
    dialog.setText("Open a folder of assessments");
    dialog.openDialog().map(Path::of).ifPresent(FolderProjects::openInBackground);
  }
}
