/** The self-contained HTML report. Its layout is in report.mustache and report.css. */
@NullMarked
package org.otolith.report.internal.html;

import org.jspecify.annotations.NullMarked;
