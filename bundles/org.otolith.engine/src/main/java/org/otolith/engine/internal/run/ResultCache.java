package org.otolith.engine.internal.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.result.Result;

/**
 * Results by the digest of all that they rest on: those of each spec's latest build, and a few
 * others, so that an undo is instant and a day's saves take no more room than a few.
 */
final class ResultCache {
  private static final int SPARE = 12;

  private final Map<String, Result> results = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Path, Set<String>> held = new HashMap<>();

  synchronized Optional<Result> find(String digest) {
    return Optional.ofNullable(results.get(digest));
  }

  synchronized void keep(String digest, Result result) {
    results.put(digest, result);
  }

  /** Notes what a spec now rests on, and lets the least recently used of the rest go. */
  synchronized void hold(Path spec, Set<String> digests) {
    held.put(spec, digests);
    List<String> spare =
        results.keySet().stream()
            .filter(digest -> held.values().stream().noneMatch(set -> set.contains(digest)))
            .toList();
    spare.subList(0, Math.max(0, spare.size() - SPARE)).forEach(results::remove);
  }

  synchronized void clear() {
    results.clear();
    held.clear();
  }
}
