/**
 * Writes the folder of results. Start with {@link ResultPublisher}, which the command and the IDE
 * both call. {@link ResultFolder} replaces the files of an earlier build without losing any that a
 * user put there, {@link BuildManifest} records what the build rested on, and {@link StoredBuild}
 * reads a folder back.
 */
@NullMarked
package org.otolith.report.internal.folder;

import org.jspecify.annotations.NullMarked;
