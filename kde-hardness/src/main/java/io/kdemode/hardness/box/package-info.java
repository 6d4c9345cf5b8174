/** The solvers for the box kernel, whose mode is the ball that holds most weight. Not API: choose them by name. */
@NullMarked
package io.kdemode.hardness.box;

import org.jspecify.annotations.NullMarked;
