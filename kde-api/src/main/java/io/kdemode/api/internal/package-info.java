/** Types shared by the engine, the numeric core and the row stores. Not API: it may change in any release. */
@NullMarked
package io.kdemode.api.internal;

import org.jspecify.annotations.NullMarked;
