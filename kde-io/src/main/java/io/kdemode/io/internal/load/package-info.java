/** Opens the input files, detects their formats and joins their rows into one set. */
@NullMarked
package io.kdemode.io.internal.load;

import org.jspecify.annotations.NullMarked;
