/** What an expression in a spec can stand for. */
@NullMarked
package org.otolith.api.internal.value;

import org.jspecify.annotations.NullMarked;
