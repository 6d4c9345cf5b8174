/** Finds modes, with the built-in providers and any plugins. */
@NullMarked
package io.kdemode.engine;

import org.jspecify.annotations.NullMarked;
