/**
 * What a plugin implements: a {@link io.kdemode.api.spi.Kernel}, {@link io.kdemode.api.spi.Sketch}, {@link
 * io.kdemode.api.spi.Solver} or {@link io.kdemode.api.spi.Recovery}. The context interfaces are implemented by kdemode
 * alone and may gain methods.
 */
@NullMarked
package io.kdemode.api.spi;

import org.jspecify.annotations.NullMarked;
