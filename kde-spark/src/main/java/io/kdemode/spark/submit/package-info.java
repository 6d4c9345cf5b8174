/** The program that {@code spark-submit} starts. Not API. */
@NullMarked
package io.kdemode.spark.submit;

import org.jspecify.annotations.NullMarked;
