/** The stages behind {@link io.kdemode.engine.ModeFinder}. Not API: it may change in any release. */
@NullMarked
package io.kdemode.engine.internal;

import org.jspecify.annotations.NullMarked;
