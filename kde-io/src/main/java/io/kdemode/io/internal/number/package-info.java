/** Parses numbers, and lists of numbers, from text. */
@NullMarked
package io.kdemode.io.internal.number;

import org.jspecify.annotations.NullMarked;
