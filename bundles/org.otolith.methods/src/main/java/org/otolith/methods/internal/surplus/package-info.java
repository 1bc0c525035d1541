/** Surplus production models, fitted without ages. */
@NullMarked
package org.otolith.methods.internal.surplus;

import org.jspecify.annotations.NullMarked;
