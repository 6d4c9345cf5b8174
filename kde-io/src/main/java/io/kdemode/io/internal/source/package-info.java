/** The bytes of an input: opening, decompression, progress and size limits. */
@NullMarked
package io.kdemode.io.internal.source;

import org.jspecify.annotations.NullMarked;
