/** Finishes the climbs to peaks, tells one peak from another, and ranks them. */
@NullMarked
package io.kdemode.engine.internal.peaks;

import org.jspecify.annotations.NullMarked;
