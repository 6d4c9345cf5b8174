/** What the engine, the numeric core and the stores of rows share. Not API: it may change in any release. */
@NullMarked
package io.kdemode.api.internal;

import org.jspecify.annotations.NullMarked;
