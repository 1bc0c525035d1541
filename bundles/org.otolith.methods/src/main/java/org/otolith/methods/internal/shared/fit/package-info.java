/**
 * What the methods that give or take a fit share. {@link RepeatableAgeFit} is the fit of every
 * built-in age-structured method, and {@link FitSettings} reads a fit or its stock from a step. The
 * classes that end in Results declare and fill the tables that several fits have in common.
 */
@NullMarked
package org.otolith.methods.internal.shared.fit;

import org.jspecify.annotations.NullMarked;
