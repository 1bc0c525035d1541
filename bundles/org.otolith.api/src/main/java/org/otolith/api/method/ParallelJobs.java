package org.otolith.api.method;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Shares the jobs of one computation among the threads that its build may use. */
final class ParallelJobs {
  private static final int MOST_REPORTS = 100;

  private ParallelJobs() {}

  static <T> List<T> run(Progress progress, String noun, int count, IntFunction<T> job) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              progress.poll();
              if (i % (1 + count / MOST_REPORTS) == 0) {
                progress.report(noun + " " + (i + 1) + " of " + count);
              }
              results.set(i, job.apply(i));
            }
          } finally {
            // After a failure the others take no more.
            next.set(count);
          }
        };
    int threads = Math.max(1, Math.min(count, progress.threads()));
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      CompletableFuture.allOf(
              IntStream.range(0, threads)
                  .mapToObj(thread -> CompletableFuture.runAsync(worker, pool))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdown();
    }
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
