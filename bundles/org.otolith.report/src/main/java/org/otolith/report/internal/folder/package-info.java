/** The result folder: what goes into it, and how it is replaced without loss. */
@NullMarked
package org.otolith.report.internal.folder;

import org.jspecify.annotations.NullMarked;
