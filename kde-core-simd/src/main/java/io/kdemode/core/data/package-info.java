/** Rows on this machine, and the threads that run passes over them. */
@NullMarked
package io.kdemode.core.data;

import org.jspecify.annotations.NullMarked;
