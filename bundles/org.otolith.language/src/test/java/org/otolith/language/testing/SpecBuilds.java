package org.otolith.language.testing;

import java.nio.file.Path;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.internal.planning.SpecPlanner;

/** Builds specs with the methods on the class path. */
public final class SpecBuilds {
  private SpecBuilds() {}

  /** Builds without writing, for tests that look at no file. */
  public static BuildOutcome inMemory(Path spec) {
    return new BuildEngine()
        .build(new SpecPlanner(MethodCatalogue.onClassPath()).plan(spec), 2, BuildMonitor.SILENT);
  }
}
