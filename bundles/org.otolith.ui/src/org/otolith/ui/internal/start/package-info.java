/** Getting started: the welcome page and the wizards. */
@NullMarked
package org.otolith.ui.internal.start;

import org.jspecify.annotations.NullMarked;
