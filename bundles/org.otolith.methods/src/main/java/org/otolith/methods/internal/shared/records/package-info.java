/** Tables of tows, trips or fish, whose columns a step names. */
@NullMarked
package org.otolith.methods.internal.shared.records;

import org.jspecify.annotations.NullMarked;
