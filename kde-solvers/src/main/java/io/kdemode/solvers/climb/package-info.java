/** Local ascent, and the solver that chooses where to start it. */
@NullMarked
package io.kdemode.solvers.climb;

import org.jspecify.annotations.NullMarked;
