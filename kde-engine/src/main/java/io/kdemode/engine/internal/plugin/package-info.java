/** Finds providers, and stands between kdemode and those that others wrote. */
@NullMarked
package io.kdemode.engine.internal.plugin;

import org.jspecify.annotations.NullMarked;
