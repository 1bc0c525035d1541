/** The xsa step. */
@NullMarked
package org.otolith.methods.internal.xsa;

import org.jspecify.annotations.NullMarked;
