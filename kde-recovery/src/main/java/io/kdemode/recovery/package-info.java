/** The built-in recovery strategies. Not API: choose them by name. */
@NullMarked
package io.kdemode.recovery;

import org.jspecify.annotations.NullMarked;
