/** Everything that touches all the rows, written once as work on a block and a merge. */
@NullMarked
package io.kdemode.core.pass;

import org.jspecify.annotations.NullMarked;
