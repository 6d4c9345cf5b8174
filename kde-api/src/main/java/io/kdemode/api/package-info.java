/** Rows, densities and errors: the types that users and plugins share. */
@NullMarked
package io.kdemode.api;

import org.jspecify.annotations.NullMarked;
