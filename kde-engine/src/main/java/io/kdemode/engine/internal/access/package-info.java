/** Gives kde-spark access to the private members of {@code ModeFinder}. Not API: it may change in any release. */
@NullMarked
package io.kdemode.engine.internal.access;

import org.jspecify.annotations.NullMarked;
