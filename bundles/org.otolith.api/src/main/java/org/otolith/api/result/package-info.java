/** What a step gives: tables, values and figures, each as its method declares it. */
@NullMarked
package org.otolith.api.result;

import org.jspecify.annotations.NullMarked;
