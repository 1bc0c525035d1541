package org.otolith.engine.internal.eval;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.data.internal.datras.DatrasOptions;
import org.otolith.data.internal.datras.DatrasReader;
import org.otolith.data.internal.text.InputFiles;

/** The call datras(...), which reads one species from an exchange file of trawl surveys. */
final class DatrasCall {
  private static final SettingType<List<String>> STAGES =
      SettingTypes.some(
          SettingTypes.TEXT.or(SettingTypes.whole(Bounds.NOT_NEGATIVE).map(String::valueOf)));
  private static final Setting<Integer> SPECIES =
      Setting.required(
          "species",
          SettingTypes.whole(Bounds.POSITIVE),
          "The AphiaID of the species, such as 126437 for haddock. otolith inspect lists those in a"
              + " file.");
  private static final Setting<Optional<List<Integer>>> VALIDITY =
      Setting.optional(
          "spec_val",
          SettingTypes.some(SettingTypes.whole(Bounds.NOT_NEGATIVE)),
          "The codes of SpecVal whose lengths count. Unless they are given all count, and any code"
              + " but 1 gets a warning.");
  private static final Setting<Optional<List<String>>> MATURE =
      Setting.optional(
          "mature",
          STAGES,
          "The codes of Maturity that count as mature. Unless given: 2 to 5, 62 to 65, M, and B to"
              + " E except Ba.");
  private static final Setting<Optional<List<String>>> IMMATURE =
      Setting.optional(
          "immature",
          STAGES,
          "The codes of Maturity that count as immature. Unless given: 1, 61, I, A and Ba.");

  private DatrasCall() {}

  static Signature signature(Setting<String> path) {
    return Signature.of(
        "datras",
        "Reads a DATRAS exchange file, or its zip, as the tables hauls, lengths and otoliths of one"
            + " species.",
        path,
        SPECIES,
        VALIDITY,
        MATURE,
        IMMATURE);
  }

  static Value read(
      Settings arguments, Path path, Place namedAt, InputFiles files, Problems problems) {
    List<String> both =
        arguments.get(MATURE).orElse(List.of()).stream()
            .filter(arguments.get(IMMATURE).orElse(List.of())::contains)
            .toList();
    if (!both.isEmpty()) {
      throw new ProblemException(
          "conflicting-settings",
          arguments.place(IMMATURE),
          "stage %s is listed as both mature and immature; remove it from one list",
          Wording.list(both));
    }
    DatrasOptions options =
        new DatrasOptions(
            arguments.get(SPECIES),
            arguments.place(SPECIES),
            arguments.get(VALIDITY),
            arguments.get(MATURE),
            arguments.get(IMMATURE));
    return new Value.Group(DatrasReader.read(path, namedAt, files, options, problems));
  }
}
