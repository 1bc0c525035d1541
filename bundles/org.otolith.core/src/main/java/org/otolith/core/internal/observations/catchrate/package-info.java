/**
 * Makes indices of abundance from commercial catch and effort (Gavaris 1988). Start with {@link
 * LogbookRecords}, which holds the records and the factors that classify them. {@link
 * CatchRatesByCategory} combines the rates of the categories with weights, and {@link
 * MultiplicativeCatchRateModel} standardises them by regression.
 */
@NullMarked
package org.otolith.core.internal.observations.catchrate;

import org.jspecify.annotations.NullMarked;
