/**
 * HDF5. jHDF parses the file's structures, but its top-level API is not used: that allocates whatever size a file claims, follows
 * links to other files, and ignores which filters a chunk skipped.
 */
@NullMarked
package io.kdemode.io.internal.hdf5;

import org.jspecify.annotations.NullMarked;
