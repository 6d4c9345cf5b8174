/** The built-in Johnson–Lindenstrauss maps. Each gives the same bits for one seed on every machine and JDK. */
@NullMarked
package io.kdemode.core.sketch;

import org.jspecify.annotations.NullMarked;
