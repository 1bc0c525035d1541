package org.otolith.engine.internal.plugin;

import java.util.List;
import org.otolith.engine.internal.catalogue.MethodCatalogue;

/**
 * What came of loading some folders.
 *
 * @param catalogue the built-in methods, and those of each plug-in that was not refused
 * @param faults why each other plug-in or folder was refused
 */
record LoadedPlugins(MethodCatalogue catalogue, List<PluginException> faults) {}
