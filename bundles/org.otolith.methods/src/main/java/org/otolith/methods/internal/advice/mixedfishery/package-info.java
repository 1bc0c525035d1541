/**
 * The {@code mixed_fishery} step: the joint yield of two Schaefer stocks that interact, share a
 * by-catch or share a fleet. Start with {@link MixedFisheryMethod}. {@link TwoStockFishery} holds
 * the two stocks, and each of the other classes adds the results of one question about them.
 */
@NullMarked
package org.otolith.methods.internal.advice.mixedfishery;

import org.jspecify.annotations.NullMarked;
