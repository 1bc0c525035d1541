/**
 * The {@code xsa} step: Extended Survivors Analysis, a VPA that is tuned to indices at age. Start
 * with {@code XsaMethod}, which declares the settings and hands them to {@code
 * org.otolith.core.xsa}. {@code XsaResults} adds XSA's own diagnostics to the results of any
 * age-structured fit.
 */
@NullMarked
package org.otolith.methods.internal.assessment.xsa;

import org.jspecify.annotations.NullMarked;
