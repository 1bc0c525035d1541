/**
 * Steps that set recruits against the SSB that spawned them. Start with {@code StockRecruitMethod},
 * which fits the curves of {@code StockRecruitCurveResults} and any kernel of {@code
 * KernelRecruitmentResults}, and hands one of them on to other steps. {@code ReplacementMethod}
 * needs no curve: it finds the recruitment that would replace the spawners, and Fmed.
 */
@NullMarked
package org.otolith.methods.internal.referencepoints.recruitment;

import org.jspecify.annotations.NullMarked;
