/** Arrays of fixed-width numbers: NPY, NPZ, IDX, fvecs and binary word2vec. */
@NullMarked
package io.kdemode.io.internal.binary;

import org.jspecify.annotations.NullMarked;
