/** Extended Survivors Analysis (Shepherd 1999; Darby and Flatman 1994). */
@NullMarked
package org.otolith.core.xsa;

import org.jspecify.annotations.NullMarked;
