/** Finds providers, and wraps third-party ones to check their results. */
@NullMarked
package io.kdemode.engine.internal.plugin;

import org.jspecify.annotations.NullMarked;
