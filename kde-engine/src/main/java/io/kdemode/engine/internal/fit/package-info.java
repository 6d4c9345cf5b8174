/** Turns rows into a density: the scaling of the columns, the bandwidth and the normalising constant. */
@NullMarked
package io.kdemode.engine.internal.fit;

import org.jspecify.annotations.NullMarked;
