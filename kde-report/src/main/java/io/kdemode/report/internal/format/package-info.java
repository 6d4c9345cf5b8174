/** Writers of text, JSON and CSV that depend on no locale and escape the user's text. */
@NullMarked
package io.kdemode.report.internal.format;

import org.jspecify.annotations.NullMarked;
