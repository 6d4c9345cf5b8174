/** Describes the modes in the input's own units, and words the warnings. */
@NullMarked
package io.kdemode.engine.internal.report;

import org.jspecify.annotations.NullMarked;
