/** The pass over all pairs of rows, which gives proofs their upper bounds. */
@NullMarked
package io.kdemode.core.pairs;

import org.jspecify.annotations.NullMarked;
