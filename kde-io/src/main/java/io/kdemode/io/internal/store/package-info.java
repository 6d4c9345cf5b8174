/** Keeps numbers and labels outside the heap, in memory or on disk, and serves them by row. */
@NullMarked
package io.kdemode.io.internal.store;

import org.jspecify.annotations.NullMarked;
