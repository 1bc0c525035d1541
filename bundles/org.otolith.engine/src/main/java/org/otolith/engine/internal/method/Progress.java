package org.otolith.engine.internal.method;

/** Hears from a long computation. */
@FunctionalInterface
public interface Progress {
  /**
   * Says how far the work is, such as "iteration 40".
   *
   * @throws java.util.concurrent.CancellationException if the build was cancelled
   */
  void report(String detail);
}
