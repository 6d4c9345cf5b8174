/** Finds modes and scores points when the rows live in Apache Spark. Start at {@link io.kdemode.spark.SparkModeFinder}. */
@NullMarked
package io.kdemode.spark;

import org.jspecify.annotations.NullMarked;
