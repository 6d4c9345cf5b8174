/** Rows and points in the memory layouts that the hot loops read. */
@NullMarked
package io.kdemode.core.tile;

import org.jspecify.annotations.NullMarked;
