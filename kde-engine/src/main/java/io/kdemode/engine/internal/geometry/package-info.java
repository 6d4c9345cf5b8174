/** The first stage: maps the rows into the space in which distances are taken, by scaling them or by a metric. */
@NullMarked
package io.kdemode.engine.internal.geometry;

import org.jspecify.annotations.NullMarked;
