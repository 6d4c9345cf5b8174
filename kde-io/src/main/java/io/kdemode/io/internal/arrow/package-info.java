/**
 * Arrow IPC, as a file (Feather version 2) or a stream. Apache's format library reads the metadata, but the values are decoded
 * here: Apache's vector library runs only with the JVM option --add-opens.
 */
@NullMarked
package io.kdemode.io.internal.arrow;

import org.jspecify.annotations.NullMarked;
