/** The first pass over the rows, which checks them and measures their columns. */
@NullMarked
package io.kdemode.core.statistics;

import org.jspecify.annotations.NullMarked;
