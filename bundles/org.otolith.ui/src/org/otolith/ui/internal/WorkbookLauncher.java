package org.otolith.ui.internal;

import org.eclipse.core.runtime.IPath;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.IEditorLauncher;

/** Hands a workbook to the system's spreadsheet program, since a text editor would spoil it. */
public final class WorkbookLauncher implements IEditorLauncher {
  @Override
  public void open(IPath file) {
    Program spreadsheet = Program.findProgram("xlsx");
    if (spreadsheet == null || !spreadsheet.execute(file.toOSString())) {
      WorkbenchAccess.complain(
          "No program of this system opens "
              + file.lastSegment()
              + ". The Data view shows it as it was read.");
    }
  }
}
