/** Reads Excel workbooks, whose sheets follow the rules of delimited text. */
@NullMarked
package io.kdemode.io.internal.xlsx;

import org.jspecify.annotations.NullMarked;
