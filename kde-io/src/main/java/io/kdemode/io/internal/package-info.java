/** Opens inputs, tells their formats apart and joins what the readers return. */
@NullMarked
package io.kdemode.io.internal;

import org.jspecify.annotations.NullMarked;
