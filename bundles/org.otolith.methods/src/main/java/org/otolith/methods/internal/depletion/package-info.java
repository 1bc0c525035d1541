/** Methods that size a stock by how its catches deplete an index. */
@NullMarked
package org.otolith.methods.internal.depletion;

import org.jspecify.annotations.NullMarked;
