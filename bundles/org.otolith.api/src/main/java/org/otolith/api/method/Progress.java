package org.otolith.api.method;

import java.util.List;
import java.util.function.IntFunction;

/** Hears from a long computation. */
@FunctionalInterface
public interface Progress {
  /**
   * Says how far the work is, such as "iteration 40".
   *
   * @throws java.util.concurrent.CancellationException if the build was cancelled
   */
  void report(String detail);

  /** For work on so many threads that nobody follows or cancels. */
  static Progress silent(int threads) {
    return new Progress() {
      @Override
      public void report(String detail) {}

      @Override
      public int threads() {
        return threads;
      }
    };
  }

  /** Gives the build a chance to cancel, and says nothing. */
  default void poll() {}

  /** How many threads the build may use. */
  default int threads() {
    return 1;
  }

  /**
   * Does each of several independent jobs, side by side.
   *
   * @param noun what one is called, such as "replicate"
   * @return their results in order
   */
  default <T> List<T> each(String noun, int count, IntFunction<T> job) {
    return ParallelJobs.run(this, noun, count, job);
  }
}
