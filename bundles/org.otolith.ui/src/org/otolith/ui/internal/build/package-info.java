/** Builds specs as files change, and tells the markers and views what came of it. */
@NullMarked
package org.otolith.ui.internal.build;

import org.jspecify.annotations.NullMarked;
