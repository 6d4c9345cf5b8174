/** Assigns each row to the mode that it climbs to. */
@NullMarked
package io.kdemode.engine.internal.cluster;

import org.jspecify.annotations.NullMarked;
