/** The production of a stock, from any fit. */
@NullMarked
package org.otolith.methods.internal.production;

import org.jspecify.annotations.NullMarked;
