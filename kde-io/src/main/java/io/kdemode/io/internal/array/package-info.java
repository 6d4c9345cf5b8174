/** Readers of binary arrays: NPY, NPZ, safetensors, IDX, fvecs and binary word2vec. */
@NullMarked
package io.kdemode.io.internal.array;

import org.jspecify.annotations.NullMarked;
