/** What an expression in a spec can stand for. */
@NullMarked
package org.otolith.engine.internal.value;

import org.jspecify.annotations.NullMarked;
