/** Draws figures with JFreeChart, in one theme, as SVG or as pixels. */
@NullMarked
package org.otolith.report.internal.chart;

import org.jspecify.annotations.NullMarked;
