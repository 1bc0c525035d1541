/**
 * Loads methods from the jars in folders that the user has named, in the same way for the command,
 * the language server and the IDE. Start with {@link
 * org.otolith.engine.internal.plugin.PluginFolders}, which loads them again when a jar changes;
 * {@code PluginLoader} holds the reasons for which a jar is refused.
 */
@NullMarked
package org.otolith.engine.internal.plugin;

import org.jspecify.annotations.NullMarked;
