package org.otolith.validation.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Times {@code otolith build} as a whole process, report included, each into an empty folder. */
final class Processes {
  private static final double ENOUGH_SECONDS = 10;

  private record Cost(double seconds, long megabytes) {}

  private Processes() {}

  /** Takes the names of workloads, or none for all. */
  public static void main(String[] names) throws IOException, InterruptedException {
    System.out.println("| Workload | Usual size | Ten times |\n|---|---|---|");
    if (names.length == 0 || List.of(names).contains("plaice")) {
      System.out.println("| plaice | " + median(Workloads.PLAICE, "") + " | |");
    }
    for (String name : names.length == 0 ? Workloads.SCALED : List.of(names)) {
      if (!name.equals("plaice")) {
        // Ten times the rows of the one are more than a file may have, and the other would take 5
        // GB of disk.
        String tenfold =
            name.equals("survey_long") || name.equals("datras") ? "" : median(name, 10);
        System.out.println("| " + name + " | " + median(name, 1) + " | " + tenfold + " |");
      }
    }
  }

  private static String median(String name, int scale) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      return median(Workloads.write(name, scale, scratch.folder()), "-Xmx" + scale + "g");
    }
  }

  /** Of up to nine runs: an odd number, and fewer if they are long. */
  private static String median(Path spec, String options) throws IOException, InterruptedException {
    List<Cost> costs = new ArrayList<>();
    while (costs.size() % 2 == 0
        || (costs.size() < 9 && costs.stream().mapToDouble(Cost::seconds).sum() < ENOUGH_SECONDS)) {
      costs.add(build(spec, options));
    }
    costs.sort(Comparator.comparingDouble(Cost::seconds));
    Cost middle = costs.get(costs.size() / 2);
    return String.format(Locale.ROOT, "%.1f s, %d MB", middle.seconds(), middle.megabytes());
  }

  private static Cost build(Path spec, String options) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Path log = scratch.folder().resolve("log");
      ProcessBuilder command =
          new ProcessBuilder(
                  Workloads.ROOT.resolve("otolith").toString(),
                  "build",
                  spec.toString(),
                  "--out",
                  scratch.folder().resolve("out").toString())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      command.environment().put("JAVA_TOOL_OPTIONS", options);
      long start = System.nanoTime();
      Process process = command.start();
      long kilobytes = 0;
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        kilobytes = Math.max(kilobytes, peakKilobytes(process));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IllegalStateException(Files.readString(log));
      }
      return new Cost(seconds, kilobytes >> 10);
    }
  }

  /**
   * The most that has been resident, as Linux tells it. The launcher becomes Java, and so is the
   * same process.
   */
  private static long peakKilobytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }
}
