/** What a method is: its declaration, its typed settings and its computation. */
@NullMarked
package org.otolith.api.method;

import org.jspecify.annotations.NullMarked;
