/**
 * Parquet. Apache's format library reads the metadata and libraries unpack the pages, but the values are decoded here:
 * the jars of Apache's decoders share packages, and so cannot stand on the module path.
 */
@NullMarked
package io.kdemode.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
