/** Passes that take kernel sums and mean-shift steps at a batch of points. */
@NullMarked
package io.kdemode.core.sums;

import org.jspecify.annotations.NullMarked;
