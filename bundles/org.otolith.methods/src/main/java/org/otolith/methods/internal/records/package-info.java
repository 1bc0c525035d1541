/** Tables of tows, trips or fish, whose columns a step names. */
@NullMarked
package org.otolith.methods.internal.records;

import org.jspecify.annotations.NullMarked;
