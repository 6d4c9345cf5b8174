/** Reads points from the files that people have, and writes them as CSV or NPY. Start at {@link io.kdemode.io.PointReader}. */
@NullMarked
package io.kdemode.io;

import org.jspecify.annotations.NullMarked;
