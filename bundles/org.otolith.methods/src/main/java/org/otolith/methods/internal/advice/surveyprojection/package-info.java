/** Reference points and catch options from a survey and the total catch, without a VPA. */
@NullMarked
package org.otolith.methods.internal.advice.surveyprojection;

import org.jspecify.annotations.NullMarked;
