package org.otolith.engine.internal.run;

/** Follows a build, and can cancel it. It is called from the build's threads. */
public interface BuildMonitor {
  BuildMonitor SILENT = new BuildMonitor() {};

  default void running(String step, String detail) {}

  default void finished(StepOutcome step) {}

  default boolean isCancelled() {
    return false;
  }
}
