/** Turns rows into a density: scales them, chooses the bandwidth and finds the normalising constant. */
@NullMarked
package io.kdemode.engine.internal.fit;

import org.jspecify.annotations.NullMarked;
