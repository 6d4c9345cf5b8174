/** Has an upper bound proved for the ranked modes. The bounds themselves are in kde-solvers. */
@NullMarked
package io.kdemode.engine.internal.proof;

import org.jspecify.annotations.NullMarked;
