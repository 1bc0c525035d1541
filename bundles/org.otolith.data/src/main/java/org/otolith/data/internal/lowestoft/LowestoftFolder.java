package org.otolith.data.internal.lowestoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;

/**
 * Reads a folder without an index: the files that SAM reads, or those that InterCatch gives for one
 * year.
 */
record LowestoftFolder(Path folder, Place namedAt, InputFiles files, Problems problems) {
  private static final String CATCH_FILE = "cn.dat";

  /** The file names that the SAM model reads. The type codes in its files mean nothing. */
  private static final Map<String, LowestoftQuantityCode> SAM_NAMES =
      Map.ofEntries(
          Map.entry(CATCH_FILE, LowestoftQuantityCode.CATCH_NUMBERS),
          Map.entry("cw.dat", LowestoftQuantityCode.CATCH_WEIGHT),
          Map.entry("sw.dat", LowestoftQuantityCode.STOCK_WEIGHT),
          Map.entry("nm.dat", LowestoftQuantityCode.NATURAL_MORTALITY),
          Map.entry("mo.dat", LowestoftQuantityCode.MATURITY),
          Map.entry("pf.dat", LowestoftQuantityCode.F_BEFORE_SPAWNING),
          Map.entry("pm.dat", LowestoftQuantityCode.M_BEFORE_SPAWNING),
          Map.entry("survey.dat", LowestoftQuantityCode.TUNING),
          Map.entry("lw.dat", LowestoftQuantityCode.LANDINGS_WEIGHT),
          Map.entry("dw.dat", LowestoftQuantityCode.DISCARDS_WEIGHT),
          Map.entry("lf.dat", LowestoftQuantityCode.LANDED_FRACTION));

  LowestoftReader.Contents read(LowestoftOptions options, LowestoftUnits units) {
    LowestoftFileSet set = new LowestoftFileSet(folder, files, options, problems);
    List<String> names =
        InputFiles.namesIn(folder).stream().filter(name -> !name.startsWith(".")).toList();
    List<String> lowerNames = names.stream().map(LowestoftFolder::lower).toList();
    String prefix = prefix(lowerNames, set);
    SAM_NAMES.keySet().forEach(name -> files.expect(folder.resolve(prefix + name)));
    Map<String, LowestoftQuantityCode> wanted = new HashMap<>();
    SAM_NAMES.forEach(
        (name, type) ->
            wanted.put(lowerNames.contains(prefix + name) ? prefix + name : name, type));
    boolean forSam = lowerNames.stream().anyMatch(wanted::containsKey);
    List<String> unread = new ArrayList<>();
    for (String name : names) {
      Path path = folder.resolve(name);
      LowestoftQuantityCode type = wanted.get(lower(name));
      if (type != null) {
        problems.attempt(() -> set.add(path, name, namedAt, type));
      } else if (!set.hasRead(path)) {
        Optional<LowestoftFile> start = LowestoftFile.glance(path);
        if (!forSam && start.filter(LowestoftFile::fromInterCatch).isPresent()) {
          problems.attempt(() -> set.addByCode(path, name, Place.startOf(path)));
        } else if (start.isPresent() || lower(name).endsWith(".dat")) {
          unread.add(name);
        }
      }
    }
    LowestoftReader.Contents contents =
        set.contents(
            namedAt,
            folder
                + " is a folder without cn.dat, sw.dat or the other files that SAM reads, and"
                + " without InterCatch files; name an index or another file in it",
            units);
    problems.addFolded(
        unread.stream()
            .map(
                name ->
                    Problem.note(
                        "file-left-out",
                        namedAt,
                        "%s is not read, as it is %s; to use it, say what it holds, as in files ="
                            + " [maturity = \"%s\"]",
                        name,
                        forSam ? "not one of the files that SAM reads" : "not an InterCatch file",
                        name))
            .toList());
    return contents;
  }

  /** Returns what stands before cn.dat in the name of the catch file, as in cod_cn.dat. */
  private String prefix(List<String> names, LowestoftFileSet set) {
    List<String> catchFiles =
        names.stream().filter(name -> name.endsWith(CATCH_FILE)).distinct().toList();
    boolean plainNames = names.stream().anyMatch(SAM_NAMES::containsKey);
    if (catchFiles.isEmpty()
        || (plainNames
            && (catchFiles.size() > 1 || set.isSettled(LowestoftQuantityCode.CATCH_NUMBERS)))) {
      return "";
    }
    if (catchFiles.size() > 1) {
      throw new ProblemException(
          "wrong-file-kind",
          namedAt,
          "this folder holds SAM's files under several prefixes (%s); give each set a folder of its"
              + " own",
          String.join(", ", catchFiles));
    }
    return catchFiles.get(0).substring(0, catchFiles.get(0).length() - CATCH_FILE.length());
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
