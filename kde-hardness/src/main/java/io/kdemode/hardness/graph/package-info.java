/** Graphs, and the files that they come in. */
@NullMarked
package io.kdemode.hardness.graph;

import org.jspecify.annotations.NullMarked;
