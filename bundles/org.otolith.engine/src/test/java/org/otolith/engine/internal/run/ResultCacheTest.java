package org.otolith.engine.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.result.Result;

class ResultCacheTest {
  private static final Path COD = Path.of("cod.assess");
  private final ResultCache cache = new ResultCache();

  private void save(Path spec, String digest) {
    cache.keep(digest, Result.builder().build());
    cache.hold(spec, Set.of(digest));
  }

  private void saveCod(int first, int last) {
    IntStream.rangeClosed(first, last).forEach(save -> save(COD, "cod" + save));
  }

  @Test
  void theLatestBuildAndTwelveOthersAreKept() {
    saveCod(1, 20);
    List<Integer> kept =
        IntStream.rangeClosed(1, 20)
            .filter(save -> cache.find("cod" + save).isPresent())
            .boxed()
            .toList();
    assertThat(kept).hasSize(13).startsWith(8).endsWith(20);
  }

  @Test
  void savesOfOneSpecNeverPushOutTheLatestBuildOfAnother() {
    save(Path.of("hake.assess"), "hake");
    saveCod(1, 50);
    assertThat(cache.find("hake")).isPresent();
  }

  @Test
  void theLeastRecentlyUsedResultGoesFirst() {
    saveCod(1, 13);
    assertThat(cache.find("cod1")).isPresent();
    saveCod(14, 14);
    assertThat(cache.find("cod1")).isPresent();
    assertThat(cache.find("cod2")).isEmpty();
  }

  @Test
  void clearingDropsEvenTheLatestBuild() {
    saveCod(1, 1);
    cache.clear();
    assertThat(cache.find("cod1")).isEmpty();
  }
}
