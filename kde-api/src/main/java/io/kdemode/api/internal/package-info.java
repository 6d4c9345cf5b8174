/**
 * The seam between the engine, the numeric core and the places where rows live. Not API: it may change in any release.
 */
@NullMarked
package io.kdemode.api.internal;

import org.jspecify.annotations.NullMarked;
