/** What the report of each kind of result contains, as text, JSON and CSV. */
@NullMarked
package io.kdemode.report.internal.result;

import org.jspecify.annotations.NullMarked;
