/** Upper bounds on a density, which prove how close a point is to the global mode. See docs/proofs.md. */
@NullMarked
package io.kdemode.solvers.proof;

import org.jspecify.annotations.NullMarked;
