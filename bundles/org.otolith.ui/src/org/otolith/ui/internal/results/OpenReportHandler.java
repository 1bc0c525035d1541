package org.otolith.ui.internal.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.ResourceUtil;
import org.jspecify.annotations.Nullable;
import org.otolith.report.internal.folder.ResultPublisher;
import org.otolith.ui.internal.WorkbenchAccess;

/** Opens the current spec's report in the system's browser, once the latest save is in it. */
public final class OpenReportHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Optional<IFile> spec =
        Optional.ofNullable(HandlerUtil.getActiveEditor(event))
            .map(editor -> ResourceUtil.getFile(editor.getEditorInput()))
            .flatMap(file -> SpecView.specFor(file, Optional.empty()));
    if (spec.isEmpty()) {
      WorkbenchAccess.complain("Open an .assess file first, to say whose report is wanted.");
      return null;
    }
    Path report =
        ResultPublisher.defaultFolder(spec.get().getLocation().toPath())
            .resolve(ResultPublisher.REPORT);
    Job.create(
            "Opening the report",
            monitor -> {
              try {
                Job.getJobManager().join(ResourcesPlugin.FAMILY_AUTO_BUILD, monitor);
                PlatformUI.getWorkbench().getDisplay().asyncExec(() -> open(report));
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            })
        .schedule();
    return null;
  }

  private static void open(Path report) {
    if (!Files.exists(report)) {
      WorkbenchAccess.complain("This spec has no report yet. Save it to build one.");
    } else if (!browse(report)) {
      WorkbenchAccess.complain("No browser would open the report. It is at " + report);
    }
  }

  private static boolean browse(Path report) {
    String browser = System.getenv("BROWSER");
    if (browser == null || browser.isBlank()) {
      return Program.launch(report.toString());
    }
    try {
      new ProcessBuilder(browser, report.toString()).inheritIO().start();
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
