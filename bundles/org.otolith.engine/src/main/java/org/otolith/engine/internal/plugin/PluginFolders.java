package org.otolith.engine.internal.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.data.internal.text.FileChangeStamp;
import org.otolith.engine.internal.catalogue.MethodCatalogue;

/** The folders of plug-ins that the user has named, and the methods last loaded from them. */
public final class PluginFolders {
  private final MethodCatalogue builtIn;
  private final List<Path> folders;
  private Map<Path, FileChangeStamp> stampsAtLoad;
  private volatile LoadedPlugins loaded;

  /** Loads the plug-ins, which runs their code. */
  public PluginFolders(MethodCatalogue builtIn, List<Path> folders) {
    this.builtIn = builtIn;
    this.folders = List.copyOf(folders);
    stampsAtLoad = stamps();
    loaded = PluginLoader.load(builtIn, folders);
  }

  public MethodCatalogue catalogue() {
    return loaded.catalogue();
  }

  /** Returns why each plug-in or folder that is not in the catalogue was refused. */
  public List<PluginException> faults() {
    return loaded.faults();
  }

  /** Returns the present state of each jar in the folders. */
  public Map<Path, FileChangeStamp> stamps() {
    Map<Path, FileChangeStamp> stamps = new TreeMap<>();
    for (Path folder : folders) {
      PluginLoader.jarsIn(folder).forEach(jar -> stamps.put(jar, FileChangeStamp.of(jar)));
    }
    return stamps;
  }

  /** Returns the jars that were added, changed or removed since they were loaded. */
  public synchronized Set<Path> changedJars() {
    Map<Path, FileChangeStamp> now = stamps();
    return Stream.concat(now.keySet().stream(), stampsAtLoad.keySet().stream())
        .filter(jar -> !Objects.equals(now.get(jar), stampsAtLoad.get(jar)))
        .collect(Collectors.toSet());
  }

  /** Loads all the plug-ins again if any jar has changed, and says whether it did. */
  public synchronized boolean reloadIfChanged() {
    Map<Path, FileChangeStamp> now = stamps();
    if (now.equals(stampsAtLoad)) {
      return false;
    }
    stampsAtLoad = now;
    loaded = PluginLoader.load(builtIn, folders);
    return true;
  }
}
