package org.otolith.engine.internal.eval;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.lowestoft.LowestoftOptions;
import org.otolith.data.internal.lowestoft.LowestoftQuantityCode;
import org.otolith.data.internal.lowestoft.LowestoftReader;
import org.otolith.data.internal.text.InputFiles;

/** The call that reads Lowestoft and InterCatch files. */
record LowestoftCall(Settings arguments, Set<Double> missing) {
  private static final SettingType<LowestoftReader.Source> SOURCE =
      ValueType.of(
          "text in quotes",
          ValueType.of(SettingTypes.TEXT).accepts(),
          (name, setting) ->
              new LowestoftReader.Source(
                  InputFiles.resolve(
                      ValueType.of(SettingTypes.TEXT).read(name, setting), name.place()),
                  name.place()));

  static final Setting<List<LowestoftReader.Source>> PATHS =
      Setting.required(
          "path",
          SettingTypes.some(SOURCE),
          "The file or folder, relative to the spec that names it. A list joins those of successive"
              + " years.");
  static final Setting<Optional<Map<ListKey, String>>> FILES =
      Setting.optional(
          "files",
          SettingTypes.keyed(SettingTypes.TEXT, "[discards_numbers = \"dn.txt\"]"),
          "What some files of a set hold, where their type codes are wrong or the index lacks them."
              + " Relative to the index, or to the first of a list.");

  Value read(InputFiles files, Problems problems) {
    LowestoftReader.Contents contents =
        LowestoftReader.read(
            arguments.get(PATHS),
            files,
            new LowestoftOptions(missing, holders(), units()),
            problems);
    return contents.quantities().isEmpty()
        ? new Value.Data(
            unlessStated(contents.table(), DeclaredUnits.of(contents.table(), arguments)))
        : new Value.Group(withUnits(contents.quantities()));
  }

  private Map<String, Table> withUnits(Map<String, Table> read) {
    Map<String, Table> tables = new LinkedHashMap<>(DeclaredUnits.of(read, arguments));
    read.forEach(
        (name, table) ->
            tables.merge(name, table, (declared, asRead) -> unlessStated(asRead, declared)));
    return tables;
  }

  /**
   * A table that has a unit from its file keeps it, since the reader has already applied the
   * declared one.
   */
  private static Table unlessStated(Table read, Table declared) {
    return read.values().get(0).unit() == Unit.NONE ? declared : read;
  }

  private List<LowestoftOptions.Holder> holders() {
    return arguments.get(FILES).orElse(Map.of()).entrySet().stream()
        .map(
            file ->
                new LowestoftOptions.Holder(
                    LowestoftQuantityCode.named(file.getKey().text(), file.getKey().place()),
                    file.getValue(),
                    file.getKey().place()))
        .toList();
  }

  private List<LowestoftOptions.DeclaredUnit> units() {
    List<LowestoftOptions.DeclaredUnit> units = new ArrayList<>();
    arguments
        .get(FileReaderCalls.UNIT)
        .ifPresent(
            unit ->
                units.add(
                    new LowestoftOptions.DeclaredUnit(
                        Column.VALUE, unit, arguments.place(FileReaderCalls.UNIT))));
    arguments
        .get(FileReaderCalls.UNITS)
        .orElse(Map.of())
        .forEach(
            (key, unit) ->
                units.add(new LowestoftOptions.DeclaredUnit(key.text(), unit, key.place())));
    return units;
  }
}
