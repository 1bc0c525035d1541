/** What all age-structured fits share: their product, tables, figures and messages. */
@NullMarked
package org.otolith.methods.internal.shared.fit;

import org.jspecify.annotations.NullMarked;
