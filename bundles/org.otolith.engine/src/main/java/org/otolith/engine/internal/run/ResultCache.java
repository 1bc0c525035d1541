package org.otolith.engine.internal.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.otolith.engine.internal.result.Result;

/** The most recently used results, by the digest of all that they rest on. */
final class ResultCache {
  private static final int CAPACITY = 256;

  private final Map<String, Result> results = new LinkedHashMap<>(16, 0.75f, true);

  synchronized Optional<Result> find(String digest) {
    return Optional.ofNullable(results.get(digest));
  }

  synchronized void keep(String digest, Result result) {
    results.put(digest, result);
    if (results.size() > CAPACITY) {
      results.remove(results.keySet().iterator().next());
    }
  }

  synchronized void clear() {
    results.clear();
  }
}
