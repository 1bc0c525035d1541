/**
 * Reference points and projections from a survey and the total catch, after de Cardenas et al.
 * (1999).
 */
@NullMarked
package org.otolith.core.internal.advice.surveyprojection;

import org.jspecify.annotations.NullMarked;
