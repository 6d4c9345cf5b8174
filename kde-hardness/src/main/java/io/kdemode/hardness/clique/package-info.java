/** From k-clique to the mode of a box kernel, and back. */
@NullMarked
package io.kdemode.hardness.clique;

import org.jspecify.annotations.NullMarked;
