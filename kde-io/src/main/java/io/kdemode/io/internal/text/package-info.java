/** Tables that carry no types, whose layout must be worked out: delimited text, word vectors and spreadsheets. */
@NullMarked
package io.kdemode.io.internal.text;

import org.jspecify.annotations.NullMarked;
