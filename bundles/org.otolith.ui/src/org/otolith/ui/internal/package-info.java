/** The IDE's start and its perspective. */
@NullMarked
package org.otolith.ui.internal;

import org.jspecify.annotations.NullMarked;
