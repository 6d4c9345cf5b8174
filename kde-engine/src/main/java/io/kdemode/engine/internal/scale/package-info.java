/** The first stage: maps the rows to the units in which distances are taken. */
@NullMarked
package io.kdemode.engine.internal.scale;

import org.jspecify.annotations.NullMarked;
