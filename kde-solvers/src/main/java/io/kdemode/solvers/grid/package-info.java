/** The δ-covering of Luo, Musco and Widdershoven (2023), section 5, and the solver that visits all of it. */
@NullMarked
package io.kdemode.solvers.grid;

import org.jspecify.annotations.NullMarked;
