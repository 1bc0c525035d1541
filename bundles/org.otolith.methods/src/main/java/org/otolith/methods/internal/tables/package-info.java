/** Work on any tables and series: regrouping, smoothing and regression. */
@NullMarked
package org.otolith.methods.internal.tables;

import org.jspecify.annotations.NullMarked;
