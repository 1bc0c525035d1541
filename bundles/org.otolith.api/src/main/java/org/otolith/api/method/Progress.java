package org.otolith.api.method;

import java.util.List;
import java.util.function.IntFunction;

/** A long computation tells this object how far it is, and thereby lets the user cancel it. */
@FunctionalInterface
public interface Progress {
  /**
   * Says how far the work is, such as "iteration 40".
   *
   * @throws java.util.concurrent.CancellationException if the build was cancelled
   */
  void report(String detail);

  /** Returns a listener for work on so many threads that nobody follows or cancels. */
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

  /** Returns how many threads the build may use. */
  default int threads() {
    return 1;
  }

  /**
   * Does several independent jobs side by side, and returns their results in order.
   *
   * @param noun what one job is called, such as "replicate"
   */
  default <T> List<T> each(String noun, int count, IntFunction<T> job) {
    return ParallelJobs.run(this, noun, count, job);
  }
}
