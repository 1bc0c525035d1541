package org.otolith.language.testing;

import java.nio.file.Path;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.language.internal.lowering.Planner;

/** Builds specs with the methods on the class path. */
public final class SpecBuilds {
  private SpecBuilds() {}

  /** Builds without writing, for tests that look at no file. */
  public static Build inMemory(Path spec) {
    return new Engine()
        .build(new Planner(Catalogue.onClassPath()).plan(spec), 2, BuildMonitor.SILENT);
  }
}
