/** The workbook of all tables. */
@NullMarked
package org.otolith.report.internal.workbook;

import org.jspecify.annotations.NullMarked;
