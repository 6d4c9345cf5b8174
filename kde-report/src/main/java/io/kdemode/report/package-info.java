/** Prints and plots results. Start with {@link io.kdemode.report.ResultReporter}. */
@NullMarked
package io.kdemode.report;

import org.jspecify.annotations.NullMarked;
