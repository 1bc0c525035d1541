/**
 * Recruitment against SSB, as several steps take it. Start with {@code StockRecruitProduct}, the
 * relation that a {@code stock_recruit} step hands on. {@code StockRecruitSettings} also makes one
 * from given parameters, {@code SpawnerRecruitPairs} reads the data to which one is fitted, and
 * {@code RecruitmentDrawSettings} draws the random part of recruitment.
 */
@NullMarked
package org.otolith.methods.internal.shared.recruitment;

import org.jspecify.annotations.NullMarked;
