/**
 * Extended Survivors Analysis, a VPA whose survivors are estimated from indices at age (Shepherd
 * 1999; Darby and Flatman 1994). Start with {@link Xsa}, which takes a stock, its fleets and {@link
 * XsaSettings}, and returns an {@link XsaFit}. Inside the package, {@link XsaIteration} runs the
 * loop that calibrates the fleets and combines their estimates.
 */
@NullMarked
package org.otolith.core.xsa;

import org.jspecify.annotations.NullMarked;
