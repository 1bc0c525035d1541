/** Estimators for stratified random trawl surveys. */
@NullMarked
package org.otolith.core.internal.observations.survey;

import org.jspecify.annotations.NullMarked;
