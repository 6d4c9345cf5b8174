/** A tree over rows of this machine, which lets a sum skip or thin out the rows that are far from its points. */
@NullMarked
package io.kdemode.engine.internal.index;

import org.jspecify.annotations.NullMarked;
