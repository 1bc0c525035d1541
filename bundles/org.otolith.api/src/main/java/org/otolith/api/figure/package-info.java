/**
 * This package describes figures as data, so that the IDE and the report draw the same thing. A
 * figure has panels, a {@link org.otolith.api.figure.PlotPanel} has two axes and some layers, and
 * each constant of {@link org.otolith.api.figure.Mark} makes one kind of layer, such as a line.
 */
@NullMarked
package org.otolith.api.figure;

import org.jspecify.annotations.NullMarked;
