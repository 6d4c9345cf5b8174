/** Excel workbooks, whose sheets follow the rules of delimited text. */
@NullMarked
package io.kdemode.io.internal.sheet;

import org.jspecify.annotations.NullMarked;
