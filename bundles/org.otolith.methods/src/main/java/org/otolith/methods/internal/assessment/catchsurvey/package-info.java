/** Methods that size a stock by how its catches deplete an index. */
@NullMarked
package org.otolith.methods.internal.assessment.catchsurvey;

import org.jspecify.annotations.NullMarked;
