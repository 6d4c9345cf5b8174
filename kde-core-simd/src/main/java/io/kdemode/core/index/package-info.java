/** Random-projection trees, and the search for rows in dense regions that uses them. */
@NullMarked
package io.kdemode.core.index;

import org.jspecify.annotations.NullMarked;
