/** The Results view: each step's tables and figures. */
@NullMarked
package org.otolith.ui.internal.results;

import org.jspecify.annotations.NullMarked;
