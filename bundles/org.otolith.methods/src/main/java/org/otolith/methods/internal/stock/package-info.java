/** The stock step: it lines up the catch and the biology, and checks them cell by cell. */
@NullMarked
package org.otolith.methods.internal.stock;

import org.jspecify.annotations.NullMarked;
