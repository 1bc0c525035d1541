/** Estimators for stratified random trawl surveys. */
@NullMarked
package org.otolith.core.internal.survey;

import org.jspecify.annotations.NullMarked;
