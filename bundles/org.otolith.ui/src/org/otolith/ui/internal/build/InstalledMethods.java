package org.otolith.ui.internal.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.prefs.BackingStoreException;
import org.osgi.service.prefs.Preferences;
import org.otolith.api.method.Method;
import org.otolith.data.internal.text.FileChangeStamp;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.plugin.PluginException;
import org.otolith.engine.internal.plugin.PluginFolders;
import org.otolith.ui.internal.WorkbenchAccess;

/** The methods of the installed bundles, and of the plug-ins in folders that the user has named. */
public final class InstalledMethods {
  private static final String PREFERENCE = "pluginFolders";
  private static final MethodCatalogue BUILT_IN = inBundles();

  private static volatile PluginFolders plugins = load();
  private static Map<Path, FileChangeStamp> stampsAtLastLook = Map.of();

  private InstalledMethods() {}

  public static MethodCatalogue catalogue() {
    return plugins.catalogue();
  }

  /** Returns a line for each plug-in or folder that was refused. */
  public static List<String> faults() {
    return plugins.faults().stream().map(PluginException::line).toList();
  }

  /** Opens a dialog if any plug-in was refused. It may be called on any thread. */
  public static void showFaults() {
    String lines = String.join("\n\n", faults());
    if (!lines.isEmpty()) {
      // The window is named as the parent, so that the dialog stays in front of it at the start.
      PlatformUI.getWorkbench()
          .getDisplay()
          .asyncExec(
              () ->
                  MessageDialog.openError(
                      WorkbenchAccess.page().getWorkbenchWindow().getShell(),
                      "Plug-in Not Loaded",
                      lines.replace("&", "&&")));
    }
  }

  /** Returns the folders that {@code otolith ide --plugins} named, which are not remembered. */
  public static List<String> commandFolders() {
    return Stream.iterate(0, index -> index + 1)
        .map(index -> System.getProperty("otolith.plugins." + index, ""))
        .takeWhile(folder -> !folder.isEmpty())
        .toList();
  }

  public static List<String> preferredFolders() {
    return preferences().get(PREFERENCE, "").lines().toList();
  }

  /** Remembers the folders, loads their plug-ins, and builds every spec again. */
  public static void prefer(List<String> folders) throws BackingStoreException {
    preferences().put(PREFERENCE, String.join("\n", folders));
    plugins = load();
    buildAll();
    preferences().flush();
  }

  /** Loads the jars again once they have changed and are no longer being written. */
  static void followChanges() {
    Map<Path, FileChangeStamp> stamps = plugins.stamps();
    if (stamps.equals(stampsAtLastLook) && plugins.reloadIfChanged()) {
      showFaults();
      buildAll();
    }
    stampsAtLastLook = stamps;
  }

  private static void buildAll() {
    BuildJob.INSTANCE.request(List.copyOf(SpecBuildStates.LATEST.all().keySet()));
  }

  // Only the workspace's own node is read, since a project's settings come with an opened folder.
  private static Preferences preferences() {
    return InstanceScope.INSTANCE.getNode("org.otolith.ui");
  }

  private static PluginFolders load() {
    return new PluginFolders(
        BUILT_IN,
        Stream.concat(commandFolders().stream(), preferredFolders().stream())
            .map(Path::of)
            .toList());
  }

  /** Finds methods in every bundle, by the same service file as on a class path. */
  private static MethodCatalogue inBundles() {
    Map<String, Method> byClass = new TreeMap<>();
    for (Bundle bundle :
        FrameworkUtil.getBundle(InstalledMethods.class).getBundleContext().getBundles()) {
      BundleWiring wiring = bundle.adapt(BundleWiring.class);
      if (wiring != null
          && bundle.getEntry("META-INF/services/" + Method.class.getName()) != null) {
        ServiceLoader.load(Method.class, wiring.getClassLoader())
            .forEach(method -> byClass.put(method.getClass().getName(), method));
      }
    }
    return new MethodCatalogue(byClass.values());
  }
}
