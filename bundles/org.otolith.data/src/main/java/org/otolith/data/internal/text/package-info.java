/**
 * Opens input files and decodes them as text. Start with {@link InputFiles}, which reads each file
 * of a build once and records its hash and the build's dependencies. A {@link TextFile} turns
 * offsets into lines and columns for messages, and {@link FileChangeStamp} tells when a file must
 * be read again.
 */
@NullMarked
package org.otolith.data.internal.text;

import org.jspecify.annotations.NullMarked;
