/** Densities that are computed by passes over a dataset. */
@NullMarked
package io.kdemode.core;

import org.jspecify.annotations.NullMarked;
