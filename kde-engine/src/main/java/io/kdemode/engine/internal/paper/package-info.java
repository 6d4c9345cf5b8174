/**
 * The bounds and the experiment of Luo, Musco and Widdershoven, "Dimensionality Reduction for General KDE Mode Finding",
 * ICML 2023. Numbers of theorems and sections are that paper's.
 */
@NullMarked
package io.kdemode.engine.internal.paper;

import org.jspecify.annotations.NullMarked;
