/** What all formats share: the choice of columns, missing values, labels and weights. */
@NullMarked
package io.kdemode.io.internal.table;

import org.jspecify.annotations.NullMarked;
