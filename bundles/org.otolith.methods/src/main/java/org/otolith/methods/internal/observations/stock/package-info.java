/**
 * The stock step, which lines up and checks the catch and the biology, and the reading of any
 * series by year and age.
 */
@NullMarked
package org.otolith.methods.internal.observations.stock;

import org.jspecify.annotations.NullMarked;
