/** Reads JSON Lines, and JSON arrays of records or of lists. */
@NullMarked
package io.kdemode.io.internal.json;

import org.jspecify.annotations.NullMarked;
