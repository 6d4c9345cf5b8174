/** Passes that select a few rows: by index, at random, or by distance. */
@NullMarked
package io.kdemode.core.select;

import org.jspecify.annotations.NullMarked;
