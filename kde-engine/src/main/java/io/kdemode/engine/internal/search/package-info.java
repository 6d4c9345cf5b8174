/** The search for candidate modes: sketch, solve, recover and refine. */
@NullMarked
package io.kdemode.engine.internal.search;

import org.jspecify.annotations.NullMarked;
