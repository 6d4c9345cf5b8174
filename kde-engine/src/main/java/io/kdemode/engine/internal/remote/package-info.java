/** Lets kde-spark run a finder over rows that are not on this machine. Not API: it may change in any release. */
@NullMarked
package io.kdemode.engine.internal.remote;

import org.jspecify.annotations.NullMarked;
