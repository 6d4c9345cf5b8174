/** Evaluates the density at many points. */
@NullMarked
package io.kdemode.engine.internal.score;

import org.jspecify.annotations.NullMarked;
