/**
 * Makes the report, which is one HTML file that needs no network. {@link HtmlReport} turns a build
 * into the records of {@link ReportPageModel}, and the templates report.mustache and report.css lay
 * them out. {@link AdviceSheetLayout} does the same for an advice sheet.
 */
@NullMarked
package org.otolith.report.internal.html;

import org.jspecify.annotations.NullMarked;
