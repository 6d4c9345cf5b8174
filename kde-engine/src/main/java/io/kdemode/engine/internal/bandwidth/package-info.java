/** The rules that choose the bandwidth from the rows. */
@NullMarked
package io.kdemode.engine.internal.bandwidth;

import org.jspecify.annotations.NullMarked;
