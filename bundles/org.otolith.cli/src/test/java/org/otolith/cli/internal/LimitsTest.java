package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.language.testing.TestFiles;

class LimitsTest {
  @TempDir Path folder;

  private static String times(int count, IntFunction<String> piece) {
    return IntStream.rangeClosed(1, count).mapToObj(piece).collect(Collectors.joining());
  }

  private void assertRefused(InputSizeLimit limit, String spec, String data) throws IOException {
    Files.writeString(folder.resolve("x"), data);
    CommandRun run = CommandRun.of("check", Files.writeString(folder.resolve("s.assess"), spec));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .containsPattern(":\\d+:\\d+: error: .*" + Pattern.quote(limit.describe()))
        .hasSizeLessThan(5000);
  }

  @Test
  void specs() throws IOException {
    assertRefused(InputSizeLimit.SPEC_BYTES, " ".repeat(2_000_001), "");
    assertRefused(InputSizeLimit.BRACKETS, "data x = " + "(".repeat(50_000), "");
    assertRefused(InputSizeLimit.OPERATIONS, "data x = 1" + " + 1".repeat(50_000), "");
    assertRefused(InputSizeLimit.OPERATIONS, "data x = " + "-".repeat(50_000) + "1", "");
    assertRefused(InputSizeLimit.LISTS, "data x = [[[[[[1]]]]]]", "");
    assertRefused(InputSizeLimit.DEFINITIONS, times(2001, i -> "data x" + i + " = 1\n"), "");
    assertRefused(
        InputSizeLimit.CHAIN,
        "stock s0 { catch_numbers = [1 = 1] }\n"
            + times(101, i -> "stock s" + i + " like s" + (i - 1) + " {}\n"),
        "");
  }

  @Test
  void tables() throws IOException {
    String stock = "stock s { catch_numbers = csv('x') }";
    assertRefused(InputSizeLimit.COLUMNS, stock, "year" + ",1".repeat(20_000));
    assertRefused(InputSizeLimit.LINES, stock, "\n".repeat(20_000_001));
    assertRefused(
        InputSizeLimit.AGES, stock, "year,age,n\n" + times(300, age -> "1990," + age + ",1\n"));
    assertRefused(
        InputSizeLimit.YEARS, stock, "year,1\n" + times(1100, year -> (1000 + year) + ",1\n"));
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      sparse.setLength(1_000_000_001);
    }
    assertRefused(InputSizeLimit.FILE_BYTES, "data x = csv('huge')", "");
  }

  @Test
  void lowestoftFiles() throws IOException {
    String read = "stock s { catch_numbers = lowestoft('x') }";
    assertRefused(InputSizeLimit.LOWESTOFT_BYTES, read, " ".repeat(10_000_001));
    assertRefused(
        InputSizeLimit.AGES, read, "title\n1 2\n1990 1991\n1 900\n2\n" + "1 ".repeat(900));
    assertRefused(
        InputSizeLimit.YEARS, read, "title\n1 2\n1000 2900\n1 2\n1\n" + "1 1\n".repeat(1901));
    assertRefused(InputSizeLimit.LISTED_FILES, read, "title\n1\n" + "a.txt\n".repeat(201));
  }

  @Test
  void aFloodOfOneKindIsFolded() throws IOException {
    CommandRun run =
        CommandRun.of(
            "inspect",
            Files.writeString(
                folder.resolve("x.csv"),
                "year,1,2\n" + times(500, i -> (1500 + i) + ",x,1\n") + "2001,1\n"));
    assertThat(run.err().lines().filter(line -> line.contains("error:"))).hasSize(11);
    assertThat(run.err()).contains("(and 490 more like it)", "this row has 2 cells");
  }

  @Test
  void theManualStatesEveryLimit() throws IOException {
    String manual = Files.readString(TestFiles.ROOT.resolve("docs/data.md"));
    assertThat(InputSizeLimit.values()).allMatch(limit -> manual.contains(limit.describe()));
  }
}
