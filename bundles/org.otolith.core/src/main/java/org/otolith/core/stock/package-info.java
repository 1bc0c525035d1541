/** What every age-structured method shares: the stock, its fleets and the estimated population. */
@NullMarked
package org.otolith.core.stock;

import org.jspecify.annotations.NullMarked;
