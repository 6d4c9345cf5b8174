/** The built-in kernels and their bulk forms. Each is a function of the squared distance in bandwidths, t. */
@NullMarked
package io.kdemode.core.kernel;

import org.jspecify.annotations.NullMarked;
