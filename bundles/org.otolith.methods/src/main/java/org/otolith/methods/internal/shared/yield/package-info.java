/**
 * What the steps on yield hand on to others. {@code PerRecruitProduct} is the model of one
 * recruit's life that {@code per_recruit} gives, and {@code EquilibriumProduct} joins such a model
 * to recruitment.
 */
@NullMarked
package org.otolith.methods.internal.shared.yield;

import org.jspecify.annotations.NullMarked;
