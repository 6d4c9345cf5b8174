/** The hot loops. Nothing else in kdemode touches the Vector API. */
@NullMarked
package io.kdemode.core.simd;

import org.jspecify.annotations.NullMarked;
