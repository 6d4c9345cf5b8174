/** JMH benchmarks. The script {@code kde-bench/run} makes their data, runs them and compares them with their peers. */
@NullMarked
package io.kdemode.bench;

import org.jspecify.annotations.NullMarked;
