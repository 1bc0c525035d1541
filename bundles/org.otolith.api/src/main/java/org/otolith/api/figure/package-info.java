/** Figures described as data, so that the IDE and the report draw the same thing. */
@NullMarked
package org.otolith.api.figure;

import org.jspecify.annotations.NullMarked;
