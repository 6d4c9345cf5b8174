import org.jspecify.annotations.NullMarked;

/** Reads and writes files of points. */
@NullMarked
@SuppressWarnings("module") // The command line is built after this module.
module io.kdemode.io {
    requires transitive io.kdemode.api;
    requires ch.randelshofer.fastdoubleparser;
    requires org.apache.commons.codec;
    requires org.apache.commons.compress;
    requires org.apache.commons.io;
    requires com.github.luben.zstd_jni;
    requires com.fasterxml.aalto;
    requires com.fasterxml.jackson.core;
    requires org.eclipse.collections.api;
    requires org.eclipse.collections.impl;
    requires com.ning.compress.lzf;
    requires io.jhdf;
    requires org.apache.arrow.format;
    requires org.slf4j;
    requires org.tukaani.xz;
    requires parquet.format.structures;

    exports io.kdemode.io;
    exports io.kdemode.io.internal.table to
            io.kdemode.cli;
}
