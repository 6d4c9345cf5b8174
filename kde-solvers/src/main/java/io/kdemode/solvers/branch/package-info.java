/** Branch and bound over boxes in the affine hull of the rows. docs/proofs.md shows why its bounds hold. */
@NullMarked
package io.kdemode.solvers.branch;

import org.jspecify.annotations.NullMarked;
