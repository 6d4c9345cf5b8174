/** What the exhaustive solvers and the proofs share. */
@NullMarked
package io.kdemode.solvers.support;

import org.jspecify.annotations.NullMarked;
