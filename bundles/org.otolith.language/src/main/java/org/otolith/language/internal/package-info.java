/** The Xtext set-up of the language. The grammar is Assess.xtext. */
@NullMarked
package org.otolith.language.internal;

import org.jspecify.annotations.NullMarked;
