package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.testing.TestFiles;

class SpecWatcherTest {
  @TempDir Path folder;
  private final StringWriter text = new StringWriter();

  private void awaitBuild(int number) throws InterruptedException {
    while (text.toString().split("Watching", -1).length <= number) {
      Thread.sleep(20);
    }
  }

  @Test
  @Timeout(120)
  void eachChangeIsBuiltAndAFaultDoesNotEndTheWatch() throws IOException, InterruptedException {
    Path spec =
        Files.writeString(folder.resolve("s.assess"), "stock s { catch_numbers = csv('c.csv') }");
    Path result = folder.resolve("results/s/s/catch_numbers.csv");
    PrintWriter both = new PrintWriter(text);
    Thread watch =
        new Thread(
            () -> Main.run(new Terminal(both, both, false), "build", "--watch", spec.toString()));
    watch.start();
    try {
      awaitBuild(1);
      assertThat(text.toString()).contains("Failed");
      Files.writeString(folder.resolve("c.csv"), "year,1\n1990,5\n");
      awaitBuild(2);
      assertThat(result).hasContent("year,1\n1990,5\n");
      TestFiles.edit(spec, "'c.csv'", "'c.csv', unit = millions");
      awaitBuild(3);
      assertThat(result).hasContent("year,1\n1990,5000\n");
    } finally {
      watch.interrupt();
      watch.join();
    }
  }
}
